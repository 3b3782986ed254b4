using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>How many configurations were left out, and why the first was.</summary>
internal sealed record Skips(long Count, string FirstReason)
{
    public string Notice =>
        $"{NoticeText.Warning}{Count:N0} of the configurations cannot be searched, and are left out of all figures. "
        + $"{ResultFiles.Skipped} lists them. The first: {FirstReason.TrimEnd('.')}.";
}

/// <summary>Writes skipped.csv, if there is anything to put in it.</summary>
/// <param name="folder">Takes the file.</param>
/// <param name="configurations">The rows that were left out in reading them take their places among the others.</param>
/// <param name="more">Columns after the usual ones.</param>
internal sealed class SkippedTable(IResultFolder folder, Configurations configurations, Column<SkippedRecord>[] more) : IDisposable
{
    private readonly Queue<SkippedRecord> waiting = new(configurations.Unread);
    private readonly Dictionary<string, int> sets = configurations.Sets.Index().ToDictionary(set => set.Item.Name, set => set.Index);
    private readonly long[] counts = new long[configurations.Sets.Count];
    private CsvTable<SkippedRecord>? table;

    public Skips? Summary { get; private set; }

    public IEnumerable<string> Files => Summary is null ? [] : [ResultFiles.Skipped];

    /// <summary>How many were left out of each set.</summary>
    public IReadOnlyList<long> Counts => counts;

    public void Add(SkippedRecord record)
    {
        WriteUnreadBefore(PlaceOf(record));
        Write(record);
    }

    public void Finish() => WriteUnreadBefore((int.MaxValue, 0));

    public void SaveOrLoad(Checkpoint state)
    {
        var (count, reason) = (state.Pass(Summary?.Count ?? 0), state.Pass(Summary?.FirstReason ?? ""));
        Summary = count > 0 ? new Skips(count, reason) : null;
        state.SaveOrLoad(counts.AsSpan());
        for (var left = state.Pass(waiting.Count); waiting.Count > left;)
        {
            waiting.Dequeue();
        }
    }

    public void Dispose() => table?.Dispose();

    private (int Set, long Index) PlaceOf(SkippedRecord record) => (sets.GetValueOrDefault(record.Set ?? ""), record.Index);

    private void WriteUnreadBefore((int Set, long Index) place)
    {
        while (waiting.TryPeek(out var next) && PlaceOf(next).CompareTo(place) < 0)
        {
            Write(waiting.Dequeue());
        }
    }

    private void Write(SkippedRecord record)
    {
        table ??= new(
            folder.Append(ResultFiles.Skipped),
            [new("index", row => row.Index), Column.OfText<SkippedRecord>("reason", row => row.Skipped), .. more],
            withHeader: Summary is null
        );
        table.Add(record);
        counts[PlaceOf(record).Set]++;
        Summary = new Skips((Summary?.Count ?? 0) + 1, Summary?.FirstReason ?? record.Skipped);
    }
}
