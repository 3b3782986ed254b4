using MathNet.Numerics.Statistics;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Turns the ladders and the trials of noise alone into thresholds. It holds the trials of one mass pair at a time.</summary>
internal sealed class Backgrounds(Sweep sweep, DetectionStudy study, DetectionSpec spec)
{
    private readonly List<double>[] noise = [.. study.Searches.Select(_ => new List<double>())];
    private readonly Dictionary<(int Pair, string Search), LadderSet> ladders = [];
    private readonly Dictionary<Binary, Background[][]> closed = [];

    public IEnumerable<string> Notices =>
        from item in ladders
        where item.Value.Stalled > 0
        group item.Value by item.Key.Search into search
        select $"{Specs.Notices.Warning}the chains stalled in {search.Sum(set => set.Stalled)} of the {search.Sum(set => set.Count)} ladders of the search "
            + $"\"{search.Key}\", so its thresholds may be too low and their intervals too narrow. {ResultFiles.Ladders} has each rung's acceptance.";

    public void Add(int pair, LadderRecord ladder) => LaddersOf(pair, ladder.Search).Add(ladder.Rungs);

    public void Add(int pair, TrialRecord trial)
    {
        CloseBefore(pair);
        foreach (var (s, search) in study.Searches.Index())
        {
            noise[s].Add(search.Statistic(trial.Runs[0]));
        }
    }

    /// <summary>For each probability, each search's background. All ladders and trials must have been added.</summary>
    public Background[][] Of(Binary binary)
    {
        CloseBefore(sweep.MassPairs.Count);
        return closed[sweep.StandIn(binary)];
    }

    private LadderSet LaddersOf(int pair, string search) =>
        ladders.GetValueOrDefault((pair, search)) ?? (ladders[(pair, search)] = new LadderSet());

    private void CloseBefore(int end)
    {
        for (var pair = closed.Count; pair < end; pair++)
        {
            var (signals, grids, _) = sweep.SizeOf(sweep.MassPairs[pair]);
            var window = sweep.Plan.Search.Bank.WindowOf(signals, grids);
            Array.ForEach(noise, values => values.Sort());
            Background BackgroundOf(double probability, List<double> trials, DetectionStatistic search)
            {
                var set = study.NeedsLadders(probability) ? LaddersOf(pair, search.Name) : null;
                var threshold = set?.Threshold(probability) ?? Estimate.Threshold(trials, probability);
                return new Background(probability, trials.Count, trials.Median(), threshold) { Ladders = set, Window = window };
            }

            closed[signals.Binary] = Array.ConvertAll(
                spec.FalseAlarmProbability,
                probability => noise.Zip(study.Searches, (trials, search) => BackgroundOf(probability, trials, search)).ToArray()
            );
            Array.ForEach(noise, values => values.Clear());
        }
    }
}
