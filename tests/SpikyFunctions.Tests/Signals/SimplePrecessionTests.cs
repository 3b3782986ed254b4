using CsCheck;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;

namespace SpikyFunctions.Tests.Signals;

public class SimplePrecessionTests
{
    [Fact]
    public void The_angle_advances_at_the_precession_rate_over_the_inspiral_rate() =>
        Gen.Select(Seeded.Binaries, Seeded.Between(20, 80))
            .ForAll(50, sample =>
            {
                // dα/dt = (2 + 3·m2/(2·m1))·J/r³ and df/dt = (96/5)·η·v¹¹/π, in units of the total mass.
                var (binary, f) = sample;
                var seconds = binary.TotalMass * Binary.SolarMassSeconds;
                var v = Math.Cbrt(Math.PI * seconds * f);
                var (l, s) = (binary.Eta / v, binary.Spin * Math.Pow(binary.M1 / binary.TotalMass, 2));
                var precession = (2 + 1.5 * binary.M2 / binary.M1) * Math.Sqrt(l * l + s * s + 2 * binary.Kappa * l * s) * Math.Pow(v, 6);
                var expected = precession / (96.0 / 5 * binary.Eta * Math.Pow(v, 11) / Math.PI) * seconds;

                var model = new SimplePrecession(binary);
                Assert.Equal(1, (model.Angle(f + 1e-3) - model.Angle(f - 1e-3)) / 2e-3 / expected, 1e-6);
            });

    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    public void Without_a_tilted_spin_the_axis_stays_on_J(double spin, double kappa) =>
        Assert.Equal(new Vector3D(0, 0, 1), new SimplePrecession(new Binary(10, 1.4, spin, kappa)).OrbitalAxis(100));

    [Theory]
    [InlineData(7, 3, -0.99, true)]
    [InlineData(7, 3, -0.5, false)]
    [InlineData(10, 1.4, -0.9, false)]
    [InlineData(1.4, 1.4, -1, false)]
    public void Precession_is_transitional_where_L_and_S_nearly_cancel(double m1, double m2, double kappa, bool expected) =>
        Assert.Equal(expected, new SimplePrecession(new Binary(m1, m2, 1, kappa)).IsTransitional(40, 380));
}
