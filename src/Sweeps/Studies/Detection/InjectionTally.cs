using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>What noise alone gave one search, at one false-alarm probability.</summary>
internal sealed record Background(double Probability, long Trials, double Median, Estimate Threshold)
{
    /// <summary>The ladders that gave the threshold; null where the trials did.</summary>
    public LadderSet? Ladders { get; init; }

    /// <summary>The stretch of arrival times that one search covers, in seconds.</summary>
    public double Window { get; init; }

    /// <summary>The false alarms of these templates alone, if such windows were searched end to end for a year.</summary>
    public double PerYear => Probability * TimeSpan.FromDays(365.25).TotalSeconds / Window;
}

/// <summary>How one search does on one binary.</summary>
/// <param name="Binary">The binary; null for a population.</param>
/// <param name="Search">The search.</param>
/// <param name="Background">Its threshold.</param>
/// <param name="Injections">The injections that the rest is based on.</param>
/// <param name="Detected">The fraction above the threshold, at each signal-to-noise ratio.</param>
/// <param name="Volume">Its sensitive volume over that of the chirp alone.</param>
internal sealed record DetectionResult(
    Binary? Binary,
    DetectionStatistic Search,
    Background Background,
    long Injections,
    Estimate[] Detected,
    Estimate Volume
)
{
    /// <summary>Whether the search was picked as its family's best, on other injections than those that this rests on.</summary>
    public bool IsPicked { get; init; }

    public string Name => IsPicked ? $"{Search.Family}_best" : Search.Name;

    public string Label => IsPicked ? $"{Search.Label}, picked on other injections" : Search.Label;
}

/// <summary>Gathers the injections of one binary, for searches whose thresholds are known.</summary>
internal sealed class InjectionTally(
    Binary? binary,
    DetectionSpec spec,
    IReadOnlyList<DetectionStatistic> searches,
    IReadOnlyList<Background> backgrounds
)
{
    private readonly SensitiveVolume volumes = new(spec, backgrounds[0].Probability);
    private readonly long[][] hits = [.. searches.Select(_ => new long[spec.Snr.Length])];
    private readonly Sums[] sums = new Sums[searches.Count];
    private long count;

    /// <summary>Adds an injection of this relative amplitude, with each search's statistic at each signal-to-noise ratio.</summary>
    public void Add(double weight, double[][] statistics)
    {
        double Volume(int search, double threshold) => volumes.Of(weight, statistics[search], threshold);

        count++;
        var yardstick = Volume(0, backgrounds[0].Threshold.Value);
        for (var s = 0; s < searches.Count; s++)
        {
            var threshold = backgrounds[s].Threshold;
            var volume = Volume(s, threshold.Value);
            sums[s] = new Sums(
                sums[s].Volume + volume,
                sums[s].Squares + volume * volume,
                sums[s].Products + volume * yardstick,
                sums[s].Swing + (Volume(s, threshold.Low) - Volume(s, threshold.High)) / 2
            );
            for (var k = 0; k < spec.Snr.Length; k++)
            {
                hits[s][k] += statistics[s][k] > threshold.Value ? 1 : 0;
            }
        }
    }

    public void SaveOrLoad(Checkpoint state)
    {
        count = state.Pass(count);
        state.SaveOrLoad(sums.AsSpan());
        Array.ForEach(hits, found => state.SaveOrLoad(found.AsSpan()));
    }

    public IReadOnlyList<DetectionResult> Results() => [.. searches.Select(ResultOf)];

    private DetectionResult ResultOf(DetectionStatistic search, int s)
    {
        var hasThreshold = !double.IsNaN(backgrounds[s].Threshold.Value);
        var detected = Array.ConvertAll(hits[s], found => hasThreshold ? Estimate.Fraction(found, count) : Estimate.None);
        return new DetectionResult(binary, search, backgrounds[s], count, detected, hasThreshold ? RelativeVolume(s) : Estimate.None);
    }

    /// <summary>The interval joins, in quadrature, the scatter of paired injections and the effect of both thresholds' errors.</summary>
    private Estimate RelativeVolume(int s)
    {
        var (own, yardstick) = (sums[s], sums[0]);
        var ratio = own.Volume / yardstick.Volume;
        var scatter = Estimate.Z * Math.Sqrt(Math.Max(0, own.Squares - 2 * ratio * own.Products + ratio * ratio * yardstick.Squares));
        var half = s == 0 ? 0 : double.Hypot(scatter, double.Hypot(own.Swing, ratio * yardstick.Swing)) / yardstick.Volume;
        return yardstick.Volume > 0
            ? new Estimate(Math.Max(0, ratio), Math.Max(0, ratio - half), Math.Max(0, ratio + half))
            : Estimate.None;
    }

    private readonly record struct Sums(double Volume, double Squares, double Products, double Swing);
}
