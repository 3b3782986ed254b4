using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>Estimates every overlap of a lattice in single precision, and redoes exactly those that its error bound leaves in.</summary>
internal sealed class LatticeSearch<TDoubles>(ChirpLattice lattice, IChirpScan scan) : IChirpSearch
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private readonly ExactResidual<TDoubles> exact = new(lattice.Space.Nodes, lattice.Space.Carrier);
    private readonly Shortlist shortlist = new();

    public static Func<IChirpSearch> Factory<TSingles>(ChirpLattice lattice)
        where TSingles : unmanaged, ILanes<TSingles, float>
    {
        IChirpScan scan = lattice.Amplitudes.Count > 0 ? new AmplitudeScan<TSingles>(lattice) : new ChirpScan<TSingles>(lattice);
        return () => new LatticeSearch<TDoubles>(lattice, scan);
    }

    public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
    {
        exact.Load(data);
        shortlist.Reset(scan.ErrorBound * exact.Norm);
        scan.Scan(exact.Round(out _), shortlist);
        var (best, _) = shortlist.Best((scan, exact), static (state, number) => state.scan.Evaluate(number, state.exact).FF);
        return scan.Evaluate(best, exact);
    }

    public SearchWarnings WarningsFor(Chirp chirp) => lattice.WarningsFor(chirp);
}
