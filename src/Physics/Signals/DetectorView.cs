using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals;

/// <summary>How a detector sees an orbit at one <see cref="Orientation"/>.</summary>
/// <remarks>Its vectors are in the basis (ê₁, ê₂, Ĵ), which α₀ turns about Ĵ.</remarks>
internal readonly struct DetectorView
{
    private readonly Vector3D source;
    private readonly Vector3D east;
    private readonly Vector3D north;

    // F₊ and F× at ψ = 0.
    private readonly double plus;
    private readonly double cross;

    public DetectorView(Orientation orientation)
    {
        var (j, thetaJ, phiJ) = Vector3D.SphericalBasis(orientation.CosThetaJ, orientation.PhiJ);
        var (e1, e2) = (-1 * thetaJ, -1 * phiJ);
        var (sin, cos) = Math.SinCos(orientation.Alpha);
        var (x, y) = (cos * e1 + sin * e2, cos * e2 + -sin * e1);
        Vector3D InCone(Vector3D v) => new(v.Dot(x), v.Dot(y), v.Dot(j));

        var (n, theta, phi) = Vector3D.SphericalBasis(orientation.CosTheta, orientation.Phi);
        (source, east, north) = (InCone(n), InCone(phi), InCone(-1 * theta));
        plus = (1 + orientation.CosTheta * orientation.CosTheta) / 2 * Math.Cos(2 * orientation.Phi);
        cross = orientation.CosTheta * Math.Sin(2 * orientation.Phi);
    }

    /// <summary>The factors of mˣmˣ, mʸmʸ, mˣmʸ, mˣmᶻ and mʸmᶻ in Λ = Dᵢⱼ·mⁱ·mʲ. The sixth product drops out, since m·m = 0.</summary>
    public (double XX, double YY, double XY, double XZ, double YZ) Tensor
    {
        get
        {
            var (a, b) = (plus * north + cross * east, cross * north + -plus * east);
            var (x, y, z) = (north.X * a + east.X * b, north.Y * a + east.Y * b, north.Z * a + east.Z * b);
            return (x.X - z.Z, y.Y - z.Z, 2 * x.Y, 2 * x.Z, 2 * y.Z);
        }
    }

    /// <summary>Λ = (1 + c²)·F₊ − 2i·c·F× for the orbital axis L̂, where c = L̂·N̂ and ψ = atan2(L̂·(N̂×φ̂), L̂·φ̂).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Modulation(Vector3D axis)
    {
        var (c, x, y) = (axis.Dot(source), axis.Dot(east), axis.Dot(north));
        var across = x * x + y * y;
        var (cos2Psi, sin2Psi) = across > 0 ? ((x * x - y * y) / across, 2 * x * y / across) : (1, 0);
        var fPlus = plus * cos2Psi - cross * sin2Psi;
        var fCross = plus * sin2Psi + cross * cos2Psi;
        return new Complex((1 + c * c) * fPlus, -2 * c * fCross);
    }

    /// <summary>Λ = Dᵢⱼ·mⁱ·mʲ for m = x̂ + iŷ in the orbit's plane, with D the detector's tensor across N̂; regular at L̂ = ±N̂.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Modulation(Vector3D x, Vector3D y)
    {
        var (p, q) = (new Complex(x.Dot(east), y.Dot(east)), new Complex(x.Dot(north), y.Dot(north)));
        return 2 * cross * p * q - plus * (p * p - q * q);
    }
}
