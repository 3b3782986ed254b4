namespace SpikyFunctions.Sweeps.Tables;

/// <summary>Statistics of one fitting factor over many configurations. Where there are too few, a figure is NaN.</summary>
/// <param name="Mean">⟨FF⟩.</param>
/// <param name="Sem">Its standard error.</param>
/// <param name="Min">The lowest value.</param>
/// <param name="P05">The 5th percentile.</param>
/// <param name="Median">The median.</param>
/// <param name="P95">The 95th percentile.</param>
/// <param name="Max">The highest value.</param>
/// <param name="Recovery">Σ(FF·weight)³/Σweight³: the fraction of sources kept when loud ones count for more.</param>
internal readonly record struct FFStatistics(
    double Mean,
    double Sem,
    double Min,
    double P05,
    double Median,
    double P95,
    double Max,
    double Recovery
)
{
    /// <summary>⟨FF⟩³, the paper's factor on the detection rate.</summary>
    public double Rate => Mean * Mean * Mean;
}

/// <summary>Gathers fitting factors.</summary>
internal interface IDistribution
{
    /// <param name="ff">The fitting factor.</param>
    /// <param name="weight">The signal's relative amplitude.</param>
    /// <param name="share">How much the configuration counts.</param>
    void Add(double ff, double weight, double share);

    FFStatistics Summarise();

    void SaveOrLoad(Checkpoint state);
}

/// <summary>Gathers fitting factors that all count alike, in bounded memory.</summary>
/// <remarks>
/// Percentiles interpolate between the sorted values, as NumPy's do. Beyond 2²⁰ values they are read from 2²⁰ bins, and
/// are good to 5e-7.
/// </remarks>
internal sealed class Distribution : IDistribution
{
    // 8 MiB of values, then 4 MiB of counts. A bin's middle is within 2⁻²¹ = 4.8e-7 of whatever it holds.
    private const int Capacity = 1 << 20;

    private Moments moments = Moments.None;
    private List<double> values = [];
    private int[]? counts;
    private double keptVolume;
    private double volume;

    public void Add(double ff, double weight, double share)
    {
        moments = moments.With(ff);
        volume += weight * weight * weight;
        keptVolume += Math.Pow(ff * weight, 3);
        if (counts is null && values.Count == Capacity)
        {
            counts = new int[Capacity];
            values.ForEach(value => counts[BinOf(value)]++);
            values = [];
        }

        if (counts is null)
        {
            values.Add(ff);
        }
        else
        {
            counts[BinOf(ff)]++;
        }
    }

    public FFStatistics Summarise()
    {
        values.Sort();
        return new(
            moments.Mean,
            moments.Sem,
            moments.Min,
            Percentile(0.05),
            Percentile(0.5),
            Percentile(0.95),
            moments.Max,
            Math.Min(keptVolume / volume, 1)
        );
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (moments, keptVolume, volume) = state.Pass((moments, keptVolume, volume));
        counts = moments.Count > Capacity ? state.Pass(counts ?? []) : null;
        state.SaveOrLoad(values);
    }

    private static int BinOf(double ff) => Math.Min((int)(ff * Capacity), Capacity - 1);

    private double Percentile(double fraction)
    {
        var rank = fraction * (moments.Count - 1);
        return moments.Count == 0
            ? double.NaN
            : Math.Min(double.Lerp(Sorted((long)rank), Sorted((long)Math.Ceiling(rank)), rank % 1), 1);
    }

    private double Sorted(long rank)
    {
        if (counts is null)
        {
            return values[(int)rank];
        }

        var bin = 0;
        for (long below = counts[0]; below <= rank; below += counts[bin])
        {
            bin++;
        }

        return (bin + 0.5) / Capacity;
    }
}
