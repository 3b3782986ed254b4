using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search.Refinement;

/// <summary>The <see cref="JointRefinement"/>, after the three steps.</summary>
internal sealed record RefinementFollowUp : IFollowUp
{
    public BankFeatures Needs => BankFeatures.FreeChirps;

    public SearchCost CostOf(SearchPlan plan, SignalSet signals, SearchGrids grids) =>
        SearchCost.InNanoseconds(
            search: 4000.0 * grids.QuadraturePoints,
            build: 1000.0 * grids.QuadraturePoints,
            bytes: 1000.0 * grids.QuadraturePoints
        );

    public Func<IFollowUpSearch> Build(SearchSpace space)
    {
        var fine = new Quadrature(space.Signals.Band, 4 * space.Quadrature.Count, space.Grids.Quadrature);
        var fineNodes = new NodeTable(fine);
        return () => new JointRefinement(space, fine, fineNodes);
    }
}
