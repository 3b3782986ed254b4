using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Cli.Output;

/// <summary>The main columns of summary.csv, for the terminal.</summary>
internal static class SummaryTable
{
    private const int MostRows = 50;

    /// <summary>A notice that arises from the results names the file that has the details.</summary>
    private static readonly string[] ResultNotices = [ResultFiles.Skipped, ResultFiles.Ladders, ResultFiles.Summary];

    /// <summary>A build's verdict names its bank. A notice on a user's file of that name has a colon or a comma after it.</summary>
    private static readonly string[] BuildNotices = [.. ResultNotices, $"{ResultFiles.BankHdf} ", $"{ResultFiles.BankHdf}."];

    /// <summary>A review prints its verdict, and of the summary only what that lacks: its binaries, or its further searches.</summary>
    public static void Print(Terminal terminal, string directory)
    {
        var manifest = ResultTables.ManifestIn(directory);
        var (layout, isReview) = (Catalogue.LayoutOf(manifest.Spec), manifest.Files.Contains(ResultFiles.Review));
        if (isReview)
        {
            ReviewTable.Print(terminal, directory);
        }

        if (manifest.Spec.Build is null && (!isReview || !manifest.Spec.IsPopulation()))
        {
            PrintRows(terminal, directory, ColumnsOf(layout), wholeOnly: false);
        }
        else if (layout.Shown.Count > 1)
        {
            var means = layout.Shown.Zip(layout.Labels, (ff, label) => new ShownColumn($"{ff.Column}_mean", $"mean FF ({label})", "F4"));
            PrintRows(terminal, directory, [.. BankColumnOf(layout), .. means], wholeOnly: true);
        }

        // The others were printed when the spec was read, but these cast doubt on the table above.
        var names = manifest.Spec.Build is null ? ResultNotices : BuildNotices;
        foreach (var warning in manifest.Notices.Where(notice => names.Any(name => notice.Contains(name, StringComparison.Ordinal))))
        {
            terminal.Notice(InputException.Printable(warning, 1000));
        }
    }

    private static void PrintRows(Terminal terminal, string directory, ShownColumn[] shown, bool wholeOnly)
    {
        using var reader = ResultTables.Open(directory, ResultFiles.Summary);
        var (rows, count) = (new List<string[]>(), 0);
        foreach (var row in reader)
        {
            if (!wholeOnly || row["m1"].Span.IsEmpty)
            {
                // Beyond the limit, each row takes the last place.
                rows.RemoveRange(Math.Min(rows.Count, MostRows - 1), count++ < MostRows ? 0 : 1);
                rows.Add(ResultTables.Cells(row, shown));
            }
        }

        terminal.Table([.. shown.Select(column => column.Heading)], rows);
        if (count > MostRows)
        {
            var path = Path.Combine(directory, ResultFiles.Summary);
            terminal.Notice($"These are the first {MostRows - 1} rows and the last; {path} has all {count}.");
        }
    }

    private static IEnumerable<ShownColumn> BankColumnOf(ResultLayout layout) =>
        layout.Names.BankColumn<string>(name => name).Select(column => new ShownColumn(column.Name, column.Name, null));

    private static ShownColumn[] ColumnsOf(ResultLayout layout)
    {
        static ShownColumn Mean(Measure measure) =>
            new($"{measure.Column}_mean", measure == Measure.Chirp ? "FF chirp" : measure.Label, "F4");
        return
        [
            .. BankColumnOf(layout),
            .. layout.Parameters.Select(p => new ShownColumn(p.Column, p.Column, p.Column is "m1" or "m2" ? "G6" : "G4")),
            new("orientations", "orientations", "F0"),
            new("failed", "failed", "F0"),
            .. layout.Shown.Intersect(Measure.Steps).Select(Mean),
            new("ff_sem", "error", "F4"),
            new("rate", "FF^3", "F3"),
            .. Enumerable.Repeat(new ShownColumn("spikes_mean", "spikes", "F1"), layout.Shown.Contains(Measure.Final) ? 1 : 0),
            .. layout.Shown.Except(Measure.Steps).Select(Mean),
        ];
    }
}
