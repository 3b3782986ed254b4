using System.Collections;
using MathNet.Numerics.Statistics;
using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Inputs.Noise;

/// <summary>Judges a noise curve by its level where ground-based detectors hear, which no single row and neither end can sway.</summary>
internal static class NoiseLevels
{
    private const int Samples = 101;

    // The "bucket", in Hz: where all ground-based detectors hear well.
    private const double BucketStart = 50;
    private const double BucketEnd = 500;

    /// <summary>No detector's PSD dips this far below its typical level; even a narrow-band tuning gains a factor of 100 at most.</summary>
    private const double DeepestDip = 1e-3;

    /// <summary>A table of frequency and PSD, with no sensitivity where a filter has emptied it.</summary>
    public static double[][] Silenced(double[][] table, Action<string> notify)
    {
        var rows = NoiseRows.Of(Array.ConvertAll(table, row => row[0]), Array.ConvertAll(table, row => row[1]));
        SilenceFiltered(rows, notify);
        return rows.ToTable();
    }

    /// <summary>
    /// The median value, with equal weight for each octave, from <paramref name="from"/> to 500 Hz or over two octaves if that is more.
    /// Where the curve has nothing there, it is that of all rows; NaN where none is usable.
    /// </summary>
    public static double Typical(NoiseRows rising, double from)
    {
        var usable = Enumerable
            .Range(0, rising.Values.Length)
            .Where(row => row % (1 + rising.Values.Length / (FileLimits.NoiseRows + 1)) == 0)
            .Select(row => (F: rising.Frequencies.Span[row], Value: rising.Values.Span[row]))
            .Where(row => TabulatedNoise.IsMeasurement(row.Value))
            .ToList();
        if (usable.Count == 0 || from >= usable[^1].F)
        {
            return usable.Select(row => row.Value).Median();
        }

        var frequencies = usable.ConvertAll(row => row.F);
        var low = Math.Max(from, frequencies[0]);
        var high = Math.Min(Math.Max(BucketEnd, 4 * low), frequencies[^1]);
        double At(double f)
        {
            var above = frequencies.BinarySearch(f) is var found && found < 0 ? Math.Min(~found, usable.Count - 1) : found;
            var (a, b) = (usable[Math.Max(0, above - 1)], usable[above]);
            return a.F == b.F ? b.Value : a.Value * Math.Pow(b.Value / a.Value, Math.Log(f / a.F) / Math.Log(b.F / a.F));
        }

        return Enumerable.Range(0, Samples).Select(k => At(low * Math.Pow(high / low, k / (Samples - 1.0)))).Median();
    }

    /// <summary>
    /// Marks as deaf the rows where a filter has taken the noise away, and the slopes that lead down to them. The filter takes the signal
    /// too, but left as they are such rows would outweigh the whole band.
    /// </summary>
    /// <param name="rising">Rows of frequency and PSD, which are changed in place.</param>
    /// <param name="notify">Is told where there are any.</param>
    public static void SilenceFiltered(NoiseRows rising, Action<string> notify)
    {
        var typical = Typical(rising, BucketStart);
        Span<double> f = rising.Frequencies.Span,
            psd = rising.Values.Span;
        var silenced = new BitArray(psd.Length);
        for (var row = 0; row < psd.Length; row++)
        {
            silenced[row] = TabulatedNoise.IsMeasurement(psd[row]) && psd[row] < DeepestDip * typical;
        }

        foreach (var side in (int[])[-1, 1])
        {
            // A slope ends at its top. Within the bucket it has none, and ends at the typical level.
            for (var row = side > 0 ? 1 : psd.Length - 2; row > 0 && row < psd.Length - 1; row += side)
            {
                silenced[row] |=
                    silenced[row - side] && psd[row] < psd[row + side] && (psd[row] < typical || f[row] is < BucketStart or > BucketEnd);
            }
        }

        var (count, first, last) = (0, 0, 0);
        foreach (var row in Enumerable.Range(0, psd.Length).Where(silenced.Get))
        {
            (psd[row], first, last) = (0, count++ == 0 ? row : first, row);
        }

        if (count > 0)
        {
            notify(
                $"{NoticeText.Warning}the noise curve falls far below its typical level in {count:N0} rows between {f[first]:G6} "
                    + $"and {f[last]:G6} Hz, as that of filtered data does. Those rows are taken as having no sensitivity."
            );
        }
    }
}
