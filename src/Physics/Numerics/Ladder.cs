namespace SpikyFunctions.Physics.Numerics;

/// <summary>The first of four neighbouring rungs, and the weights that interpolate a cubic through their values.</summary>
internal readonly record struct Stencil(int First, double A, double B, double C, double D)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(ReadOnlySpan<double> values) =>
        A * values[First] + B * values[First + 1] + C * values[First + 2] + D * values[First + 3];
}

/// <summary>Frequencies that are evenly spaced in f^(−1/3). A chirp's phase is nearly a polynomial in that, so few rungs hold it.</summary>
internal sealed class Ladder
{
    private readonly double start;
    private readonly double step;

    public Ladder(double low, double high, int rungs)
    {
        start = 1 / Math.Cbrt(low);
        step = (1 / Math.Cbrt(high) - start) / (rungs - 1);
        Rungs = new([low, .. Enumerable.Range(1, rungs - 2).Select(rung => At(rung)), high]);
    }

    public FrequencyTable Rungs { get; }

    /// <summary>The frequency at a position that is counted in rungs.</summary>
    public double At(double position) => start + position * step is var u ? 1 / (u * u * u) : 0;

    /// <summary>The position of the frequency with this cube root.</summary>
    public double PositionOf(double cubeRoot) => (1 / cubeRoot - start) / step;

    /// <summary>How to interpolate at the frequency with this cube root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stencil StencilAt(double cubeRoot)
    {
        var position = PositionOf(cubeRoot);
        var first = Math.Clamp((int)position - 1, 0, Rungs.Count - 4);
        var (a, b, c, d) = (position - first, position - first - 1, position - first - 2, position - first - 3);
        return new(first, b * c * d / -6, a * c * d / 2, a * b * d / -2, a * b * c / 6);
    }
}
