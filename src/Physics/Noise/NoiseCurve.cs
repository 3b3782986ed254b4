namespace SpikyFunctions.Physics.Noise;

/// <summary>A detector's one-sided noise power spectral density. Only its shape affects a fitting factor.</summary>
public abstract class NoiseCurve
{
    private protected NoiseCurve() { }

    /// <summary>The initial-LIGO fit of Damour, Iyer and Sathyaprakash, which reproduces the paper's numbers.</summary>
    public static NoiseCurve InitialLigo { get; } = new Analytic(usualFLow: 40, f =>
        {
            var x = f / 150;
            return 9e-46 * (Math.Pow(4.49 * x, -56) + 0.16 * Math.Pow(x, -4.52) + 0.52 + 0.32 * x * x);
        });

    /// <summary>The fit to initial LIGO's science requirements that LALSuite calls iLIGOSRD.</summary>
    public static NoiseCurve InitialLigoSrd { get; } =
        new Analytic(usualFLow: 40, f =>
            Math.Pow(1.57271, 2) * Math.Pow(f, -28)
            + Math.Pow(3.80591e-19, 2) * Math.Pow(f, -4)
            + Math.Pow(1.12277e-23, 2) * (1 + Math.Pow(f / 89.3676, 2))
        );

    /// <summary>Ajith's (2011) fit to Advanced LIGO's design, with zero detuning and high power.</summary>
    public static NoiseCurve AdvancedLigo { get; } = new Analytic(usualFLow: 20, f =>
        {
            var x = f / 245.4;
            return 1e-48
                * (
                    0.0152 * Math.Pow(x, -4) + 0.2935 * Math.Pow(x, 2.25) + 2.7951 * Math.Pow(x, 1.5) - 6.5080 * Math.Pow(x, 0.75) + 17.7622
                );
        });

    /// <summary>Where a band begins unless it is told otherwise, in hertz.</summary>
    public abstract double UsualFLow { get; }

    /// <summary>The lowest frequency that the curve describes. A band cannot begin below it.</summary>
    public virtual double LowestFrequency => 0;

    /// <summary>The highest frequency at which the detector hears. A band ends there at the latest.</summary>
    public virtual double HighestFrequency => double.PositiveInfinity;

    /// <summary>A measured curve, interpolated in log-log and never extrapolated.</summary>
    /// <param name="frequencies">In hertz: above 0, and rising.</param>
    /// <param name="psd">S(f) in 1/Hz at each of them; 0 or infinity where there is no sensitivity.</param>
    /// <exception cref="ArgumentException">The lengths differ, a value is out of order or range, or no neighbours are usable.</exception>
    public static NoiseCurve FromTable(ReadOnlySpan<double> frequencies, ReadOnlySpan<double> psd) => new TabulatedNoise(frequencies, psd);

    /// <summary>S(f) in 1/Hz, at a frequency in hertz; infinity where there is no sensitivity.</summary>
    public abstract double Psd(double frequency);

    /// <summary>The first frequency, from this one on, at which the detector hears; infinity for none.</summary>
    internal virtual double FirstHeardFrom(double frequency) => frequency;

    /// <summary>∫ f^(−7/3)/S(f) df over the cell of a quadrature's node.</summary>
    internal virtual double WeightOf(double low, double node, double high) => (high - low) * Math.Pow(node, -7.0 / 3) / Psd(node);

    /// <summary>The same curve, deaf from a frequency in hertz on.</summary>
    internal NoiseCurve EndingAt(double high) => high < HighestFrequency ? new Ended(this, high) : this;

    private sealed class Ended(NoiseCurve whole, double end) : NoiseCurve
    {
        public override double UsualFLow => whole.UsualFLow;

        public override double LowestFrequency => whole.LowestFrequency;

        public override double HighestFrequency => end;

        public override double Psd(double frequency) => frequency <= end ? whole.Psd(frequency) : double.PositiveInfinity;

        internal override double FirstHeardFrom(double frequency) =>
            whole.FirstHeardFrom(frequency) is var first && first < end ? first : double.PositiveInfinity;

        internal override double WeightOf(double low, double node, double high) =>
            high <= end ? whole.WeightOf(low, node, high)
            : low < end ? whole.WeightOf(low, (low + end) / 2, end)
            : 0;
    }

    private sealed class Analytic(double usualFLow, Func<double, double> psd) : NoiseCurve
    {
        public override double UsualFLow => usualFLow;

        public override double Psd(double frequency) => psd(frequency);
    }
}
