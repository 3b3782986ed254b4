using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>What all searches for one set of signals share: the nodes of the band with their weights, and the grids.</summary>
internal sealed class SearchSpace(SearchPlan plan, SignalSet signals, SearchGrids grids)
{
    public SearchSpace(Binary binary, SearchSettings settings, SearchGrids grids)
        : this(settings.Plan(), settings.Plan().SignalsOf(binary), grids) { }

    public SearchPlan Plan => plan;

    public SignalSet Signals => signals;

    public SearchGrids Grids => grids;

    /// <summary>A binary with the signals' masses.</summary>
    public Binary Masses => signals.Binary;

    /// <inheritdoc cref="SignalSet.Carrier"/>
    public ChirpPhase Carrier => signals.Carrier;

    public Quadrature Quadrature { get; } = new(signals.Band, grids.QuadraturePoints, grids.Quadrature);

    public NodeTable Nodes => field ??= new NodeTable(Quadrature);

    public SampledSignal NewSignal() => new(signals, Quadrature);

    /// <summary>Writes a correction's factor at each node, scaled so that the template keeps a norm of one.</summary>
    public void Sample(AmplitudeCorrection amplitude, Span<double> factors)
    {
        var power = 0.0;
        for (var j = 0; j < Quadrature.Count; j++)
        {
            factors[j] = amplitude.Factor(Quadrature.Frequencies[j]);
            power += Quadrature.Weights[j] * factors[j] * factors[j];
        }

        foreach (ref var factor in factors)
        {
            factor /= Math.Sqrt(power);
        }
    }

    /// <summary>Writes the factor at each node of a chirp that <see cref="Chirp.HasEnvelope"/>.</summary>
    public void SampleEnvelope(Chirp chirp, Span<double> factors)
    {
        if (chirp.Listed is not { } listed)
        {
            Sample(chirp.Amplitude!.Value, factors);
            return;
        }

        var band = signals.Band;
        var weight = new CumulativeWeight(band.Noise, band.Low, Math.Max(band.High, listed.High));
        var own = weight.UpTo(listed.High) - weight.UpTo(listed.Low);
        var scale = own > 0 ? Math.Sqrt(weight.UpTo(band.High) / own) : 0;
        var f = Quadrature.Frequencies;
        for (var j = 0; j < f.Length; j++)
        {
            var (low, high) = (j == 0 ? band.Low : (f[j - 1] + f[j]) / 2, j == f.Length - 1 ? band.High : (f[j] + f[j + 1]) / 2);
            factors[j] = scale * Math.Max(0, Math.Min(high, listed.High) - Math.Max(low, listed.Low)) / (high - low);
        }
    }

    /// <summary>The phase by which a chirp differs from the carrier, as a function of frequency.</summary>
    public Func<double, double> PhaseOf(Chirp chirp)
    {
        var difference = chirp.Inspiral - Carrier;
        return f => difference.At(f) + Math.Tau * f * chirp.Tc;
    }
}
