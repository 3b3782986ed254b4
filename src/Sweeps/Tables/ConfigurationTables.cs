using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>Writes the four files that follow from the records, which must come in the sweep's order. It holds one binary's values at a time.</summary>
internal sealed class ConfigurationTables(Sweep sweep, IResultFolder folder) : IDisposable
{
    private readonly CsvTable<SummaryRow> summary = new(folder.Create(ResultFiles.Summary), Columns.Summary());
    private readonly CsvTable<ConfigurationRecord> configurations = new(folder.Create(ResultFiles.Configurations), Columns.Configurations(sweep.Spec));
    private readonly Stream results = folder.Create(ResultFiles.Results);
    private readonly CsvTable<HistogramRow> histograms = new(folder.Create(ResultFiles.Histograms), Columns.Histograms());
    private Tally? open;
    private int closed;

    public SweepDigest Digest { get; } = new(Measure.Steps);

    public void Add(long number, ReadOnlySpan<byte> line)
    {
        results.Write(line);
        results.WriteByte((byte)'\n');
        var record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord)!;
        configurations.Add(record);
        var configuration = sweep[number];
        TallyOf(configuration.BinaryNumber).Add(configuration.Binary, record);
        Digest.Add(configuration.Binary, record);
    }

    public void AddFailure(long number) => TallyOf(sweep[number].BinaryNumber).AddFailure();

    /// <summary>Writes the rows that are still open, those of binaries without any result too.</summary>
    public void Finish() => CloseBefore(sweep.Binaries.Count);

    public void Dispose()
    {
        summary.Dispose();
        configurations.Dispose();
        results.Dispose();
        histograms.Dispose();
    }

    private Tally TallyOf(int binary)
    {
        CloseBefore(binary);
        return open ??= new Tally(sweep.Binaries[binary], Measure.Steps);
    }

    private void CloseBefore(int binary)
    {
        for (; closed < binary; closed++)
        {
            var tally = TallyOf(closed);
            var row = tally.Summarise();
            summary.Add(row);
            Digest.Rows.Add(row);
            foreach (var (quantity, histogram) in tally.Histograms)
            {
                foreach (var (low, high, count) in histogram.Bins)
                {
                    histograms.Add(new HistogramRow(row.Binary, quantity, low, high, count));
                }
            }

            open = null;
        }
    }
}
