using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Rivals.Combs;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Rivals.Harmonics;

/// <summary>A few precession harmonics of the aligned templates, or of a bank's, as a rival to the spiky ones.</summary>
/// <param name="Counts">The numbers of harmonics, rising.</param>
internal sealed record HarmonicFamily(int[] Counts) : IFollowUp
{
    public BankFeatures Needs => BankFeatures.None;

    public bool IsFollowed => true;

    /// <summary>The key of a number of harmonics in <see cref="SearchResult.Rivals"/>.</summary>
    public static string NameOf(int count) => $"harmonics-{count}";

    public SearchCost CostOf(SearchPlan plan, SignalSet signals, SearchGrids grids) =>
        CombScan.CostOf(plan, signals, grids, Counts.Length * (plan.Bank is IListedBank ? 2 : 1));

    public Func<IFollowUpSearch> Build(SearchSpace space)
    {
        var shape = new HarmonicShape(space.Plan.LightSpin);
        var combs = new CombSpace(space, IAlignedBank.Beside(space.Plan).PlacementOf(space.Signals), shape);
        var scan = new CombScan(combs, Counts[^1]);
        return () => new HarmonicSearch(combs, shape, new(combs, scan), Counts);
    }
}
