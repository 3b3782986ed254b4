using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Signals;

public class TaylorF2Tests
{
    [Fact]
    public void Its_phase_is_that_of_LAL() => Assert.All(LalData.Rows("taylorf2.csv"), row =>
            Assert.Equal(row["phase"], TaylorF2.PhaseOf(new(row["mass1"], row["mass2"], row["spin1z"], row["spin2z"])).At(row["f"]), 1e-8)
        );

    [Fact]
    public void The_effective_spins_are_those_of_the_Cartesian_ones() => Assert.All(LalData.Rows("signals.csv"), row =>
        {
            var (binary, q) = (LalData.BinaryOf(row), row["m2"] / row["m1"]);
            var across = (First: double.Hypot(row["spin1x"], row["spin1y"]), Second: double.Hypot(row["spin2x"], row["spin2y"]));
            Assert.Equal((row["spin1z"] + q * row["spin2z"]) / (1 + q), binary.EffectiveSpin, 1e-9);
            Assert.Equal(Math.Max(across.First, (2 + 1.5 / q) / (2 + 1.5 * q) * q * q * across.Second), binary.PrecessingSpin, 1e-9);
        });
}
