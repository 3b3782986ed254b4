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

    /// <summary>The signal's amplitude relative to a face-on source overhead.</summary>
    public double Weight { get; private set; }

    /// <summary>The overlap that no phase-only template can exceed.</summary>
    public double PhaseCeiling { get; private set; }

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

        if (power == 0)
        {
            throw new ArgumentException("The detector is blind to this orientation, so it has no fitting factor.", nameof(orientation));
        }

        var scale = 1 / Math.Sqrt(power);
        for (var j = 0; j < values.Length; j++)
        {
            values[j] *= weights[j] * scale;
        }

        Weight = signals.Model.WeightOf(Math.Sqrt(power));
        PhaseCeiling = Math.Min(amplitude * scale, 1);
    }
}
