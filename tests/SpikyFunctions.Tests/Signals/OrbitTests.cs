using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.TwoSpin;

namespace SpikyFunctions.Tests.Signals;

public class OrbitTests
{
    [Fact]
    public void Its_phase_time_and_vectors_are_those_of_LAL() => Assert.All(LalData.Rows("orbit.csv"), row =>
        {
            var binary = LalData.BinaryOf(row);
            var orbit = new Orbit(binary, 40, row["fRef"]);
            var time = orbit.TimeAt(row["f"]);
            var state = orbit.At(time);
            Assert.Equal(row["phase"], state.Phase, 1e-4);
            Assert.Equal(row["time"], time * orbit.Seconds, 1e-6);
            (string Name, Vector3D Value)[] vectors =
            [
                ("L", state.Axis),
                ("X", state.X),
                ("chi1", Math.Pow(binary.TotalMass / binary.M1, 2) * state.S1),
                ("chi2", Math.Pow(binary.TotalMass / binary.M2, 2) * state.S2),
            ];
            foreach (var (name, value) in vectors)
            {
                Assert.InRange((value + -1 * new Vector3D(row[name + "x"], row[name + "y"], row[name + "z"])).Length, 0, 2e-5);
            }

            // LAL tests for the end only between its steps.
            Assert.InRange(orbit.EndFrequency / row["fEnd"], 0.95, 1.05);
        });

    [Fact]
    public void A_long_orbit_keeps_its_lengths_and_its_right_angle()
    {
        var orbit = new Orbit(new Binary(1.6, 1.2, 0.4, 0.1) { Second = new(0.4, -0.3, 2) }, 10, 10);
        var (start, end) = (orbit.Reference, orbit.At(orbit.End));
        Assert.Equal(1, end.Axis.Length, 1e-4);
        Assert.Equal(0, end.Axis.Dot(end.X), 1e-4);
        Assert.Equal(1, end.S1.Length / start.S1.Length, 1e-4);
        Assert.Equal(1, end.S2.Length / start.S2.Length, 1e-4);
    }

    [Theory]
    [InlineData(300, 300, "the orbit ends below 300 Hz, where the band begins")]
    [InlineData(40, 300, "the orbit ends below 300 Hz, the reference frequency at which its spins are given")]
    [InlineData(40, 1e9, "the orbit ends below 1E+09 Hz, the reference frequency at which its spins are given")]
    [InlineData(300, 40, "Hz, below 300 Hz, where the band begins")]
    [InlineData(40, 1e-4, "the orbit from 0.0001 Hz takes more than 200,000 steps to follow")]
    public void An_orbit_with_no_band_says_why(double fLow, double fRef, string reason)
    {
        var binary = new Binary(20, 10, 1, -0.99) { Second = new(1, -1, 0) };
        Assert.Contains(reason, Assert.Throws<NoBandException>(() => new Orbit(binary, fLow, fRef)).Message, StringComparison.Ordinal);
    }
}
