using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>The ladders of one search, and the thresholds that follow from them.</summary>
/// <remarks>
/// Each ladder estimates the probability of exceeding any ratio, nearly without bias, so it is those probabilities that are averaged. The
/// states within a ladder are correlated, so the interval comes from the spread between ladders alone.
/// </remarks>
internal sealed class LadderSet
{
    /// <summary>A rung has stalled if its chains accepted fewer proposals than this, against the 35% that they aim at.</summary>
    private const double LeastAcceptance = 0.1;

    /// <summary>It has also stalled if β fell below this: nine such steps renew under 0.1% of the noise's variance.</summary>
    private const double LeastStep = 0.01;

    private readonly List<(double[] Ratios, double[] LogProbabilities)> curves = [];

    public int Count => curves.Count;

    /// <summary>The ladders in which some rung stalled. They count like the others.</summary>
    public int Stalled { get; private set; }

    /// <summary>The lowest acceptance of any rung.</summary>
    public double Acceptance { get; private set; } = 1;

    public void Add(IReadOnlyList<RungRecord> rungs)
    {
        var points = rungs
            .SelectMany(
                (rung, k) =>
                    rung.Levels.Select(
                        (ratio, i) => (ratio, log: Math.Log(SubsetSimulation.ShareAbove(i)) - k * Math.Log(SubsetSimulation.Ratio))
                    )
            )
            .ToList();
        curves.Add(([.. points.Select(point => point.ratio)], [.. points.Select(point => point.log)]));
        Stalled += rungs.Any(rung => rung.Acceptance < LeastAcceptance || rung.Step < LeastStep) ? 1 : 0;
        Acceptance = Math.Min(Acceptance, rungs.Min(rung => rung.Acceptance));
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (Stalled, Acceptance) = state.Pass((Stalled, Acceptance));
        state.SaveOrLoad(curves, _ => ([], []), curve => (state.Pass(curve.Item1), state.Pass(curve.Item2)));
    }

    /// <summary>The ratio that noise exceeds with this probability. It takes two ladders to give it an interval.</summary>
    public Estimate Threshold(double probability)
    {
        if (Count < 2)
        {
            return Estimate.None;
        }

        var value = RatioAt(probability);
        var estimates = curves.ConvertAll(curve => Probability(curve, value));

        // The estimates are skewed, as products are, so the interval is symmetric in the logarithm.
        var factor = Math.Exp(
            StudentT.InvCDF(0, 1, Count - 1, 0.975) * estimates.StandardDeviation() / Math.Sqrt(Count) / estimates.Average()
        );
        return new Estimate(value, RatioAt(probability * factor), RatioAt(probability / factor));
    }

    /// <summary>The furthest that an end of an interval lies from its threshold, at any of these probabilities.</summary>
    public double WidestError(IEnumerable<double> probabilities) =>
        probabilities.Select(Threshold).Max(threshold => Math.Max(threshold.High - threshold.Value, threshold.Value - threshold.Low));

    /// <summary>It is linear in the logarithm between levels, and beyond the last it falls as it did over the last rung.</summary>
    private static double Probability((double[] Ratios, double[] LogProbabilities) curve, double ratio)
    {
        var (ratios, logs) = curve;
        var above = Array.FindIndex(ratios, level => level > ratio);
        var (from, to) =
            above < 0
                ? (Array.FindLastIndex(logs, log => log >= logs[^1] + 0.9 * Math.Log(SubsetSimulation.Ratio)), ratios.Length - 1)
                : (above - 1, above);
        return above == 0 ? 1
            : ratios[to] > ratios[from] ? Math.Exp(double.Lerp(logs[from], logs[to], (ratio - ratios[from]) / (ratios[to] - ratios[from])))
            : 0;
    }

    private double RatioAt(double probability)
    {
        var (low, high) = (curves.Min(curve => curve.Ratios[0]) - 1, 2 * curves.Max(curve => curve.Ratios[^1]) + 10);
        for (var halving = 0; halving < 50; halving++)
        {
            var middle = (low + high) / 2;
            (low, high) = curves.Average(curve => Probability(curve, middle)) > probability ? (middle, high) : (low, middle);
        }

        return low;
    }
}
