using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals;

/// <summary>
/// Turns other codes' angles into ours. They see a binary in its source frame at the reference frequency, where L̂ = ẑ and the first
/// spin leans toward x̂. Angles are in radians.
/// </summary>
internal static class SourceFrame
{
    /// <summary>Our five angles for an observer in the source frame, and a sky whose pole is over the detector.</summary>
    public static Orientation Orient(
        Binary binary,
        double fRef,
        (double Inclination, double Azimuth) observer,
        (double Longitude, double Latitude, double Polarization) sky
    )
    {
        var (wave, source) = (Triad.At(observer.Inclination, observer.Azimuth), Triad.At(Math.PI / 2 - sky.Latitude, sky.Longitude));
        var (sin, cos) = Math.SinCos(sky.Polarization);
        Vector3D AtDetector(Vector3D vector)
        {
            var (x, y, z) = wave.ComponentsOf(vector);
            return source.Compose(new(cos * x - sin * y, -sin * x - cos * y, -z));
        }

        var cone = TriadOfJ(binary, fRef, 0);
        var (thetaJ, phiJ) = AnglesOf(AtDetector(cone.Axis));
        var turned = Triad.At(thetaJ, phiJ).ComponentsOf(AtDetector(cone.E1));
        return new(Math.Sin(sky.Latitude), InTurn(sky.Longitude), Math.Cos(thetaJ), InTurn(phiJ), InTurn(Math.Atan2(turned.Y, turned.X)));
    }

    /// <summary>The way back: where the observer lies in the source frame, and the detector's response to that wave's h₊ and h×.</summary>
    public static (double Inclination, double Azimuth, (double Plus, double Cross) Response) Observe(
        Binary binary,
        double fRef,
        Orientation orientation
    )
    {
        var (cone, turned) = (TriadOfJ(binary, fRef, 0), Triad.At(Math.Acos(orientation.CosThetaJ), orientation.PhiJ));
        var (source, (sin, cos)) = (Triad.At(Math.Acos(orientation.CosTheta), orientation.Phi), Math.SinCos(orientation.Alpha));
        Vector3D AtSource(Vector3D vector)
        {
            var (x, y, z) = turned.ComponentsOf(vector);
            return cone.Compose(new(cos * x + sin * y, cos * y - sin * x, z));
        }

        var (inclination, azimuth) = AnglesOf(AtSource(-1 * source.Axis));
        var wave = Triad.At(inclination, azimuth).E1;
        var polarization = Math.Atan2(-wave.Dot(AtSource(source.E2)), wave.Dot(AtSource(source.E1)));
        var (up, sky, turn) = (orientation.CosTheta, Math.SinCos(2 * orientation.Phi), Math.SinCos(2 * polarization));
        var (a, b) = ((1 + up * up) / 2 * sky.Cos, up * sky.Sin);
        return (inclination, azimuth, (a * turn.Cos + b * turn.Sin, b * turn.Cos - a * turn.Sin));
    }

    /// <summary>Where bilby's theta_jn and phi_jl put the observer. Its J holds the 1PN orbital angular momentum.</summary>
    public static (double Inclination, double Azimuth) ObserverOf(Binary binary, double fRef, double thetaJn, double phiJl)
    {
        var (v, (sin, cos)) = (Velocity(binary, fRef), Math.SinCos(thetaJn));
        var cone = TriadOfJ(binary, fRef, (1.5 + binary.Eta / 6) * v * v);
        return AnglesOf(cone.Compose(new(sin * Math.Sin(phiJl), sin * Math.Cos(phiJl), cos)));
    }

    /// <summary>The same angle, from 0 to 2π.</summary>
    public static double InTurn(double angle) => angle - Math.Tau * Math.Floor(angle / Math.Tau);

    private static double Velocity(Binary binary, double f) => Math.Cbrt(Math.PI * binary.TotalMass * Binary.SolarMassSeconds * f);

    private static (double Polar, double Azimuth) AnglesOf(Vector3D v) => (Math.Atan2(double.Hypot(v.X, v.Y), v.Z), Math.Atan2(v.Y, v.X));

    /// <summary>The triad in which L has azimuth 0 about J, where L's length is (1 + correction)·η/v.</summary>
    private static Triad TriadOfJ(Binary binary, double fRef, double correction)
    {
        var (x1, x2, (first, second)) = (binary.M1 / binary.TotalMass, binary.M2 / binary.TotalMass, binary.Spins);
        var orbital = new Vector3D(0, 0, (1 + correction) * binary.Eta / Velocity(binary, fRef));
        var (theta, phi) = AnglesOf(orbital + x1 * x1 * first + x2 * x2 * second);
        return Triad.At(theta, phi);
    }

    /// <summary>A direction, with ê₁ = −θ̂ and ê₂ = −φ̂ across it.</summary>
    private readonly record struct Triad(Vector3D E1, Vector3D E2, Vector3D Axis)
    {
        public static Triad At(double theta, double phi)
        {
            var ((s, c), (sin, cos)) = (Math.SinCos(theta), Math.SinCos(phi));
            return new(new(-c * cos, -c * sin, s), new(sin, -cos, 0), new(s * cos, s * sin, c));
        }

        public Vector3D ComponentsOf(Vector3D v) => new(E1.Dot(v), E2.Dot(v), Axis.Dot(v));

        public Vector3D Compose(Vector3D v) => v.X * E1 + v.Y * E2 + v.Z * Axis;
    }
}
