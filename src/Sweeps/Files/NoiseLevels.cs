using MathNet.Numerics.Statistics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>Judges a noise curve by its level where ground-based detectors hear, which no single row and neither end can sway.</summary>
internal static class NoiseLevels
{
    private const int Samples = 101;

    // The "bucket", in Hz: where all ground-based detectors hear well.
    private const double BucketStart = 50;
    private const double BucketEnd = 500;

    /// <summary>No detector's PSD dips this far below its typical level; even a narrow-band tuning gains a factor of 100 at most.</summary>
    private const double DeepestDip = 1e-3;

    /// <summary>
    /// The median value, with equal weight for each octave, from <paramref name="from"/> to 500 Hz or over two octaves if that is more.
    /// Where the curve has nothing there, it is that of all rows; NaN where none is usable.
    /// </summary>
    public static double Typical(IEnumerable<(double F, double Value)> rising, double from)
    {
        var usable = rising.Where(row => TabulatedNoise.IsMeasurement(row.Value)).ToList();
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
    /// <param name="table">Rising rows of frequency and PSD, which are changed in place.</param>
    /// <param name="notify">Is told where there are any.</param>
    public static void SilenceFiltered(double[][] table, Action<string> notify)
    {
        var typical = Typical(table.Select(row => (row[0], row[1])), BucketStart);
        var silenced = new SortedSet<int>(
            Enumerable
                .Range(0, table.Length)
                .Where(row => TabulatedNoise.IsMeasurement(table[row][1]) && table[row][1] < DeepestDip * typical)
        );
        foreach (var side in (int[])[-1, 1])
        {
            foreach (var deep in silenced.Where(row => !silenced.Contains(row + side)).ToList())
            {
                // A slope ends at its top. Within the bucket it has none, and ends at the typical level.
                for (
                    var row = deep + side;
                    row + side >= 0
                        && row + side < table.Length
                        && table[row][1] < table[row + side][1]
                        && (table[row][1] < typical || table[row][0] is < BucketStart or > BucketEnd);
                    row += side
                )
                {
                    silenced.Add(row);
                }
            }
        }

        if (silenced.Count > 0)
        {
            notify(
                $"{Notices.Warning}the noise curve falls far below its typical level in {silenced.Count:N0} rows between {table[silenced.Min][0]:G6} "
                    + $"and {table[silenced.Max][0]:G6} Hz, as that of filtered data does. Those rows are taken as having no sensitivity."
            );
        }

        foreach (var row in silenced)
        {
            table[row][1] = 0;
        }
    }
}
