using SpikyFunctions.Inputs;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>How many configurations were left out, and why the first was.</summary>
internal sealed record Skips(long Count, string FirstReason)
{
    public string Notice =>
        $"{NoticeText.Warning}{Count:N0} of the configurations cannot be searched, and are left out of all figures. "
        + $"{ResultFiles.Skipped} lists them. The first: {FirstReason}.";
}

/// <summary>Writes skipped.csv, if there is anything to put in it.</summary>
/// <param name="folder">Takes the file.</param>
/// <param name="unread">The rows that were left out in reading, in order. They take their places among the others.</param>
internal sealed class SkippedTable(IResultFolder folder, IEnumerable<SkippedRecord> unread) : IDisposable
{
    private readonly Queue<SkippedRecord> waiting = new(unread);
    private CsvTable<SkippedRecord>? table;

    public Skips? Summary { get; private set; }

    public IEnumerable<string> Files => Summary is null ? [] : [ResultFiles.Skipped];

    public void Add(SkippedRecord record)
    {
        WriteUnreadBefore(record.Index);
        Write(record);
    }

    public void Finish() => WriteUnreadBefore(long.MaxValue);

    public void SaveOrLoad(Checkpoint state)
    {
        var (count, reason) = (state.Pass(Summary?.Count ?? 0), state.Pass(Summary?.FirstReason ?? ""));
        Summary = count > 0 ? new Skips(count, reason) : null;
        for (var left = state.Pass(waiting.Count); waiting.Count > left;)
        {
            waiting.Dequeue();
        }
    }

    public void Dispose() => table?.Dispose();

    private void WriteUnreadBefore(long index)
    {
        while (waiting.TryPeek(out var next) && next.Index < index)
        {
            Write(waiting.Dequeue());
        }
    }

    private void Write(SkippedRecord record)
    {
        table ??= new(
            folder.Append(ResultFiles.Skipped),
            [new("index", row => row.Index), new("reason", null, row => AsText(row.Skipped))],
            withHeader: Summary is null
        );
        table.Add(record);
        Summary = new Skips((Summary?.Count ?? 0) + 1, Summary?.FirstReason ?? record.Skipped);
    }

    /// <summary>A reason may quote a user's file, and a spreadsheet must never take it for a formula.</summary>
    private static string AsText(string reason) =>
        InputException.Printable(reason, 1000) is var text && text is [var first, ..] && char.IsLetterOrDigit(first) ? text : $"'{text}";
}
