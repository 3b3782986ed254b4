using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Writes trials.jsonl, ladders.jsonl and detection.csv. It holds no injection.</summary>
internal sealed class DetectionTables(Sweep sweep, DetectionStudy study, DetectionSpec spec, IResultFolder folder) : IStudyTables
{
    private static readonly Column<(DetectionResult Result, int Snr)>[] RareColumns =
    [
        new("window", row => row.Result.Background.Window),
        new("false_alarms_per_year", row => row.Result.Background.PerYear),
        new("ladders", row => row.Result.Background.Ladders?.Count ?? 0),
        new("stalled_ladders", row => row.Result.Background.Ladders?.Stalled ?? 0),
        new("lowest_acceptance", row => row.Result.Background.Ladders?.Acceptance),
    ];

    private readonly Stream trials = folder.Create(ResultFiles.Trials);
    private readonly CsvTable<(DetectionResult Result, int Snr)> table = new(
        folder.Create(ResultFiles.Detection),
        sweep.Plan.Layout.WithBinary(row => row.Result.Binary, ColumnsOf(spec))
    );
    private readonly Stream? ladders = study.LoneCount > 0 ? folder.Create(ResultFiles.Ladders) : null;
    private readonly Backgrounds backgrounds = new(sweep, study, spec);
    private readonly DetectionReport report = new(spec);
    private InjectionTally[]? open;
    private int binariesClosed;

    public IReadOnlyList<string> Files =>
        ladders is null ? [ResultFiles.Trials, ResultFiles.Detection] : [ResultFiles.Trials, ResultFiles.Detection, ResultFiles.Ladders];

    public IEnumerable<string> Notices => backgrounds.Notices;

    public void Add(long number, ReadOnlySpan<byte> line)
    {
        var (kind, group, _) = study.Locate(number);
        var file = kind == PieceKind.Ladder ? ladders! : trials;
        file.Write(line);
        file.WriteByte((byte)'\n');
        if (kind == PieceKind.Ladder)
        {
            backgrounds.Add(group, JsonSerializer.Deserialize(line, ContractJson.Default.LadderRecord)!);
            return;
        }

        var record = JsonSerializer.Deserialize(line, ContractJson.Default.TrialRecord)!;
        if (kind == PieceKind.Trial)
        {
            backgrounds.Add(group, record);
            return;
        }

        CloseBinariesBefore(group);
        Array.ForEach(OpenTallies(), tally => tally.Add(record));
    }

    public void AddFailure(long number)
    {
        // The table says how many trials each figure rests on, and the manifest lists the failures.
    }

    public IEnumerable<Html> Finish()
    {
        CloseBinariesBefore(sweep.Configurations.Counts.Count);
        return report.Sections();
    }

    public void Dispose()
    {
        trials.Dispose();
        ladders?.Dispose();
        table.Dispose();
    }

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
    private InjectionTally[] OpenTallies()
    {
        var binary = sweep.Configurations.Counts[binariesClosed].Binary;
        return open ??= Array.ConvertAll(
            backgrounds.Of(binary),
            thresholds => new InjectionTally(binary, spec, study.Searches, thresholds)
        );
    }

    private void CloseBinariesBefore(int binary)
    {
        for (; binariesClosed < binary; binariesClosed++)
        {
            var results = Array.ConvertAll(OpenTallies(), tally => tally.Results());
            report.Add(results);
            foreach (var row in results.SelectMany(searches => searches).SelectMany(result => spec.Snr.Select((_, k) => (result, k))))
            {
                table.Add(row);
            }

            open = null;
        }
    }
}
