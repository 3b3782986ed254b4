namespace SpikyFunctions.Physics.Templates;

internal static class Angle
{
    /// <summary>The same angle in [0, <paramref name="period"/>).</summary>
    public static double Wrapped(double angle, double period) => angle - period * Math.Floor(angle / period);
}
