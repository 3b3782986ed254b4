using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>
/// Writes the four files that follow from the records, which must come in the sweep's order. A binary's row is written,
/// and its values let go, as soon as it and all before it are complete.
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

    public IReadOnlyList<string> Files =>
        [ResultFiles.Summary, ResultFiles.Configurations, ResultFiles.Results, ResultFiles.Histograms, .. skipped.Files];

    public Skips? Skips => skipped.Summary;

    public void Add(long number, ReadOnlySpan<byte> line)
    {
        if (SkippedRecord.Matches(line))
        {
            skipped.Add(JsonSerializer.Deserialize(line, ContractJson.Default.SkippedRecord)!);
            AdvanceTo(sweep.Configurations[number]);
            return;
        }

        results.Write(line);
        results.WriteByte((byte)'\n');
        var record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord)!;
        configurations.Add(record);
        var configuration = sweep.Configurations[number];
        var share = (configuration.Weight ?? 1) / meanWeight;
        AdvanceTo(configuration).Add(configuration.Binary, record, share);
        population?.Add(configuration.Binary, record, share);
        digest.Add(configuration.Binary, record, share);
    }

    public void AddFailure(long number)
    {
        AdvanceTo(sweep.Configurations[number]).AddFailure();
        population?.AddFailure();
    }

    public IEnumerable<Html> Finish()
    {
        skipped.Finish();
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

    private Tally TallyOf(int binary) =>
        open.GetValueOrDefault(binary)
        ?? (
            open[binary] = new Tally(
                sweep.Configurations.Counts[binary].Binary,
                sweep.Plan.Layout.Measures,
                !sweep.IsPopulation,
                sweep.Spec.Weighted is true
            )
        );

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
                histograms.Add(new HistogramRow(row.Binary, quantity, low, high, count));
            }
        }
    }
}
