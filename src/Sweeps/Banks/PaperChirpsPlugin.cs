using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>The paper's chirps, which have no spin.</summary>
internal sealed class PaperChirpsPlugin(SearchSpec spec, Phasing phasing) : BankPlugin
{
    public static BankKind Newtonian { get; } =
        new(SignalSpec.Newtonian, LatticeBank.Features, (spec, _) => new PaperChirpsPlugin(spec.Search, Phasing.Newtonian));

    public static BankKind TwoPN { get; } =
        new(SignalSpec.TwoPN, PlacedTwoPNBank.Features, (spec, _) => new PaperChirpsPlugin(spec.Search, Phasing.TwoPN));

    public override IEnumerable<GridAxis> Axes =>
        phasing == Phasing.TwoPN ? [GridAxis.ChirpMass, GridAxis.TotalMass, GridAxis.Tc] : [GridAxis.ChirpMass, GridAxis.Tc];

    /// <summary>Chirps that share the signal's phasing go without saying.</summary>
    public override IEnumerable<(string, string)> Settings => spec.Chirps is { } name ? [("chirps", name)] : [];

    public override string? CheaperChoice => phasing == Phasing.TwoPN ? "Newtonian phasing" : null;

    public override SearchSettings AddTo(SearchSettings settings) =>
        settings with { ChirpPhasing = phasing, OnLattice = spec.Placement != SearchSpec.Metric };
}
