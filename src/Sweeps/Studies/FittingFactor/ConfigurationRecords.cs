using System.Text.Json;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>Writes one part's rows of those files with a row for each configuration that the spec has chosen.</summary>
/// <remarks>
/// A configuration's scores begin with its line, or with none. The summaries need the line of a configuration that was skipped, and of one
/// that is among the part's worst so far, since only such a one can be among the sweep's. Each further bank adds the same.
/// </remarks>
internal sealed class ConfigurationRecords(SweepPlan plan, IResultFolder folder, bool isStart) : IStudyRecords
{
    private readonly CsvTable<ConfigurationRecord>? table = plan.Files.Contains(ResultFiles.Configurations)
        ? new(folder.Append(ResultFiles.Configurations), plan.Layout.Configurations, withHeader: isStart)
        : null;
    private readonly Stream? lines = plan.Files.Contains(ResultFiles.Results) ? folder.Append(ResultFiles.Results) : null;
    private readonly ParquetRows<ConfigurationRecord>? parquet = plan.Files.Contains(ResultFiles.Parquet)
        ? new(plan.Layout.Configurations)
        : null;
    private readonly (WorstRecords AtTheEnd, WorstRecords InBank)[] worst =
        [.. plan.Banks.Select(_ => (WorstRecords.AtTheEnd(), WorstRecords.InBank()))];

    public void Add(long number, ReadOnlySpan<byte> line, BinaryWriter scores)
    {
        if (SkippedRecord.Matches(line))
        {
            scores.WriteCounted(line);
            return;
        }

        var bank = 0;
        foreach (var range in line.Split((byte)'\t'))
        {
            var record = JsonSerializer.Deserialize(line[range], ContractJson.Default.ConfigurationRecord)!;
            lines?.Write(line[range]);
            lines?.WriteByte((byte)'\n');
            table?.Add(record);
            parquet?.Add(record);

            var (own, (atTheEnd, inBank)) = (Scores.Of(record, plan.Layout.Measures), worst[bank++]);
            scores.WriteCounted(atTheEnd.Offer(own) | inBank.Offer(own) ? line[range] : []);
            own.Write(scores);
        }
    }

    public async Task FinishAsync(BinaryWriter scores)
    {
        if (parquet is not null)
        {
            await using var file = folder.Append(ResultFiles.Parquet);
            var (length, footer) = await parquet.WriteAsync(file, isStart);
            scores.Write(length);
            scores.WriteCounted(footer);
        }
    }

    public void Dispose()
    {
        table?.Dispose();
        lines?.Dispose();
    }
}
