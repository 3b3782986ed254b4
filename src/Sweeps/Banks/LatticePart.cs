using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Banks;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>The paper's chirps, which have no spin.</summary>
internal sealed class LatticePart(LatticeBank bank) : BankPart
{
    public override IChirpBank Bank => bank;

    public override IEnumerable<GridAxis> Axes => bank.Phasing == Phasing.TwoPN ? [GridAxis.TotalMass] : [];

    public override string? CheaperChoice => bank.Phasing == Phasing.TwoPN ? "Newtonian phasing" : null;

    public static BankPart Newtonian(SweepSpec spec) => new LatticePart(new(Phasing.Newtonian, spec.Search.Amplitude));

    public static BankPart TwoPN(SweepSpec spec) => new LatticePart(new(Phasing.TwoPN, spec.Search.Amplitude));
}
