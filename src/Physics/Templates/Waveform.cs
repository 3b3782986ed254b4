using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>A model's template for one binary, over the band of the signal that it is held against.</summary>
internal record Waveform(ITemplateModel Model, AlignedBinary Binary) : IEnvelope
{
    /// <summary>Null where it is its reference chirp, and nothing more.</summary>
    public virtual IEnvelope? Envelope => Model.IsChirp ? null : this;

    public virtual void Sample(ReadOnlySpan<double> frequencies, Span<Complex> factors) => Model.Sample(Binary, frequencies, factors);

    public Chirp ArrivingAt(double tc) => new(Binary.ChirpMass, Binary.TotalMass, tc) { Waveform = this };
}

/// <summary>A row of a bank, from 0. It is zero outside a band of its own, over which it has a norm of one.</summary>
internal sealed record ListedWaveform(ITemplateModel Model, AlignedBinary Binary, int Row, double Low, double High)
    : Waveform(Model, Binary), IEnvelope
{
    private const int NodesForNorm = 1000;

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
        var weight = new CumulativeWeight(quadrature.Noise, first, Math.Max(last, High));
        var own = weight.UpTo(High) - weight.UpTo(Low);
        var scale = own > 0 ? Math.Sqrt(weight.UpTo(last) / (own * (Model.IsChirp ? 1 : MeanPower(weight, own)))) : 0;
        var f = quadrature.Frequencies;
        base.Sample(f, factors);
        for (var j = 0; j < f.Length; j++)
        {
            var (low, high) = (j == 0 ? first : (f[j - 1] + f[j]) / 2, j == f.Length - 1 ? last : (f[j] + f[j + 1]) / 2);
            factors[j] *= scale * Math.Max(0, Math.Min(high, High) - Math.Max(low, Low)) / (high - low);
        }
    }

    /// <summary>The mean of |A|² over nodes that divide its own weight evenly.</summary>
    private double MeanPower(CumulativeWeight weight, double own)
    {
        var values = new Complex[NodesForNorm];
        base.Sample([.. values.Select((_, k) => weight.FrequencyAt(weight.UpTo(Low) + own * (k + 0.5) / NodesForNorm))], values);
        return values.Average(value => value.Magnitude * value.Magnitude);
    }
}
