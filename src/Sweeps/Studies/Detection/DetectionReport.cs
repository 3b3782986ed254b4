using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>The report's section on false alarms: which search wins, and the first few binaries in full.</summary>
internal sealed class DetectionReport(DetectionSpec spec)
{
    private const int MostBinaries = 4;

    private readonly List<IReadOnlyList<DetectionResult>[]> shown = [];
    private readonly List<string> winners = [];

    private IEnumerable<string> Wins =>
        winners.CountBy(label => label).OrderByDescending(pair => pair.Value).Select(pair => $"{pair.Key}, {pair.Value}");

    /// <summary>Which search sees the most sources of one binary, in a sentence.</summary>
    public static string Conclusion(IReadOnlyList<DetectionResult> results)
    {
        var all = results.FirstOrDefault(result => result.Search.Name == "spikes");
        var subject = results[0].Binary is not { } binary
            ? "For the population, weighted by σ³,"
            : $"For ({binary.M1:G6}, {binary.M2:G6}) with spin {binary.Spin:G6} and κ = {binary.Kappa:G6}"
                + (binary.Second is var (spin, kappa, phi) ? $" (spin2 {spin:G6}, κ2 = {kappa:G6}, φ12 = {phi:G6})" : "");
        return Winner(results) switch
        {
            null => $"{subject} there are too few completed trials, or detections, to compare the searches.",
            { Search.Name: "chirp" } => $"{subject} the chirp alone wins: no search clearly beats it"
                + (all is null ? "." : $", and \"{all.Label}\" has {Interval(all.Volume)} times its sensitive volume."),
            var best =>
                $"{subject} the search \"{best.Label}\" wins, with {Interval(best.Volume)} times the sensitive volume of "
                    + "the chirp alone"
                    + (best == all || all is null ? "." : $"; \"{all.Label}\" has {Interval(all.Volume)}."),
        };
    }

    /// <summary>Adds one binary: each search's result at each probability, the smallest last. Winners are counted at that one.</summary>
    public void Add(IReadOnlyList<DetectionResult>[] results)
    {
        winners.Add(Winner(results[^1])?.Label ?? "no verdict");
        shown.AddRange(shown.Count < MostBinaries ? [results] : []);
    }

    /// <param name="state">Where to save or load.</param>
    /// <param name="blank">Makes the results of the binary at a place, with no injection in them.</param>
    public void SaveOrLoad(Checkpoint state, Func<int, IReadOnlyList<DetectionResult>[]> blank)
    {
        DetectionResult Pass(DetectionResult result, List<DetectionResult> all) =>
            (
                result.IsPicked ? all[state.Pass(all.FindIndex(other => other.Search == result.Search))] with { IsPicked = true } : result
            ) with
            {
                Injections = state.Pass(result.Injections),
                Detected = state.Pass(result.Detected),
                Volume = state.Pass(result.Volume),
            };
        state.SaveOrLoad(winners, _ => "", state.Pass);
        state.SaveOrLoad(
            shown, blank, results => [.. results.Select(searches => searches.Select(result => Pass(result, [.. searches])).ToList())]
        );
    }

    /// <summary>The conclusions at the smallest probability.</summary>
    public IEnumerable<Html> Verdict() =>
        [
            Page.Finding(
                $"In noise, at a false-alarm probability of {spec.FalseAlarmProbability[^1]}",
                winners.Count > MostBinaries
                    ? $", the winners among the {winners.Count:N0} binaries are: {string.Join("; ", Wins)}."
                    : " in one search window, with intervals at 95%:"
            ),
            .. shown.Take(winners.Count > MostBinaries ? 0 : MostBinaries).Select(binary => Html.Of($"<p>{Conclusion(binary[^1])}</p>")),
        ];

    public IEnumerable<Html> Sections() =>
        [
            Page.Heading("Detection in noise"),
            Html.Of(
                $"<p>Templates that fit signals better also fit noise better. Here each search has the threshold that Gaussian noise "
                    + $"alone exceeds with a probability\nof {string.Join(", or ", spec.FalseAlarmProbability)} in one search window. "
                    + $"Intervals are at 95%.</p>"
            ),
            .. Enumerable.Repeat(
                Page.Note($"The first {MostBinaries} of the {winners.Count:N0} binaries follow; {ResultFiles.Detection} has all."),
                winners.Count > MostBinaries ? 1 : 0
            ),
            .. shown.SelectMany(
                (binary, number) => spec.Ladders is null ? Details(binary[0], $"{number}") : AtEachProbability(binary, number)
            ),
        ];

    /// <summary>
    /// The largest volume among those that are clearly above the chirp's; else the chirp. A picked search stands for its whole family.
    /// </summary>
    private static DetectionResult? Winner(IReadOnlyList<DetectionResult> results)
    {
        var picked = results.Where(result => result.IsPicked).Select(result => result.Search.Family).ToList();
        var entrants = results.Where(result => result.IsPicked || !picked.Contains(result.Search.Family));
        return double.IsNaN(results[0].Volume.Value)
            ? null
            : entrants.Where(result => result.Volume.Low > 1).MaxBy(result => result.Volume.Value) ?? results[0];
    }

    private static string Interval(Estimate estimate) =>
        double.IsNaN(estimate.Value) ? "–" : $"{estimate.Value:F2} ({estimate.Low:F2} to {estimate.High:F2})";

