using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>
/// Writes the summary, the histograms and the skipped rows from the scores, which must come in the sweep's order. A binary's row is
/// written, and its values let go, as soon as it and all before it are complete.
/// </summary>
internal sealed class ConfigurationTables(Sweep sweep, IResultFolder folder, bool isStart) : IStudyTables
{
    private readonly CsvTable<SummaryRow> summary = new(folder.Append(ResultFiles.Summary), sweep.Plan.Layout.Summary, isStart);
    private readonly CsvTable<HistogramRow> histograms = new(folder.Append(ResultFiles.Histograms), sweep.Plan.Layout.Histograms, isStart);
    private readonly ParquetFooter? parquet = sweep.Writes(ResultFiles.Parquet) ? new() : null;
    private readonly Dictionary<int, Tally> open = [];
    private readonly Tally? population = sweep.IsPopulation
        ? new Tally(null, sweep.Plan.Layout.Measures, withHistograms: true, sweep.Spec.Weighted is true)
        : null;
    private readonly SweepDigest digest = new(sweep.Plan.Layout.Shown)
    {
        // A plain table with one spin keeps the figures that the first release drew for it.
        ByParameter =
            sweep.IsPopulation && (sweep.Spec is not { Signal.Model: null, Weighted: null, ConfigurationBlocks: null })
                ? new ParameterFigures(sweep.Configurations, sweep.Plan.Layout.Shown)
                : null,
        Sections = [.. sweep.Plan.Parts.SelectMany(part => part.StartSections(sweep))],
    };

    // Weights are scaled to a mean of one, so that a histogram still adds up to the number of configurations.
    private readonly double meanWeight = sweep.Spec.Weighted is true ? sweep.Rows!.Average(row => row.Weight!.Value) : 1;
    private readonly SkippedTable skipped = new(folder, sweep.SkippedRows);
    private int closed;

    public IReadOnlyList<string> Files => [ResultFiles.Summary, .. sweep.Spec.ChosenFiles(), ResultFiles.Histograms, .. skipped.Files];

    public Skips? Skips => skipped.Summary;

    public void Add(long number, BinaryReader scores)
    {
        var (configuration, line) = (sweep.Configurations[number], scores.ReadCounted());
        if (SkippedRecord.Matches(line))
        {
            skipped.Add(JsonSerializer.Deserialize(line, ContractJson.Default.SkippedRecord)!);
            AdvanceTo(configuration);
            return;
        }

        var own = Scores.Read(scores, sweep.Plan.Layout.Measures);
        own = line.Length == 0 ? own : own with { Record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord) };
        var share = (configuration.Weight ?? 1) / meanWeight;
        AdvanceTo(configuration).Add(configuration.Binary, own, share);
        population?.Add(configuration.Binary, own, share);
        digest.Add(configuration.Binary, own, share);
    }

    public void AddFailure(long number)
    {
        AdvanceTo(sweep.Configurations[number]).AddFailure();
        population?.AddFailure();
    }

    public void EndPart(BinaryReader scores) => parquet?.Add(scores.ReadInt32(), scores.ReadCounted());

    public void Keep(Checkpoint state)
    {
        closed = state.Pass(closed);
        foreach (var binary in state.Pass(open.Keys.ToArray()))
        {
            TallyOf(binary).Keep(state);
        }

        population?.Keep(state);
        digest.Keep(state, blankRow: binary => NewTally(binary, withHistograms: false).Summarise());
        skipped.Keep(state);
        parquet?.Keep(state);
    }

    public void Finish()
    {
        parquet?.WriteTo(folder.Append(ResultFiles.Parquet));
        skipped.Finish();
        CloseBefore(sweep.Configurations.Counts.Count);
        if (population is not null)
        {
            Write(population);
        }
    }

    public IEnumerable<Html> Report() => SweepReport.Results(sweep, digest);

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
            && (!sweep.IsPopulation || TallyOf(closed).Arrived == sweep.Configurations.Counts[closed].Count)
        )
        {
            CloseBefore(closed + 1);
        }

        var tally = TallyOf(configuration.BinaryNumber);
        tally.Arrived++;
        return tally;
    }

    private Tally TallyOf(int binary) => open.GetValueOrDefault(binary) ?? (open[binary] = NewTally(binary, !sweep.IsPopulation));

    private Tally NewTally(int binary, bool withHistograms) =>
        new(sweep.Configurations.Counts[binary].Binary, sweep.Plan.Layout.Measures, withHistograms, sweep.Spec.Weighted is true);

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
