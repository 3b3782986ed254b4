using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Aligned;

/// <summary>
/// Step 1 with the chirps of an <see cref="AlignedFamily"/>, placed by the metric around the signals, scanned and polished.
/// </summary>
/// <remarks>
/// Its axes of 𝓜 and t_c only report the ranges that it covers. Where both have one value, it holds the signals' own chirp.
/// </remarks>
internal sealed record AlignedBank : IAlignedBank
{
    public const BankFeatures Features = BankFeatures.AnyData | BankFeatures.FreeChirps;

    public BankFeatures Supports => Features;

    /// <summary>A factor on the placement's reach and density, for checks of convergence.</summary>
    public double Thoroughness { get; init; } = 1;

    public LightSpin LightSpin { get; init; } = LightSpin.Any;

    public IAlignedBank With(LightSpin limit) => this with { LightSpin = limit };

    public double SecondsFor(SignalSet signals) => 1e-6;

    public SearchGrids AutomaticGrids(SignalSet signals) => PlacementOf(signals).Grids;

    public double WindowOf(SignalSet signals, SearchGrids grids) => IsAtOwnChirp(grids) ? 0 : PlacementOf(signals).Window;

    public SearchCost CostOf(SignalSet signals, SearchGrids grids) =>
        IsAtOwnChirp(grids) ? SearchCost.InNanoseconds(100.0 * grids.QuadraturePoints, 0, 0) : PlacementOf(signals).CostOf(grids);

    public Func<IChirpSearch> Build(SearchSpace space) =>
        IsAtOwnChirp(space.Grids)
            ? () => new OwnChirp(space, Chirp.OfTaylorF2(AlignedBinary.Of(space.Masses), 0))
            : PlacementOf(space.Signals).Build(space);

    public static bool IsAtOwnChirp(SearchGrids grids) => grids.ChirpMass.Count == 1 && grids.Tc.Count == 1;

    public Placement PlacementOf(SignalSet signals) =>
        Placement.Of(signals, this, () => new AlignedFamily(signals.Binary, LightSpin), Thoroughness);
}
