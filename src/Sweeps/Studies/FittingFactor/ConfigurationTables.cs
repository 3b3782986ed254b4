using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>
/// Writes the four files that follow from the records, which must come in the sweep's order. A binary's row is written,
/// and its values let go, as soon as the next begins. In a population, whose binaries may recur, all stay open to the end.
/// </summary>
internal sealed class ConfigurationTables(Sweep sweep, IResultFolder folder) : IStudyTables
{
    private readonly CsvTable<SummaryRow> summary = new(folder.Create(ResultFiles.Summary), sweep.Plan.Layout.Summary);
    private readonly CsvTable<ConfigurationRecord> configurations = new(
        folder.Create(ResultFiles.Configurations),
        sweep.Plan.Layout.Configurations
    );
    private readonly Stream results = folder.Create(ResultFiles.Results);
    private readonly CsvTable<HistogramRow> histograms = new(folder.Create(ResultFiles.Histograms), sweep.Plan.Layout.Histograms);
    private readonly Dictionary<int, Tally> open = [];
    private readonly Tally? population = sweep.IsPopulation ? new Tally(null, sweep.Plan.Layout.Measures, withHistograms: true) : null;
    private readonly SweepDigest digest = new(sweep.Plan.Layout.Shown);
    private readonly SkippedTable skipped = new(folder);
    private int closed;

    public IReadOnlyList<string> Files =>
        [ResultFiles.Summary, ResultFiles.Configurations, ResultFiles.Results, ResultFiles.Histograms, .. skipped.Files];

    public Skips? Skips => skipped.Summary;

    public void Add(long number, ReadOnlySpan<byte> line)
    {
        if (SkippedRecord.Matches(line))
        {
            skipped.Add(JsonSerializer.Deserialize(line, ContractJson.Default.SkippedRecord)!);
            return;
        }

        results.Write(line);
        results.WriteByte((byte)'\n');
        var record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord)!;
        configurations.Add(record);
        var configuration = sweep.Configurations[number];
        AdvanceTo(configuration).Add(configuration.Binary, record);
        population?.Add(configuration.Binary, record);
        digest.Add(configuration.Binary, record);
    }

    public void AddFailure(long number)
    {
        AdvanceTo(sweep.Configurations[number]).AddFailure();
        population?.AddFailure();
    }

    public IEnumerable<Html> Finish()
    {
        CloseBefore(sweep.Configurations.Counts.Count);
        if (population is not null)
        {
            Write(population);
        }

        return SweepReport.Results(sweep, digest);
    }

    public void Dispose()
    {
        summary.Dispose();
        configurations.Dispose();
        results.Dispose();
        histograms.Dispose();
        skipped.Dispose();
    }

    private Tally AdvanceTo(Configuration configuration)
    {
        CloseBefore(sweep.IsPopulation ? 0 : configuration.BinaryNumber);
        return TallyOf(configuration.BinaryNumber);
    }

    private Tally TallyOf(int binary) =>
        open.GetValueOrDefault(binary)
        ?? (open[binary] = new Tally(sweep.Configurations.Counts[binary].Binary, sweep.Plan.Layout.Measures, withHistograms: !sweep.IsPopulation));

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
        digest.Rows.Add(row);
        foreach (var (quantity, histogram) in tally.Histograms)
        {
            foreach (var (low, high, count) in histogram.Bins)
            {
                histograms.Add(new HistogramRow(row.Binary, quantity, low, high, count));
            }
        }
    }
}
