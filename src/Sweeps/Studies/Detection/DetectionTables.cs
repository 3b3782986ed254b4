using System.Text.Json;
using MathNet.Numerics.Statistics;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Writes trials.jsonl and detection.csv. It holds the noise trials of one mass pair at a time, and no injection.</summary>
internal sealed class DetectionTables(Sweep sweep, DetectionStudy study, DetectionSpec spec, IResultFolder folder) : IStudyTables
{
    private readonly Stream trials = folder.Create(ResultFiles.Trials);
    private readonly CsvTable<(DetectionResult Result, int Snr)> table = new(
        folder.Create(ResultFiles.Detection),
        sweep.Plan.Layout.WithBinary(row => row.Result.Binary, ColumnsOf(spec))
    );
    private readonly IReadOnlyList<DetectionStatistic> searches = sweep.Plan.Layout.Statistics;
    private readonly List<double>[] noise = [.. sweep.Plan.Layout.Statistics.Select(_ => new List<double>())];
    private readonly Dictionary<Binary, Background[]> backgrounds = [];
    private readonly DetectionReport report = new(spec);
    private InjectionTally? open;
    private int binariesClosed;

    public IReadOnlyList<string> Files => [ResultFiles.Trials, ResultFiles.Detection];

    public void Add(long number, ReadOnlySpan<byte> line)
    {
        trials.Write(line);
        trials.WriteByte((byte)'\n');
        var record = JsonSerializer.Deserialize(line, ContractJson.Default.TrialRecord)!;
        var (isInjection, group, _) = study.Locate(number);
        ClosePairsBefore(isInjection ? sweep.MassPairs.Count : group);
        if (isInjection)
        {
            CloseBinariesBefore(group);
            OpenTally().Add(record);
            return;
        }

        foreach (var (s, search) in searches.Index())
        {
            noise[s].Add(search.Statistic(record.Runs[0]));
        }
    }

    public void AddFailure(long number)
    {
        // The table says how many trials each figure rests on, and the manifest lists the failures.
    }

    public IEnumerable<Html> Finish()
    {
        ClosePairsBefore(sweep.MassPairs.Count);
        CloseBinariesBefore(sweep.Configurations.Counts.Count);
        return report.Sections();
    }

    public void Dispose()
    {
        trials.Dispose();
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
            new("false_alarm_probability", _ => spec.FalseAlarmProbability),
            new("trials", row => row.Result.Background.Trials),
            new("noise_median", row => row.Result.Background.Median),
            .. WithInterval("threshold", row => row.Result.Background.Threshold),
            new("snr", row => spec.Snr[row.Snr]),
            new("injections", row => row.Result.Injections),
            .. WithInterval("detected", row => row.Result.Detected[row.Snr]),
            .. WithInterval("relative_volume", row => row.Result.Volume),
        ];
    }

    private void ClosePairsBefore(int pair)
    {
        while (backgrounds.Count < pair)
        {
            var masses = sweep.MassPairs[backgrounds.Count];
            Array.ForEach(noise, values => values.Sort());
            backgrounds[sweep.StandIn(masses)] = Array.ConvertAll(noise, values => new Background(
                values.Count,
                values.Median(),
                Estimate.Threshold(values, spec.FalseAlarmProbability)
            ));
            Array.ForEach(noise, values => values.Clear());
        }
    }

    private InjectionTally OpenTally()
    {
        var binary = sweep.Configurations.Counts[binariesClosed].Binary;
        return open ??= new InjectionTally(binary, spec, searches, backgrounds[sweep.StandIn(binary)]);
    }

    private void CloseBinariesBefore(int binary)
    {
        for (; binariesClosed < binary; binariesClosed++)
        {
            var results = OpenTally().Results();
            report.Add(results);
            foreach (var row in results.SelectMany(result => spec.Snr.Select((_, k) => (result, k))))
            {
                table.Add(row);
            }

            open = null;
        }
    }
}
