namespace SpikyFunctions.Sweeps.Tables;

/// <summary>Gathers the fitting factors of a population with weights. With equal weights it gives what <see cref="Distribution"/> gives.</summary>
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
        return new(mean, sem, At(0), At(0.05), At(0.5), At(0.95), At(1), Math.Min(keptVolume / volume, 1));
    }

    public void Keep(Checkpoint state)
    {
        (keptVolume, volume) = state.Pass((keptVolume, volume));
        state.Keep(values);
    }

    /// <summary>Each value stands at the middle of its share. The scale runs from the first value to the last, and is linear between them.</summary>
    private double Percentile(double fraction, double total)
    {
        if (values.Count == 0 || fraction == 1)
        {
            return values.Count == 0 ? double.NaN : values[^1].FF;
        }

        var rest = fraction * (total - (values[0].Share + values[^1].Share) / 2);
        for (var k = 1; k < values.Count; k++)
        {
            var gap = (values[k - 1].Share + values[k].Share) / 2;
            if (rest <= gap)
            {
                return Math.Min(double.Lerp(values[k - 1].FF, values[k].FF, rest / gap), 1);
            }

            rest -= gap;
        }

        return values[^1].FF;
    }
}
