using System.Text.Json;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>
/// Writes the summary, the histograms and the skipped rows from the scores, which must come in the sweep's order. A binary's row is
/// written, and its values let go, as soon as it and all before it are complete.
/// </summary>
internal sealed class ConfigurationTables(SweepPlan plan, IResultFolder folder, bool isStart) : IStudyTables
{
    private readonly CsvTable<SummaryRow> summary = new(folder.Append(ResultFiles.Summary), plan.Layout.Summary, isStart);
    private readonly CsvTable<HistogramRow> histograms = new(folder.Append(ResultFiles.Histograms), plan.Layout.Histograms, isStart);
    private readonly ParquetFooter? parquet = plan.Files.Contains(ResultFiles.Parquet) ? new() : null;
    private readonly Dictionary<int, Tally> open = [];
    private readonly Tally? population = plan.Configurations.ArePopulation
        ? new Tally(null, plan.Layout.Measures, withHistograms: true, plan.Configurations.AreWeighted)
        : null;
    private readonly SweepDigest digest = new(plan.Layout.Shown)
    {
        ByParameter = plan.ShowsLossByParameter ? new ParameterFigures(plan.Configurations, plan.Layout.Shown) : null,
        Sections = [.. plan.Plugins.SelectMany(plugin => plugin.StartSections(plan.Configurations, plan.Layout.Shown))],
    };

    // Weights are scaled to a mean of one, so that a histogram still adds up to the number of configurations.
    private readonly double meanWeight = plan.Configurations.AreWeighted ? plan.Configurations.Rows!.Average(row => row.Weight!.Value) : 1;
    private readonly SkippedTable skipped = new(folder, plan.Configurations.Unread);
    private int closed;

    public IReadOnlyList<string> Files => [ResultFiles.Summary, .. plan.Files, ResultFiles.Histograms, .. skipped.Files];

    public Skips? Skips => skipped.Summary;

    public void Add(long number, BinaryReader scores)
    {
        var (configuration, line) = (plan.Configurations[number], scores.ReadCounted());
        if (SkippedRecord.Matches(line))
        {
            skipped.Add(JsonSerializer.Deserialize(line, ContractJson.Default.SkippedRecord)!);
            AdvanceTo(configuration);
            return;
        }

        var own = Scores.Read(scores, plan.Layout.Measures);
        own = line.Length == 0 ? own : own with { Record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord) };
        var share = (configuration.Weight ?? 1) / meanWeight;
        AdvanceTo(configuration).Add(configuration.Binary, own, share);
        population?.Add(configuration.Binary, own, share);
        digest.Add(configuration.Binary, own, share);
    }

    public void AddFailure(long number)
    {
        AdvanceTo(plan.Configurations[number]).AddFailure();
        population?.AddFailure();
    }

    public void EndPart(BinaryReader scores) => parquet?.Add(scores.ReadInt32(), scores.ReadCounted());

    public void SaveOrLoad(Checkpoint state)
    {
        closed = state.Pass(closed);
        foreach (var binary in state.Pass(open.Keys.ToArray()))
        {
            TallyOf(binary).SaveOrLoad(state);
        }

        population?.SaveOrLoad(state);
        digest.SaveOrLoad(state, blankRow: binary => NewTally(binary, withHistograms: false).Summarise());
        skipped.SaveOrLoad(state);
        parquet?.SaveOrLoad(state);
    }

    public void Finish()
    {
        parquet?.WriteTo(folder.Append(ResultFiles.Parquet));
        skipped.Finish();
        CloseBefore(plan.Configurations.Counts.Count);
        if (population is not null)
        {
            Write(population);
        }
    }

    public IEnumerable<Html> Report() => FittingFactorReport.Of(plan, digest);

    public void Dispose()
    {
        summary.Dispose();
        histograms.Dispose();
        skipped.Dispose();
    }

    private Tally AdvanceTo(Configuration configuration)
    {
        // A population's binaries may recur, so one is complete only when all its rows have come.
        while (
            closed < configuration.BinaryNumber
            && (!plan.Configurations.ArePopulation || TallyOf(closed).Arrived == plan.Configurations.Counts[closed].Count)
        )
        {
            CloseBefore(closed + 1);
        }

        var tally = TallyOf(configuration.BinaryNumber);
        tally.Arrived++;
        return tally;
    }

    private Tally TallyOf(int binary) =>
        open.GetValueOrDefault(binary) ?? (open[binary] = NewTally(binary, !plan.Configurations.ArePopulation));

    private Tally NewTally(int binary, bool withHistograms) =>
        new(plan.Configurations.Counts[binary].Binary, plan.Layout.Measures, withHistograms, plan.Configurations.AreWeighted);

    private void CloseBefore(int binary)
    {
        for (; closed < binary; closed++)
        {
            Write(TallyOf(closed));
            open.Remove(closed);
        }
    }

    private void Write(Tally tally)
    {
        var row = tally.Summarise();
        summary.Add(row);
        digest.Add(row);
        foreach (var (quantity, histogram) in tally.Histograms)
        {
            foreach (var (low, high, count) in histogram.Bins)
            {
                histograms.Add(new HistogramRow(row.Binary, quantity, low, high, count / tally.MeanShare));
            }
        }
    }
}
