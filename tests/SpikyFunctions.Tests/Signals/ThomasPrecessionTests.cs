using System.Numerics;
using CsCheck;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;
using SpikyFunctions.Tests.Search;

namespace SpikyFunctions.Tests.Signals;

/// <summary>The closed form against the two ways of integrating Thomas precession step by step.</summary>
public class ThomasPrecessionTests
{
    private const int Steps = 100_000;

    [Fact]
    public void It_is_the_detector_tensor_on_a_frame_carried_along_numerically() =>
        Gen.Select(Seeded.Binaries, Seeded.Orientations)
            .ForAll(8, sample =>
            {
                var (binary, orientation) = sample;
                var (n, _, _) = Vector3D.SphericalBasis(orientation.CosTheta, orientation.Phi);
                Vector3D Across(Vector3D v, Vector3D axis) => v + -v.Dot(axis) * axis;
                Complex Response(Vector3D x, Vector3D axis)
                {
                    // For arms along x̂ and ŷ, D = x̂x̂ − ŷŷ up to a factor; its trace across N̂ is taken off.
                    var (re, im) = (Across(x, n), Across(Cross(axis, x), n));
                    var (mx, my, mz) = (new Complex(re.X, im.X), new Complex(re.Y, im.Y), new Complex(re.Z, im.Z));
                    return mx * mx - my * my - (mx * mx + my * my + mz * mz) / 2 * (n.Y * n.Y - n.X * n.X);
                }

                var axes = Axes(binary, orientation);
                var carried = Across(new Vector3D(0.6, 0, 0.8), axes[0]);
                carried = 1 / Math.Sqrt(carried.Dot(carried)) * carried;
                var before = Response(carried, axes[0]);
                foreach (var (from, to) in axes.Zip(axes.Skip(1)))
                {
                    // The shortest rotation from one axis to the next.
                    carried += -carried.Dot(to) / (1 + from.Dot(to)) * (from + to);
                }

                AssertClose(Response(carried, axes[^1]) / before, Ours(binary, orientation, thomas: true));
            });

    [Fact]
    public void It_is_the_papers_modulation_times_the_integrated_phase() =>
        Gen.Select(Seeded.Binaries, Seeded.Orientations)
            .ForAll(8, sample =>
            {
                // δΦ(f) = −∫ c/(1 − c²)·(L̂×N̂)·dL̂ from f to the end, so it grows by the integral from 30 to 80 Hz.
                var (binary, orientation) = sample;
                var (n, _, _) = Vector3D.SphericalBasis(orientation.CosTheta, orientation.Phi);
                var axes = Axes(binary, orientation);
                var phase = axes.Zip(axes.Skip(1), (from, to) => (Middle: 0.5 * (from + to), Step: to + -1 * from))
                    .Sum(leg => leg.Middle.Dot(n) / Cross(leg.Middle, n).Dot(Cross(leg.Middle, n)) * Cross(leg.Middle, n).Dot(leg.Step));

                AssertClose(
                    Ours(binary, orientation, thomas: false) * Complex.FromPolarCoordinates(1, -2 * phase),
                    Ours(binary, orientation, thomas: true)
                );
            });

    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    public void Without_precession_it_changes_nothing(double spin, double kappa)
    {
        var binary = new Binary(7, 3, spin, kappa);
        Assert.Equal(
            Searches.Run(binary, Searches.ConfigurationI).Best.FF,
            Searches.Run(binary, Searches.ConfigurationI, new SearchSettings { Thomas = true }).Best.FF,
            1e-9
        );
    }

    [Fact]
    public void A_coarse_quadrature_does_not_spoil_it()
    {
        var binary = new Binary(10, 1.4, 1, -0.5);
        double FF(int points) =>
            new SpikySearch(
                new SearchSettings { Thomas = true }.SpaceOf(binary, PaperGrids.For(10, 1.4)! with { QuadraturePoints = points })
            )
                .Run(binary, Searches.ConfigurationII)
                .Best.Chirp.FF;
        Assert.Equal(FF(4000), FF(150), 1e-6);
    }

    private static void AssertClose(Complex expected, Complex actual) => Assert.InRange((expected / actual - 1).Magnitude, 0, 1e-4);

    private static Vector3D Cross(Vector3D a, Vector3D b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    /// <summary>Λ(80 Hz)/Λ(30 Hz).</summary>
    private static Complex Ours(Binary binary, Orientation orientation, bool thomas)
    {
        var (view, precession) = (new DetectorView(orientation), new SimplePrecession(binary));
        Complex At(double f) =>
            thomas
                ? view.Modulation(precession.OrbitalPlane(f).X, precession.OrbitalPlane(f).Y)
                : view.Modulation(precession.OrbitalAxis(f));
        return At(80) / At(30);
    }

    /// <summary>L̂ in the detector's frame, from 30 to 80 Hz.</summary>
    private static Vector3D[] Axes(Binary binary, Orientation orientation)
    {
        var (j, theta, phi) = Vector3D.SphericalBasis(orientation.CosThetaJ, orientation.PhiJ);
        var (precession, (sin, cos)) = (new SimplePrecession(binary), Math.SinCos(orientation.Alpha));
        return
        [
            .. Enumerable
                .Range(0, Steps + 1)
                .Select(i => precession.OrbitalAxis(30 + 50.0 * i / Steps))
                .Select(l => l.Z * j + (sin * l.Y - cos * l.X) * theta + -(sin * l.X + cos * l.Y) * phi),
        ];
    }
}
