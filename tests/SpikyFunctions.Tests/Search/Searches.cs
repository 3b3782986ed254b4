using System.Collections.Concurrent;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Search;

/// <summary>Searches on the paper's grids, shared among the tests.</summary>
internal static class Searches
{
    private static readonly ConcurrentDictionary<(double, double, SearchSettings), SpikySearch> Built = new();

    public static Orientation ConfigurationI { get; } = new(-0.615, 1.31, 0.248, 3.86, 3.32);

    public static Orientation ConfigurationII { get; } = new(0.271, 3.67, 0.203, 1.48, 5.41);

    public static SpikySearch For(Binary binary, SearchSettings? settings = null) =>
        Built.GetOrAdd((binary.M1, binary.M2, settings ?? new SearchSettings()), key => new SpikySearch(
            key.Item3.SpaceOf(binary, PaperGrids.For(binary.M1, binary.M2)!)
        ));

    public static SearchResult Run(Binary binary, Orientation orientation, SearchSettings? settings = null) =>
        For(binary, settings).Run(binary, orientation);

    /// <summary>The search as the equations state it.</summary>
    public static SpikySearch Plain(SearchSpace space) => new(space, () => new PlainLatticeSearch(space), () => new PlainResidual(space));

    public static ChirpLattice Lattice(SearchSpace space) => PlainLatticeSearch.LatticeOf(space);

    /// <summary>The plain residual of a signal, before any step.</summary>
    public static PlainResidual Plain(SearchSpace space, Binary binary, Orientation orientation)
    {
        var residual = new PlainResidual(space);
        residual.Load(Signal(space, binary, orientation).Values);
        return residual;
    }

    public static SampledSignal Signal(SearchSpace space, Binary binary, Orientation orientation)
    {
        var signal = space.NewSignal();
        signal.Sample(binary, orientation);
        return signal;
    }
}
