using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>The masses and aligned spins that a bank is to cover. The first body is the heavier.</summary>
/// <param name="M1">The range of the heavier mass, in solar masses.</param>
/// <param name="M2">That of the lighter.</param>
/// <param name="Total">That of their sum.</param>
/// <param name="MaxRatio">The largest m1/m2.</param>
/// <param name="Spins">The limits on the spins, which may point either way.</param>
internal sealed record BankRegion(Extent M1, Extent M2, Extent Total, double MaxRatio, LightSpin Spins)
{
    /// <summary>Rounding may leave a mass this far outside its range, as a fraction.</summary>
    public const double Slack = 1e-9;

    /// <summary>The ratios m1/m2 that it holds.</summary>
    public Extent Ratios { get; } =
        new(
            new[] { 1, M1.Min / M2.Max, M1.Min / Math.Max(0, Total.Max - M1.Min), Total.Min / M2.Max - 1 }.Max(),
            new[] { MaxRatio, M1.Max / M2.Min, Total.Max / M2.Min - 1, M1.Max / Math.Max(0, Total.Min - M1.Max) }.Min()
        );

    public bool IsEmpty => Ratios.Min > Ratios.Max * (1 + Slack / 2);

    /// <summary>Its lightest binary among those whose masses are most alike, without spins.</summary>
    public AlignedBinary Lightest => At(new(Ratios.Min, 0, 0), TotalsAt(Ratios.Min).Min);

    /// <summary>The total masses that it holds at one of those ratios. The slack gives a length even to a single mass.</summary>
    public Extent TotalsAt(double ratio) =>
        new(
            Math.Max(Total.Min, (1 + ratio) * Math.Max(M1.Min / ratio, M2.Min)) * (1 - Slack),
            Math.Min(Total.Max, (1 + ratio) * Math.Min(M1.Max / ratio, M2.Max)) * (1 + Slack)
        );

    public bool HoldsMasses(AlignedBinary binary) =>
        binary.M1 / binary.M2 is var ratio && ratio <= MaxRatio * (1 + Slack) && TotalsAt(ratio).Holds(binary.TotalMass);

    /// <summary>The binary on a ray that has this total mass.</summary>
    public AlignedBinary At(Ray ray, double total)
    {
        var m1 = M1.Clamp(total * ray.Ratio / (1 + ray.Ratio));
        return Spins.FromShares(new(m1, Math.Min(m1, M2.Clamp(total / (1 + ray.Ratio))), ray.Share1, ray.Share2));
    }

    /// <summary>The ray at a point of the unit cube, through which the logarithm of the ratio and the spins run evenly.</summary>
    public Ray RayAt(Vector3 point) =>
        new(Ratios.Min * Math.Pow(Math.Max(1, Ratios.Max / Ratios.Min), point.X), 2.0 * point.Y - 1, 2.0 * point.Z - 1);

    /// <summary>The point whose ray passes through a binary.</summary>
    public Vector3 PointOf(AlignedBinary binary)
    {
        var (shares, span) = (Spins.ToShares(binary), Math.Max(Slack, Math.Log(Ratios.Max / Ratios.Min)));
        var along = Math.Clamp(Math.Log(binary.M1 / binary.M2 / Ratios.Min) / span, 0, 1);
        return new((float)along, (float)(1 + shares.Spin1z) / 2, (float)(1 + shares.Spin2z) / 2);
    }
}

/// <summary>The numbers from one to another, both included.</summary>
internal readonly record struct Extent(double Min, double Max)
{
    public static Extent All => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool Holds(double value) => value >= Min && value <= Max;

    public double Clamp(double value) => Math.Clamp(value, Min, Max);
}

/// <summary>Binaries of any total mass, which share the ratio m1/m2 and each spin's share of its limit, from −1 to 1.</summary>
internal readonly record struct Ray(double Ratio, double Share1, double Share2);
