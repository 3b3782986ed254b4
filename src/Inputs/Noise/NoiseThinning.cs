using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Inputs.Noise;

/// <summary>Shortens a curve of millions of rows, and keeps the integral ∫ f^(−7/3)/S df that every overlap is weighted by.</summary>
/// <remarks>
/// Rows that lie close together become one flat stretch, at the level that gives the same integral over it. So a narrow line
/// costs the band what it did, where taking every nth row would miss it or widen it.
/// </remarks>
internal static class NoiseThinning
{
    /// <summary>The ratio of two frequencies that make a vertical step.</summary>
    public const double Step = 1 + 1e-12;

    /// <summary>A stretch's greatest width in ln f, unless the curve is so wide that there would be more than <see cref="Most"/>.</summary>
    private const double Width = 5e-4;

    private const int Most = 50_000;

    /// <param name="f">Rising frequencies.</param>
    /// <param name="psd">The PSD at each, or 0 for no sensitivity.</param>
    public static double[][] Thin(ReadOnlySpan<double> f, ReadOnlySpan<double> psd)
    {
        var ratio = Math.Exp(Math.Max(Width, Math.Log(f[^1] / f[0]) / Most));
        var table = new List<double[]>();
        for (var (start, end) = (0, 0); start < f.Length - 1; start = end)
        {
            var (first, last, weight) = (-1, -1, 0.0);
            for (; end == start || (end < f.Length - 1 && f[end + 1] <= f[start] * ratio); end++)
            {
                if (TabulatedNoise.IsMeasurement(psd[end]) && TabulatedNoise.IsMeasurement(psd[end + 1]))
                {
                    weight += TabulatedNoise.WeightBetween((f[end], psd[end]), (f[end + 1], psd[end + 1]));
                    (first, last) = (first < 0 ? end : first, end + 1);
                }
            }

            if (weight > 0 && f[last] > f[first] * Step * Step)
            {
                var level = TabulatedNoise.WeightBetween((f[first], 1), (f[last], 1)) / weight;
                Begin(table, f[0], f[first], last == first + 1 ? psd[first] : level);
                table.Add([f[last], last == first + 1 ? psd[last] : level]);
            }
        }

        return table.Count > 0 ? [.. table] : [[f[0], 0], [f[^1], 0]];
    }

    /// <summary>Opens a stretch: after a step where the one before it ends there, and else after a gap with no sensitivity.</summary>
    private static void Begin(List<double[]> table, double lowest, double f, double psd)
    {
        var reached = table.Count > 0 ? table[^1][0] : 0;
        if (f > Math.Max(lowest, reached * Step * Step))
        {
            table.Add([table.Count > 0 ? (reached + f) / 2 : lowest, 0]);
        }

        if (f > reached || psd != table[^1][1])
        {
            table.Add([Math.Max(f, reached * Step), psd]);
        }
    }
}
