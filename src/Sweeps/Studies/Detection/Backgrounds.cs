using MathNet.Numerics.Statistics;
using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Turns the ladders and the trials of noise alone into thresholds. It holds the trials of one mass pair at a time.</summary>
internal sealed class Backgrounds(SweepPlan plan, DetectionStudy study, DetectionSpec spec)
{
    private readonly List<double>[] noise = [.. study.Searches.Select(_ => new List<double>())];
    private readonly Dictionary<(int Pair, string Search), LadderSet> ladders = [];
    private readonly Dictionary<int, Background[][]> closed = [];

    public IEnumerable<string> Notices => Stalls.Concat(Shortfalls).Concat(Approximations);

    /// <summary>The benchmark <c>followed</c> measures this error.</summary>
    private IEnumerable<string> Approximations =>
        ladders.Count > 0 && study.Searches.Where(IsFollowed).Select(search => $"\"{search.Name}\"").ToList() is [_, ..] names
            ? [
                $"{NoticeText.Warning}the ladders of {string.Join(", ", names)} follow one template instead of searching the whole "
                    + "window. Where that was checked, it lowered thresholds by up to about 2%, which their intervals do not include.",
            ]
            : [];

    private IEnumerable<string> Shortfalls =>
        from item in ladders
        where spec.Precision is not null
        let error = item.Value.WidestError(spec.FalseAlarmProbability)
        where error > spec.Precision
        group error by item.Key.Search into search
        select $"{NoticeText.Warning}the thresholds of the search \"{search.Key}\" are good only to ±{search.Max():G2}, and the precision "
            + $"was to be {spec.Precision}. Raise detection.ladders beyond the number in {ResultFiles.Ladders}.";

    private IEnumerable<string> Stalls =>
        from item in ladders
        where item.Value.Stalled > 0
        group item.Value by item.Key.Search into search
        select $"{NoticeText.Warning}the chains stalled in {search.Sum(set => set.Stalled)} of the {search.Sum(set => set.Count)} "
            + $"ladders of the search \"{search.Key}\", so its thresholds may be too low and their intervals too narrow. "
            + $"{ResultFiles.Ladders} has each rung's acceptance.";

    public void Add(int pair, LadderRecord ladder) => LaddersOf(pair, ladder.Search).Add(ladder.Rungs);

    /// <summary>Adds a trial of noise alone, with each search's statistic in it.</summary>
    public void Add(int pair, double[] statistics)
    {
        CloseBefore(pair);
        for (var s = 0; s < noise.Length; s++)
        {
            noise[s].Add(statistics[s]);
        }
    }

    public void SaveOrLoad(Checkpoint state)
    {
        Array.ForEach(noise, state.SaveOrLoad);
        var keys = ladders.Keys.ToList();
        state.SaveOrLoad(keys, _ => (0, ""), key => (state.Pass(key.Item1), state.Pass(key.Item2)));
        keys.ForEach(key => LaddersOf(key.Pair, key.Search).SaveOrLoad(state));
        foreach (var pair in Enumerable.Range(0, state.Pass(closed.Count)))
        {
            var known = closed.GetValueOrDefault(pair);
            Close(pair, (p, s, _) => state.Pass(known?[p][s] is { } was ? (was.Trials, was.Median, was.Threshold, was.Window) : default));
        }
    }

    /// <summary>For each probability, each search's background. All ladders and trials must have been added.</summary>
    public Background[][] Of(int pair)
    {
        CloseBefore(study.Windows.Sets);
        return closed[pair];
    }

    private bool IsFollowed(DetectionStatistic search) =>
        plan.Search.Bank.Supports.HasFlag(BankFeatures.Followed) || search.Depth.FollowUp is { IsFollowed: true };

    private LadderSet LaddersOf(int pair, string search) =>
        ladders.GetValueOrDefault((pair, search)) ?? (ladders[(pair, search)] = new LadderSet());

    private void CloseBefore(int end)
    {
        for (var pair = closed.Count; pair < end; pair++)
        {
            var window =
                study.Windows.Some(pair).Select(plan.Searches.SizeOf).Average(size => plan.Search.Bank.WindowOf(size.Signals, size.Grids));
            Array.ForEach(noise, values => values.Sort());
            Close(
                pair,
                (p, s, set) =>
                {
                    var (trials, probability) = (noise[s], spec.FalseAlarmProbability[p]);
                    return (trials.Count, trials.Median(), set?.Threshold(probability) ?? Estimate.Threshold(trials, probability), window);
                }
            );
            Array.ForEach(noise, values => values.Clear());
        }
    }

    /// <summary>
    /// Sets a pair's backgrounds from their figures, which are asked for by the places of the probability and of the search.
    /// </summary>
    private void Close(int pair, Func<int, int, LadderSet?, (long Trials, double Median, Estimate Threshold, double Window)> figures)
    {
        Background BackgroundOf(int p, int s)
        {
            var probability = spec.FalseAlarmProbability[p];
            var set = study.Ladders.AreNeeded(probability) ? LaddersOf(pair, study.Searches[s].Name) : null;
            var (trials, median, threshold, window) = figures(p, s, set);
            return new Background(probability, trials, median, threshold) { Ladders = set, Window = window };
        }

        closed[pair] = [.. spec.FalseAlarmProbability.Select((_, p) => study.Searches.Select((_, s) => BackgroundOf(p, s)).ToArray())];
    }
}