    /// <summary>Against the probability: each search with a style, and the limit on spikes that does best at the smallest.</summary>
    private static Plot AgainstProbability(IReadOnlyList<DetectionResult>[] results, Scale y, Func<DetectionResult, Estimate> of)
    {
        const int StyleOfTheBest = 5;
        var best = results[^1].Where(result => result.Search.MostSpikes > 0).MaxBy(result => result.Volume.Value)?.Search;
        return results
            .SelectMany(searches => searches)
            .Where(result => !result.IsPicked && (result.Search.PlotStyle is not null || result.Search == best))
            .GroupBy(result => result.Search, result => (result.Background.Probability, of(result)))
            .Aggregate(
                new Plot(new("false-alarm probability in one window", IsLogarithmic: true), y),
                (plot, search) => WithIntervals(plot, search.Key.Label, search.Key.PlotStyle ?? StyleOfTheBest, [.. search])
            );
    }

    private IEnumerable<Html> AtEachProbability(IReadOnlyList<DetectionResult>[] results, int number)
    {
        yield return new Figure(
            $"probabilities-{number}",
            "Each search's threshold, and its sensitive volume over that of the chirp alone, against the false-alarm probability.",
            AgainstProbability(results, new("threshold on the signal-to-noise ratio"), result => result.Background.Threshold),
            AgainstProbability(results, new("volume relative to the chirp alone", Min: 0), result => result.Volume)
        ).ToHtml();
        foreach (var (k, searches) in results.Index())
        {
            var background = searches[0].Background;
            yield return Html.Of($"<h3>At a false-alarm probability of {background.Probability:0.###e0}</h3>");
            yield return Page.Note(
                (
                    background.Window > 0
                        ? $"One window lasts {background.Window:G3} s, so this is {background.PerYear:0.0#e0} false alarms a year. That "
                            + "counts only the templates around this one binary, in one detector; a search over all masses has many such "
                            + "windows at once. "
                        : ""
                )
                    + (
                        background.Ladders is { } set
                            ? $"Each threshold comes from {set.Count} ladders of subset simulation. "
                            : "The thresholds come from plain trials. "
                    )
                    + "Injections are drawn evenly from the volume in which they could be found, so loud orientations come more often."
            );
            foreach (var part in Details(searches, $"{number}-{k}"))
            {
                yield return part;
            }
        }
    }

    private IEnumerable<Html> Details(IReadOnlyList<DetectionResult> results, string number)
    {
        yield return Html.Of($"""<p class="verdict"><strong>{Conclusion(results)}</strong></p>""");
        if (Winner(results) is not null)
        {
            List<DetectionResult> each = [.. results.Where(result => !result.IsPicked)];
            var hasSpikes = each.Exists(result => result.Search.MostSpikes > 0);
            yield return new Figure(
                $"detection-{number}",
                "The fraction of injected signals that each search detects"
                    + (hasSpikes ? ", and the sensitive volume when the number of spikes is limited." : "."),
                hasSpikes ? [Efficiencies(each), Volumes(each)] : [Efficiencies(each)]
            ).ToHtml();
        }

        yield return Page.Table(
            $"thresholds-{number}",
            ["search", "median in noise", "threshold", "relative volume", .. spec.Snr.Select(snr => $"ρ = {snr}")],
            results.Select(result =>
                (IEnumerable<object>)
                    [
                        result.Label,
                        Page.Number(result.Background.Median, "F2"),
                        Interval(result.Background.Threshold),
                        Interval(result.Volume),
                        .. result.Detected.Select(detected => Page.Number(detected.Value, "F2")),
                    ]
            )
        );
        yield return Page.Note(
            $"From {results[0].Background.Trials:N0} trials of noise and {results[0].Injections:N0} injections. The last columns are the "
                + $"fractions detected at each signal-to-noise ratio ρ. Volumes count only sources with ρ of at least {spec.Snr[0]}."
                + (spec.Verdict is true ? $" One injection in {Contest.Stride} picks the best of a family, and the others measure it." : "")
                + (spec.SharedThresholds is true ? " The thresholds are shared, with a mean probability over the windows." : "")
        );
    }

    private static Plot WithIntervals(Plot plot, string label, int style, List<(double X, Estimate Y)> points) =>
        plot.Curve(label, style, points.ConvertAll(point => (point.X, point.Y.Value, point.Y.Low, point.Y.High)));

    private Plot Efficiencies(List<DetectionResult> results) =>
        results
            .Where(result => result.Search.PlotStyle is not null)
            .Aggregate(
                new Plot(new("signal-to-noise ratio of the signal"), new("fraction detected", -0.02, 1.02)),
                (plot, result) =>
                    WithIntervals(plot, result.Search.Label, result.Search.PlotStyle!.Value, [.. spec.Snr.Zip(result.Detected)])
            );

    private static Plot Volumes(List<DetectionResult> results)
    {
        var limited = results.ToLookup(result => result.Search.MostSpikes is not null);
        var plot = new Plot(new("most spikes allowed", SmallestStep: 1), new("volume relative to the chirp alone", Min: 0));
        return limited[false]
            .Aggregate(
                WithIntervals(plot, "limited", 1, [.. limited[true].Select(result => ((double)result.Search.MostSpikes!, result.Volume))]),
                (current, result) =>
                    current.Line(result.Search.Label, result.Search.PlotStyle!.Value, [(0, result.Volume.Value), (10, result.Volume.Value)])
            );
    }
}
