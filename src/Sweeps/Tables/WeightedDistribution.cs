namespace SpikyFunctions.Sweeps.Tables;

/// <summary>Gathers a weighted population's fitting factors. With equal weights it gives what <see cref="Distribution"/> gives.</summary>
internal sealed class WeightedDistribution : IDistribution
{
    private readonly List<(double FF, double Share)> values = [];
    private double keptVolume;
    private double volume;

    public void Add(double ff, double weight, double share)
    {
        if (share > 0)
        {
            values.Add((ff, share));
            volume += share * Math.Pow(weight, 3);
            keptVolume += share * Math.Pow(ff * weight, 3);
        }
    }

    public FFStatistics Summarise()
    {
        values.Sort();
        var total = values.Sum(value => value.Share);
        var mean = Math.Min(values.Sum(value => value.Share * value.FF) / total, 1);

        // The standard error of a ratio of two sums, as for importance sampling.
        var scatter = values.Sum(value => Math.Pow(value.Share / total * (value.FF - mean), 2));
        var sem = values.Count > 1 ? Math.Sqrt(scatter * values.Count / (values.Count - 1)) : double.NaN;
        double At(double fraction) => Percentile(fraction, total);
        var (min, max) = values.Count > 0 ? (values[0].FF, values[^1].FF) : (double.NaN, double.NaN);
        return new(mean, sem, min, At(0.05), At(0.5), At(0.95), max, Math.Min(keptVolume / volume, 1));
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (keptVolume, volume) = state.Pass((keptVolume, volume));
        state.SaveOrLoad(values);
    }

    /// <summary>
    /// The n sorted values fill a line, each with its share. This is their mean over a window of 1/n of the line, which slides from
    /// one end to the other as the fraction goes from 0 to 1. Equal shares make that NumPy's interpolation between two neighbours.
    /// </summary>
    private double Percentile(double fraction, double total)
    {
        var width = total / values.Count;
        var (start, covered, sum) = (-fraction * (total - width), 0.0, 0.0);
        foreach (var (ff, share) in values)
        {
            var overlap = Math.Max(0, Math.Min(start + share, width) - Math.Max(start, 0));
            (start, covered, sum) = (start + share, covered + overlap, sum + overlap * ff);
        }

        return Math.Min(sum / covered, 1);
    }
}
