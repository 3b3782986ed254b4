using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>Step 1 as the equations state it: every template against every node. It is the yardstick of tests and benchmarks.</summary>
internal sealed class PlainLatticeSearch(SearchSpace space) : IChirpSearch
{
    private readonly ChirpLattice lattice = ChirpLattice.Of(space);
    private readonly PlainResidual residual = new(space);

    public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
    {
        residual.Load(data);
        return (
            from mass in Enumerable.Range(0, lattice.MassCount)
            from time in Enumerable.Range(0, space.Grids.Tc.Count)
            let chirp = lattice.ChirpAt(mass, time)
            from amplitude in lattice.Amplitudes.DefaultIfEmpty()
            select amplitude?.Best(chirp, residual) ?? new Fit<Chirp>(chirp, residual.Overlap(space.PhaseOf(chirp)))
        ).MaxBy(fit => fit.FF);
    }

    public SearchWarnings WarningsFor(Chirp chirp) => lattice.WarningsFor(chirp);
}
