using System.Text.Json;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Writes detection.csv. It holds no injection.</summary>
internal sealed class DetectionTables(SweepPlan plan, DetectionStudy study, DetectionSpec spec, IResultFolder folder, bool isStart)
    : IStudyTables
{
    private static readonly Column<(DetectionResult Result, int Snr)>[] RareColumns =
    [
        new("window", row => row.Result.Background.Window),
        new("false_alarms_per_year", row => row.Result.Background.PerYear),
        new("ladders", row => row.Result.Background.Ladders?.Count ?? 0),
        new("stalled_ladders", row => row.Result.Background.Ladders?.Stalled ?? 0),
        new("lowest_acceptance", row => row.Result.Background.Ladders?.Acceptance),
    ];

    private readonly CsvTable<(DetectionResult Result, int Snr)> table = new(
        folder.Append(ResultFiles.Detection),
        plan.Layout.WithBinary(row => row.Result.Binary, ColumnsOf(spec)),
        withHeader: isStart
    );
    private readonly Backgrounds backgrounds = new(plan, study, spec);
    private readonly DetectionReport report = new(spec);
    private InjectionTally[]? open;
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
            case (PieceKind.Ladder, var pair, _):
                backgrounds.Add(pair, JsonSerializer.Deserialize(scores.ReadCounted(), ContractJson.Default.LadderRecord)!);
                break;
            case (PieceKind.Trial, var pair, _):
                backgrounds.Add(pair, scores.ReadDoubles(study.Searches.Count));
                break;
            case (_, var binary, _):
                var weight = scores.ReadDouble();
                double[][] statistics = [.. study.Searches.Select(_ => scores.ReadDoubles(spec.Snr.Length))];
                CloseBinariesBefore(binary);
                Array.ForEach(OpenTallies(), tally => tally.Add(weight, statistics));
                break;
        }
    }

    public void AddFailure(long number)
    {
        // The table says how many trials each figure rests on, and the manifest lists the failures.
    }

    public void Finish() => CloseBinariesBefore(plan.Configurations.Counts.Count);

    public IEnumerable<Html> Report() => report.Sections();

    public void SaveOrLoad(Checkpoint state)
    {
        backgrounds.SaveOrLoad(state);
        binariesClosed = state.Pass(binariesClosed);
        Array.ForEach(state.Pass(open is not null) ? OpenTallies() : [], tally => tally.SaveOrLoad(state));
        report.SaveOrLoad(state, blank: binary => ResultsOf(NewTallies(binary)));
    }

    public void Dispose() => table.Dispose();

    private static IReadOnlyList<DetectionResult>[] ResultsOf(InjectionTally[] tallies) =>
        Array.ConvertAll(tallies, tally => tally.Results());

    private static Column<(DetectionResult Result, int Snr)>[] ColumnsOf(DetectionSpec spec)
    {
        static Column<(DetectionResult Result, int Snr)>[] WithInterval(
            string name,
            Func<(DetectionResult Result, int Snr), Estimate> of
        ) => [new(name, row => of(row).Value), new($"{name}_low", row => of(row).Low), new($"{name}_high", row => of(row).High)];
        return
        [
            new("search", null, row => row.Result.Search.Name),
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
    private InjectionTally[] OpenTallies() => open ??= NewTallies(binariesClosed);

    private InjectionTally[] NewTallies(int number)
    {
        var binary = plan.Configurations.Counts[number].Binary;
        return Array.ConvertAll(backgrounds.Of(binary), thresholds => new InjectionTally(binary, spec, study.Searches, thresholds));
    }

    private void CloseBinariesBefore(int binary)
    {
        for (; binariesClosed < binary; binariesClosed++)
        {
            var results = ResultsOf(OpenTallies());
            report.Add(results);
            foreach (var row in results.SelectMany(searches => searches).SelectMany(result => spec.Snr.Select((_, k) => (result, k))))
            {
                table.Add(row);
            }

            open = null;
        }
    }
}
