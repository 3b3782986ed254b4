using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>How many configurations were left out, and why the first was.</summary>
internal sealed record Skips(long Count, string FirstReason)
{
    public string Notice =>
        $"{Notices.Warning}{Count:N0} of the configurations cannot be searched, and are left out of all figures. "
        + $"{ResultFiles.Skipped} lists them. The first: {FirstReason}.";
}

/// <summary>Writes skipped.csv, if there is anything to put in it.</summary>
internal sealed class SkippedTable(IResultFolder folder) : IDisposable
{
    private CsvTable<SkippedRecord>? table;

    public Skips? Summary { get; private set; }

    public IEnumerable<string> Files => Summary is null ? [] : [ResultFiles.Skipped];

    public void Add(SkippedRecord record)
    {
        table ??= new(folder.Create(ResultFiles.Skipped), [new("index", row => row.Index), new("reason", null, row => row.Skipped)]);
        table.Add(record);
        Summary = new Skips((Summary?.Count ?? 0) + 1, Summary?.FirstReason ?? record.Skipped);
    }

    public void Dispose() => table?.Dispose();
}
