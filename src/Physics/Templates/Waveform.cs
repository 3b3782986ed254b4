using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>A model's template for one binary, over the band of the signal that it is held against.</summary>
internal record Waveform(ITemplateModel Model, AlignedBinary Binary) : IEnvelope
{
    /// <summary>Null where it is its reference chirp, and nothing more.</summary>
    public virtual IEnvelope? Envelope => Model.IsChirp ? null : this;

    public virtual void Sample(ReadOnlySpan<double> frequencies, Span<Complex> factors)
    {
        if (Model.IsChirp)
        {
            factors.Fill(1);
            return;
        }

        var (f, reference) = (new FrequencyTable(frequencies.ToArray()), TaylorF2.PhaseOf(Binary));
        var (amplitudes, phases) = (new double[f.Count], new double[f.Count]);
        Model.Trace(Binary, f, amplitudes, phases);
        for (var j = 0; j < factors.Length; j++)
        {
            factors[j] = Complex.FromPolarCoordinates(amplitudes[j], phases[j] - reference.At(f.CubeRoots[j], f.Logarithms[j]));
        }
    }

    public Chirp ArrivingAt(double tc) => new(Binary.ChirpMass, Binary.TotalMass, tc) { Waveform = this };
}

/// <summary>A row of a bank, from 0.</summary>
internal sealed record ListedWaveform(ITemplateModel Model, AlignedBinary Binary, int Row, double Low, double High)
    : BoundedWaveform(Model, Binary, Low, High);

/// <summary>A template that is zero outside a band of its own, over which it has a norm of one.</summary>
internal record BoundedWaveform(ITemplateModel Model, AlignedBinary Binary, double Low, double High) : Waveform(Model, Binary), IEnvelope
{
    private const int NodesForNorm = 400;

    public override IEnvelope Envelope => this;

    public override void Sample(ReadOnlySpan<double> frequencies, Span<Complex> factors)
    {
        base.Sample(frequencies, factors);
        for (var j = 0; j < factors.Length; j++)
        {
            factors[j] *= frequencies[j] < Low || frequencies[j] > High ? 0 : 1;
        }
    }

    /// <summary>A node whose cell holds an end of the template counts by the share that the template covers.</summary>
    public void SampleAtUnitNorm(Quadrature quadrature, Span<Complex> factors)
    {
        var (first, last) = (quadrature.FLow, quadrature.FHigh);
        var weight = High > last ? new CumulativeWeight(quadrature.Noise, first, High) : quadrature.Cumulative;
        var own = weight.UpTo(High) - weight.UpTo(Low);
        var power = own > 0 && !Model.IsChirp ? PowerOf(quadrature.Noise) : own;
        var scale = power > 0 ? Math.Sqrt(weight.UpTo(last) / power) : 0;
        var f = quadrature.Frequencies;
        base.Sample(f, factors);
        for (var j = 0; j < f.Length; j++)
        {
            var (low, high) = (j == 0 ? first : (f[j - 1] + f[j]) / 2, j == f.Length - 1 ? last : (f[j] + f[j + 1]) / 2);
            factors[j] *= scale * Math.Max(0, Math.Min(high, High) - Math.Max(low, Low)) / (high - low);
        }
    }

    /// <summary>∫ A²·f^(−7/3)/S(f) df over its own band.</summary>
    private double PowerOf(NoiseCurve noise)
    {
        var edges = new Ladder(Low, High, NodesForNorm + 1).Rungs.Hertz;
        var f = new FrequencyTable([.. edges.Zip(edges.Skip(1), (low, high) => (low + high) / 2)]);
        var amplitudes = new double[f.Count];
        Model.Trace(Binary, f, amplitudes, new double[f.Count]);
        return amplitudes.Select((a, j) => a * a * noise.WeightOf(edges[j], f.Hertz[j], edges[j + 1])).Sum();
    }
}
