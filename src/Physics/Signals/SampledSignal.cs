using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Signals;

/// <summary>A precessing signal at the nodes of a quadrature, with its carrier divided out. One thread refills it in place.</summary>
internal sealed class SampledSignal(SignalSet signals, Quadrature quadrature)
{
    private readonly ISignalSampler sampler = signals.NewSampler(quadrature.Frequencies.ToArray());
    private readonly Complex[] values = new Complex[quadrature.Count];
    private Binary? followed;

    /// <summary>w·Λ/√(∫ w·|Λ|²) at each node. The modulus of its sum against a template is their overlap.</summary>
    public ReadOnlySpan<Complex> Values => values;

    public SignalSize Size { get; private set; }

    /// <inheritdoc cref="SignalSet.WeightOf"/>
    public double Weight => signals.WeightOf(Size.Modulation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(Binary binary, Orientation orientation)
    {
        if (binary != followed)
        {
            sampler.Follow(binary);
            followed = binary;
        }

        sampler.Modulate(orientation, values);
        var weights = quadrature.Weights;
        double power = 0,
            amplitude = 0;
        for (var j = 0; j < values.Length; j++)
        {
            var modulation = values[j];
            var squared = modulation.Real * modulation.Real + modulation.Imaginary * modulation.Imaginary;
            power += weights[j] * squared;
            amplitude += weights[j] * Math.Sqrt(squared);
        }

        Size = SignalSize.Of(power, amplitude, orientation);
        var scale = 1 / Math.Sqrt(power);
        for (var j = 0; j < values.Length; j++)
        {
            values[j] *= weights[j] * scale;
        }
    }
}

/// <summary>How loud a signal is, and how evenly.</summary>
/// <param name="Modulation">The root mean square of its Λ.</param>
/// <param name="PhaseCeiling">The overlap that no phase-only template can exceed.</param>
internal readonly record struct SignalSize(double Modulation, double PhaseCeiling)
{
    /// <summary>From the means of |Λ|² and of |Λ| over the band's weight.</summary>
    /// <exception cref="ArgumentException">The detector is blind to the orientation.</exception>
    public static SignalSize Of(double power, double amplitude, Orientation orientation) =>
        power == 0
            ? throw new ArgumentException($"The detector is blind to {orientation}, so that has no fitting factor.", nameof(orientation))
            : new(Math.Sqrt(power), Math.Min(amplitude * (1 / Math.Sqrt(power)), 1));
}
