using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Rivals.Combs;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Rivals.Bcv;

/// <summary>The templates of Buonanno, Chen and Vallisneri, as a rival to the spiky ones.</summary>
internal sealed record BcvFamily : IFollowUp
{
    public BankFeatures Needs => BankFeatures.AnyData;

    public SearchCost CostOf(SearchPlan plan, SignalSet signals, SearchGrids grids)
    {
        if (plan.Bank is ModelBank)
        {
            return CombScan.CostOf(plan, signals, grids, searches: 1);
        }

        var grid = new BcvGrid(signals, grids);
        double nodes = grids.QuadraturePoints;
        double times = grid.Times.Count;
        var omegas = 2.0 * grid.LargestOmega + 1;
        var cells = (2.0 * grid.Psi3Steps + 1) * grid.Betas;

        // The last vector of ψ₀ is half empty on average. The polish takes about 6 µs a node.
        var scan = (grid.Psi0.Count + 8.0) * (omegas * (0.4 * nodes + 0.2 * times * Math.Log2(2 * times)) + 0.4 * cells * times);
        return SearchCost.InNanoseconds(
            search: scan + 6000 * nodes,
            build: 100.0 * grid.Betas * nodes,
            bytes: 160 * omegas * times + 200 * nodes
        );
    }

    public Func<IFollowUpSearch> Build(SearchSpace space)
    {
        if (space.Plan.Bank is ModelBank bank)
        {
            return ModelBcv.Factory(space, bank);
        }

        var grid = new BcvGrid(space.Signals, space.Grids);
        Func<Complex[], IEnumerable<BcvPoint>> peaks = Vector512.IsHardwareAccelerated
            ? new BcvScan<WideLanes<float>>(space, grid).Peaks
            : new BcvScan<PortableLanes<float>>(space, grid).Peaks;
        return () => new BcvSearch(space, grid, peaks);
    }
}
