using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Cli.Output;

/// <summary>The main columns of review.csv, for the terminal.</summary>
internal static class ReviewTable
{
    private const int MostRows = 24;

    private static readonly ShownColumn[] Own =
    [
        new("bank", "bank", null),
        new("set", "set", null),
        .. new[] { "injections", "skipped" }.Select(name => new ShownColumn(name, name, "F0")),
        .. new[] { "under_097", "ff_min", "ff_mean", "effective_ff", "recovery" }.Select(name => new ShownColumn(name, name, "F4")),
    ];

    private static readonly ShownColumn[] Differences =
    [
        new("recovery_difference", "difference", "+0.0000;-0.0000;0.0000"),
        new("recovery_difference_error", "paired error", "F4"),
    ];

    /// <summary>Of too many sets it leaves out point sets first, and among equals those with the highest effective FF.</summary>
    public static void Print(Terminal terminal, string directory)
    {
        using var reader = ResultTables.Open(directory, ResultFiles.Review);
        ShownColumn[] shown = [.. Own, .. reader.Header.ColNames.Contains(Differences[0].Name) ? Differences : []];
        var rows = new List<(string Set, bool IsPoint, double? FF, string[] Cells)>();
        foreach (var row in reader)
        {
            var cells = ResultTables.Cells(row, shown);
            rows.Add((row["set"].ToString(), !row["m1"].Span.IsEmpty, row["effective_ff"].TryParse<double>(), cells));
        }

        var sets = rows.GroupBy(row => row.Set).ToList();
        var kept = sets.OrderBy(set => (set.Key != InjectionSet.All, set.First().IsPoint, set.Min(row => row.FF)))
            .Take(MostRows / sets[0].Count())
            .ToHashSet();
        terminal.Table([.. shown.Select(column => column.Heading)], sets.Where(kept.Contains).SelectMany(set => set, (_, r) => r.Cells));
        if (kept.Count < sets.Count)
        {
            terminal.Notice(
                $"The table is cut: it leaves out the {sets.Count - kept.Count} best sets, point sets first. "
                    + $"{Path.Combine(directory, ResultFiles.Review)} has all."
            );
        }
    }
}
