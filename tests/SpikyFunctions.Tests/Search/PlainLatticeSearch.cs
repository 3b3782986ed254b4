using System.Numerics;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Testing;

/// <summary>Step 1 as the equations state it: every template against every node. It is the yardstick of tests and benchmarks.</summary>
internal sealed class PlainLatticeSearch(SearchSpace space) : IChirpSearch
{
    private readonly ChirpLattice lattice = LatticeOf(space);
    private readonly PlainResidual residual = new(space);

    /// <summary>The lattice of a search's own axes, for a bank of the paper's chirps.</summary>
    public static ChirpLattice LatticeOf(SearchSpace space) =>
        new(space, space.Plan.Bank is PlacedTwoPNBank ? PlacedTwoPNBank.Lattice : (LatticeBank)space.Plan.Bank);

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
