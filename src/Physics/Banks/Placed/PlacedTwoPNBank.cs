using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>Step 1 with the paper's 2PN chirps, placed by the metric around the signals, scanned and polished.</summary>
/// <remarks>
/// Any axes of step 1 but its automatic ones, such as the paper's or a user's, are searched value by value, as a lattice.
/// </remarks>
internal sealed record PlacedTwoPNBank : IChirpBank
{
    public const BankFeatures Features = LatticeBank.Features | BankFeatures.ChoiceOfPlacement;

    public BankFeatures Supports => Features;

    public static LatticeBank Lattice { get; } = new(Phasing.TwoPN, Amplitude: false);

    /// <summary>A factor on the placement's reach and density, for checks of convergence.</summary>
    public double Thoroughness { get; init; } = 1;

    public SearchGrids UsualGrids(SignalSet signals) => PaperGrids.For(signals) ?? AutomaticGrids(signals);

    public SearchGrids AutomaticGrids(SignalSet signals) => PlacementOf(signals).Grids;

    public double WindowOf(SignalSet signals, SearchGrids grids) =>
        IsPlaced(signals, grids) ? PlacementOf(signals).Window : ((IChirpBank)Lattice).WindowOf(signals, grids);

    public SearchCost CostOf(SignalSet signals, SearchGrids grids) =>
        IsPlaced(signals, grids) ? PlacementOf(signals).CostOf(grids) : Lattice.CostOf(signals, grids);

    public Func<IChirpSearch> Build(SearchSpace space) =>
        IsPlaced(space.Signals, space.Grids) ? PlacementOf(space.Signals).Build(space) : Lattice.Build(space);

    /// <summary>
    /// Whether step 1 has its automatic axes. Only those are spaced in a power of 𝓜, which spares the paper's a placement.
    /// </summary>
    public bool IsPlaced(SignalSet signals, SearchGrids grids) =>
        grids.ChirpMass.Exponent < 0
        && AutomaticGrids(signals) is var own
        && (grids.ChirpMass, grids.TotalMass, grids.Tc) == (own.ChirpMass, own.TotalMass, own.Tc);

    public Placement PlacementOf(SignalSet signals) =>
        Placement.Of(signals, this, () => new TwoPNFamily(signals.Binary, Thoroughness), Thoroughness);
}
