using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Banks;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>The paper's chirps, which have no spin.</summary>
internal sealed class LatticePart(SweepSpec spec, Phasing phasing) : BankPart
{
    public override IChirpBank Bank { get; } =
        spec.Search.Placement == SearchSpec.Metric ? new PlacedTwoPNBank() : new LatticeBank(phasing, spec.Search.Amplitude);

    public override IEnumerable<GridAxis> Axes => phasing == Phasing.TwoPN ? [GridAxis.TotalMass] : [];

    /// <summary>Chirps that share the signal's phasing go without saying.</summary>
    public override IEnumerable<(string, string)> Settings => spec.Search.Chirps is { } name ? [("chirps", name)] : [];

    public override string? CheaperChoice => phasing == Phasing.TwoPN ? "Newtonian phasing" : null;

    public static BankPart Newtonian(SweepSpec spec) => new LatticePart(spec, Phasing.Newtonian);

    public static BankPart TwoPN(SweepSpec spec) => new LatticePart(spec, Phasing.TwoPN);
}
