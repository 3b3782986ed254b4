namespace SpikyFunctions.Physics.Signals;

internal static class MassPair
{
    /// <summary>The mass that makes this chirp mass with <paramref name="mass"/>.</summary>
    /// <remarks>Their ratio q is the positive root of q³ = a·(1 + q), with a = (𝓜/m)⁵. Newton's method falls steadily to it.</remarks>
    public static double Companion(double chirpMass, double mass)
    {
        var a = Math.Pow(chirpMass / mass, 5);
        var q = Math.Sqrt(2 * a) + Math.Cbrt(2 * a);
        for (var step = q; step > 1e-14 * q; q -= step)
        {
            step = (q * q * q - a * (1 + q)) / (3 * q * q - a);
        }

        return q * mass;
    }
}
