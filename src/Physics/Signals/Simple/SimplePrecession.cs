using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals.Simple;

/// <summary>
/// The motion of the orbital axis L̂ on a widening cone about a fixed Ĵ (Apostolatos, Cutler, Sussman and Thorne,
/// Phys. Rev. D 49, 6274). Angular momenta are in units of M².
/// </summary>
internal readonly struct SimplePrecession(Binary binary)
{
    private readonly double spinAlong = SpinOf(binary) * binary.Kappa;
    private readonly double spinAcross = SpinOf(binary) * Math.Sqrt(1 - binary.Kappa * binary.Kappa);
    private readonly double rate = 5.0 / 96 * (1 + 0.75 * binary.M2 / binary.M1) / Math.Pow(binary.Eta, 3);

    /// <summary>L̂ at frequency <paramref name="f"/> for α₀ = 0, in the basis (ê₁, ê₂, Ĵ).</summary>
    public Vector3D OrbitalAxis(double f)
    {
        if (spinAcross == 0)
        {
            return new Vector3D(0, 0, 1);
        }

        var along = OrbitalMomentum(f) + spinAlong;
        var (sin, cos) = Math.SinCos(Angle(f));
        return 1 / double.Hypot(along, spinAcross) * new Vector3D(spinAcross * cos, spinAcross * sin, along);
    }

    /// <summary>x̂ and ŷ = L̂×x̂, which span the orbit's plane and are carried along with it without twist.</summary>
    /// <remarks>
    /// Such a frame turns against the cone's own by γ = −∫ cos λ dα, where cos λ = (L + κS)/J. The bracket in α has the
    /// derivative 6JL in L, so J cancels, and the integral is a polynomial. Thomas precession thus needs no quadrature.
    /// </remarks>
    public (Vector3D X, Vector3D Y) OrbitalPlane(double f)
    {
        if (spinAcross == 0)
        {
            return (new Vector3D(1, 0, 0), new Vector3D(0, 1, 0));
        }

        var l = OrbitalMomentum(f);
        var (_, outwards, around) = Vector3D.SphericalBasis((l + spinAlong) / double.Hypot(l + spinAlong, spinAcross), Angle(f));
        var (sin, cos) = Math.SinCos(rate * l * l * (2 * l + 3 * spinAlong));
        return (cos * outwards + sin * around, cos * around + -sin * outwards);
    }

    /// <summary>The precession angle α(f) − α₀, for a spin that is neither zero nor along L̂.</summary>
    public double Angle(double f)
    {
        var along = OrbitalMomentum(f) + spinAlong;
        var total = double.Hypot(along, spinAcross);
        var bracket =
            2 * total * total * total - 3 * spinAlong * (along * total + spinAcross * spinAcross * Math.Asinh(along / spinAcross));
        return -rate * bracket;
    }

    /// <summary>
    /// Whether L and S nearly cancel (J &lt; L/2) somewhere between the two frequencies. Ĵ then tumbles, and the
    /// formulas here no longer describe the binary.
    /// </summary>
    public bool IsTransitional(double fLow, double fHigh)
    {
        // (J/L)² = 1 + 2κq + q² with q = S/L, which is least at q = −κ.
        var spin = SpinOf(binary);
        var q = Math.Clamp(-binary.Kappa, spin / OrbitalMomentum(fLow), spin / OrbitalMomentum(fHigh));
        return 1 + 2 * binary.Kappa * q + q * q < 0.25;
    }

    private static double SpinOf(Binary binary) => binary.Spin * Math.Pow(binary.M1 / binary.TotalMass, 2);

    private double OrbitalMomentum(double f) => binary.Eta / Math.Cbrt(Math.PI * binary.TotalMass * Binary.SolarMassSeconds * f);
}
