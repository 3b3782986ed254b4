using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>What all searches for one set of signals share: the nodes of the band with their weights, and the grids.</summary>
internal sealed class SearchSpace(SearchPlan plan, SignalSet signals, SearchGrids grids)
{
    public SearchPlan Plan => plan;

    public SignalSet Signals => signals;

    public SearchGrids Grids => grids;

    /// <summary>A binary with the signals' masses.</summary>
    public Binary Masses => signals.Binary;

    /// <inheritdoc cref="SignalSet.Carrier"/>
    public ChirpPhase Carrier => signals.Carrier;

    public Quadrature Quadrature => field ??= new(signals.Band, grids.QuadraturePoints, grids.Quadrature);

    public NodeTable Nodes => field ??= new NodeTable(Quadrature);

    public SampledSignal NewSignal() => new(signals, Quadrature);

    /// <summary>The phase by which a template's reference chirp differs from the carrier, as a function of frequency.</summary>
    public Func<double, double> PhaseOf(Chirp chirp)
    {
        var difference = chirp.Reference - Carrier;
        return f => difference.At(f) + Math.Tau * f * chirp.Tc;
    }
}
