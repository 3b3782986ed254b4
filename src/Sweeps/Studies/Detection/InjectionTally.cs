using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>What noise alone gave one search.</summary>
internal sealed record Background(long Trials, double Median, Estimate Threshold);

/// <summary>How one search does on one binary.</summary>
/// <param name="Binary">The binary.</param>
/// <param name="Search">The search.</param>
/// <param name="Background">Its threshold.</param>
/// <param name="Injections">The injections that the rest is based on.</param>
/// <param name="Detected">The fraction above the threshold, at each signal-to-noise ratio.</param>
/// <param name="Volume">Its sensitive volume over that of the chirp alone.</param>
internal sealed record DetectionResult(
    Binary Binary,
    DetectionStatistic Search,
    Background Background,
    long Injections,
    Estimate[] Detected,
    Estimate Volume
);

/// <summary>Gathers the injections of one binary, for searches whose thresholds are known.</summary>
/// <remarks>
/// A source of weight g has the ratio ρ at a distance proportional to g/ρ. So the sensitive volume is the sum, over
/// orientations, of g³·∫ e(ρ)·3ρ⁻⁴ dρ, where e is the chance of detection beyond that of a false alarm. It is taken as linear
/// between the stated ratios, constant above the highest, and zero below the lowest.
/// </remarks>
internal sealed class InjectionTally(
    Binary binary,
    DetectionSpec spec,
    IReadOnlyList<DetectionStatistic> searches,
    IReadOnlyList<Background> backgrounds
)
{
    private readonly double[] shells = Shells(spec.Snr);
    private readonly long[][] hits = [.. searches.Select(_ => new long[spec.Snr.Length])];
    private readonly Sums[] sums = new Sums[searches.Count];
    private long count;

    /// <summary>Each ratio's share of ∫ e(ρ)·3ρ⁻⁴ dρ.</summary>
    public static double[] Shells(double[] snr)
    {
        var shares = new double[snr.Length];
        shares[^1] = Math.Pow(snr[^1], -3);
        for (var k = 1; k < snr.Length; k++)
        {
            var (a, b) = (snr[k - 1], snr[k]);
            var upper = (1 / (a * a) - 1 / (b * b)) / (2 * (b - a)) - Math.Pow(b, -3);
            shares[k] += upper;
            shares[k - 1] += Math.Pow(a, -3) - Math.Pow(b, -3) - upper;
        }

        return shares;
    }

    public void Add(TrialRecord record)
    {
        double Volume(DetectionStatistic search, double threshold) =>
            Math.Pow(record.Weight!.Value, 3)
            * record
                .Runs.Zip(shells, (run, shell) => shell * ((search.Statistic(run) > threshold ? 1 : 0) - spec.FalseAlarmProbability))
                .Sum();

        count++;
        var yardstick = Volume(searches[0], backgrounds[0].Threshold.Value);
        foreach (var (s, search) in searches.Index())
        {
            var threshold = backgrounds[s].Threshold;
            var volume = Volume(search, threshold.Value);
            sums[s] = new Sums(
                sums[s].Volume + volume,
                sums[s].Squares + volume * volume,
                sums[s].Products + volume * yardstick,
                sums[s].Swing + (Volume(search, threshold.Low) - Volume(search, threshold.High)) / 2
            );
            foreach (var (k, run) in record.Runs.Index())
            {
                hits[s][k] += search.Statistic(run) > threshold.Value ? 1 : 0;
            }
        }
    }

    public IReadOnlyList<DetectionResult> Results() => [.. searches.Select(ResultOf)];

    private DetectionResult ResultOf(DetectionStatistic search, int s)
    {
        var hasThreshold = !double.IsNaN(backgrounds[s].Threshold.Value);
        var detected = Array.ConvertAll(hits[s], found => hasThreshold ? Estimate.Fraction(found, count) : Estimate.None);
        return new DetectionResult(binary, search, backgrounds[s], count, detected, hasThreshold ? RelativeVolume(s) : Estimate.None);
    }

    /// <summary>The interval joins, in quadrature, the scatter of the paired injections and the effect of both thresholds' own intervals.</summary>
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
