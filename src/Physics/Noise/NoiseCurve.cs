namespace SpikyFunctions.Physics.Noise;

/// <summary>A detector's one-sided noise power spectral density.</summary>
public abstract class NoiseCurve
{
    private protected NoiseCurve()
    {
    }

    /// <summary>The initial-LIGO fit of Damour, Iyer and Sathyaprakash, which reproduces the paper's numbers.</summary>
    public static NoiseCurve InitialLigo { get; } = new Analytic(f =>
    {
        var x = f / 150;
        return 9e-46 * (Math.Pow(4.49 * x, -56) + 0.16 * Math.Pow(x, -4.52) + 0.52 + 0.32 * x * x);
    });

    /// <summary>S(f) in 1/Hz, at a frequency in hertz.</summary>
    public abstract double Psd(double frequency);

    private sealed class Analytic(Func<double, double> psd) : NoiseCurve
    {
        public override double Psd(double frequency) => psd(frequency);
    }
}
