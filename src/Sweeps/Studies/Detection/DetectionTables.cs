using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Writes detection.csv. It holds no injection.</summary>
internal sealed class DetectionTables(SweepPlan plan, DetectionStudy study, DetectionSpec spec, IResultFolder folder, bool isStart)
    : IStudyTables
{
    private static readonly Column<Row>[] RareColumns =
    [
        new("window", row => row.Result.Background.Window),
        new("false_alarms_per_year", row => row.Result.Background.PerYear),
        new("ladders", row => row.Result.Background.Ladders?.Count ?? 0),
        new("stalled_ladders", row => row.Result.Background.Ladders?.Stalled ?? 0),
        new("lowest_acceptance", row => row.Result.Background.Ladders?.Acceptance),
    ];

    private static readonly Column<Row>[] VerdictColumns =
    [
        new("picked", null, row => row.Result.IsPicked ? row.Result.Search.Name : ""),
        new("filters", row => Math.Round(row.Cost.Filters)),
        new("follow_up_filters", row => Math.Round(row.Cost.FollowUps)),
    ];

    private readonly CsvTable<Row> table = new(
        folder.Append(ResultFiles.Detection),
        [.. plan.Layout.WithBinary(row => row.Result.Binary, ColumnsOf(spec)), .. spec.Verdict is true ? VerdictColumns : []],
        withHeader: isStart
    );
    private readonly Backgrounds backgrounds = new(plan, study, spec);
    private readonly DetectionReport report = new(spec);
    private Contest[]? open;
    private int binariesClosed;

    public IReadOnlyList<string> Files =>
        study.UnbatchedCount == 0
            ? [ResultFiles.Trials, ResultFiles.Detection]
            : [ResultFiles.Trials, ResultFiles.Detection, ResultFiles.Ladders];

    public IEnumerable<string> Notices => backgrounds.Notices;

    public void Add(long number, BinaryReader scores)
    {
        switch (study.Locate(number))
        {
            case (PieceKind.Strand, var pair, _):
                DetectionRecords.LaddersIn(scores.ReadCounted()).ForEach(ladder => backgrounds.Add(pair, ladder));
                break;
            case (PieceKind.Trial, var pair, _):
                backgrounds.Add(pair, scores.ReadDoubles(study.Searches.Count));
                break;
            case (_, var binary, var index):
                var weight = scores.ReadDouble();
                double[][] statistics = [.. study.Searches.Select(_ => scores.ReadDoubles(spec.Snr.Length))];
                CloseBinariesBefore(binary);
                Array.ForEach(OpenTallies(), tally => tally.Add(index, weight, statistics));
                break;
        }
    }

    public void AddFailure(long number)
    {
        // The table says how many trials each figure rests on, and the manifest lists the failures.
    }

    public void Finish() => CloseBinariesBefore(study.Windows.Rows);

    public ReportPart Report() => new([.. report.Verdict()], [], [.. report.Sections()]);

    public void SaveOrLoad(Checkpoint state)
    {
        backgrounds.SaveOrLoad(state);
        binariesClosed = state.Pass(binariesClosed);
        Array.ForEach(state.Pass(open is not null) ? OpenTallies() : [], tally => tally.SaveOrLoad(state));
        report.SaveOrLoad(state, blank: binary => ResultsOf(NewTallies(binary)));
    }

    public void Dispose() => table.Dispose();

    private static IReadOnlyList<DetectionResult>[] ResultsOf(Contest[] tallies) =>
        Array.ConvertAll(tallies, tally => tally.Results());

    private static Column<Row>[] ColumnsOf(DetectionSpec spec)
    {
        static Column<Row>[] WithInterval(string name, Func<Row, Estimate> of) =>
            [new(name, row => of(row).Value), new($"{name}_low", row => of(row).Low), new($"{name}_high", row => of(row).High)];
        return
        [
            new("search", null, row => row.Result.Name),
            new("false_alarm_probability", row => row.Result.Background.Probability),
            new("trials", row => row.Result.Background.Trials),
            new("noise_median", row => row.Result.Background.Median),
            .. WithInterval("threshold", row => row.Result.Background.Threshold),
            new("snr", row => spec.Snr[row.Snr]),
            new("injections", row => row.Result.Injections),
            .. WithInterval("detected", row => row.Result.Detected[row.Snr]),
            .. WithInterval("relative_volume", row => row.Result.Volume),
            .. spec.Ladders is null ? [] : RareColumns,
        ];
    }

    /// <summary>The present binary's tallies, one for each probability.</summary>
    private Contest[] OpenTallies() => open ??= NewTallies(binariesClosed);

    private Contest[] NewTallies(int row) =>
        Array.ConvertAll(
            backgrounds.Of(study.Windows.SetOf(row)),
            thresholds => new Contest(() => new(study.Windows.BinaryOf(row), spec, study.Searches, thresholds), spec.Verdict is true)
        );

    /// <summary>Each search's mean cost in the windows of a row. It takes their tables, so it is counted only for a verdict.</summary>
    private Dictionary<DetectionStatistic, Cost> CostsOf(int row)
    {
        var windows = spec.Verdict is not true ? [] : study.Windows.BinaryOf(row) is { } own ? [own] : study.Windows.Some(0);
        var totals = study.Searches.ToDictionary(search => search, _ => default(Cost));
        foreach (var binary in windows)
        {
            var built = plan.Searches.For(binary);
            foreach (var search in study.Searches)
            {
                var (filters, followUps) = built.FiltersFor(search.Depth);
                totals[search] =
                    new(totals[search].Filters + filters / windows.Count, totals[search].FollowUps + followUps / windows.Count);
            }
        }

        return totals;
    }

    private void CloseBinariesBefore(int binary)
    {
        for (; binariesClosed < binary; binariesClosed++)
        {
            var (results, costs) = (ResultsOf(OpenTallies()), CostsOf(binariesClosed));
            report.Add(results);
            foreach (
                var (result, k) in results.SelectMany(searches => searches).SelectMany(result => spec.Snr.Select((_, k) => (result, k)))
            )
            {
                table.Add(new(result, k, costs[result.Search]));
            }

            open = null;
        }
    }

    /// <summary>The templates that are filtered over all times, and the overlaps at one time that follow.</summary>
    private readonly record struct Cost(double Filters, double FollowUps);

    private readonly record struct Row(DetectionResult Result, int Snr, Cost Cost);
}
