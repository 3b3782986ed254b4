namespace SpikyFunctions.Physics.Signals;

/// <summary>A limit on the spins of templates' bodies that are light enough to be neutron stars.</summary>
/// <param name="Largest">The largest dimensionless spin of such a body.</param>
internal sealed record LightSpin(double Largest)
{
    /// <summary>The limit holds below this many solar masses.</summary>
    public const double Mass = 3;

    public static LightSpin Any { get; } = new(1);

    /// <summary>The largest spin of any body, light or not.</summary>
    public double Overall { get; init; } = 1;

    /// <summary>The largest spin of a body of this mass.</summary>
    public double For(double mass) => mass < Mass ? Math.Min(Largest, Overall) : Overall;

    public bool Allows(AlignedBinary binary) => Math.Abs(binary.Spin1z) <= For(binary.M1) && Math.Abs(binary.Spin2z) <= For(binary.M2);

    /// <summary>The binary whose spins are these shares of their limits.</summary>
    public AlignedBinary FromShares(AlignedBinary shares) =>
        shares with { Spin1z = shares.Spin1z * For(shares.M1), Spin2z = shares.Spin2z * For(shares.M2) };

    /// <summary>The reverse. A spin beyond its limit becomes the limit.</summary>
    public AlignedBinary ToShares(AlignedBinary binary) =>
        binary with { Spin1z = Share(binary.Spin1z, For(binary.M1)), Spin2z = Share(binary.Spin2z, For(binary.M2)) };

    private static double Share(double spin, double limit) => limit > 0 ? Math.Clamp(spin / limit, -1, 1) : 0;
}
