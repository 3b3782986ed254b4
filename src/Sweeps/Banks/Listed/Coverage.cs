using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Banks.Listed;

/// <summary>How well one step of the search covers all of a sweep's injections.</summary>
internal sealed class Coverage(Measure measure)
{
    /// <summary>The fitting factor that banks are commonly built to keep. It is a bin's edge, so the share under it is exact.</summary>
    public const double Goal = 0.97;

    private readonly Histogram histogram = new(0, 1, 1000);
    private double shares;
    private double volume;
    private double keptVolume;

    public Measure Measure => measure;

    public double ShareUnderGoal => histogram.Bins.Where(bin => bin.High <= Goal).Sum(bin => bin.Count) / shares;

    /// <summary>As <see cref="FFStatistics.Recovery"/>.</summary>
    public double Recovery => Math.Min(keptVolume / volume, 1);

    public double EffectiveFF => Math.Cbrt(Recovery);

    public void Add(double ff, double weight, double share)
    {
        histogram.Add(ff, share);
        shares += share;
        volume += share * Math.Pow(weight, 3);
        keptVolume += share * Math.Pow(ff * weight, 3);
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (shares, volume, keptVolume) = state.Pass((shares, volume, keptVolume));
        histogram.SaveOrLoad(state);
    }

    /// <summary>The corners of the cumulative distribution, from a share of zero up to an FF of one.</summary>
    public IEnumerable<(double FF, double Share)> Staircase()
    {
        var under = 0.0;
        foreach (var (_, high, count) in histogram.Bins.Where(bin => bin.Count > 0))
        {
            yield return (high, under);
            under += count / shares;
            yield return (high, under);
        }

        yield return (1, under);
    }
}
