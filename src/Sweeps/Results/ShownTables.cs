using System.Globalization;
using nietras.SeparatedValues;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>The main columns of review.csv and summary.csv, which the terminal and the web page both show.</summary>
/// <param name="manifest">The sweep's.</param>
/// <param name="open">Opens one of its files.</param>
internal sealed class ShownTables(Manifest manifest, Func<string, Stream> open)
{
    /// <summary>A notice that arises from the results names the file that has the details.</summary>
    private static readonly string[] ResultNotices = [ResultFiles.Skipped, ResultFiles.Ladders, ResultFiles.Summary];

    /// <summary>A build's verdict names its bank. A notice on a user's file of that name has a colon or a comma after it.</summary>
    private static readonly string[] BuildNotices = [.. ResultNotices, $"{ResultFiles.BankHdf} ", $"{ResultFiles.BankHdf}."];

    private static readonly ShownColumn[] ReviewColumns =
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

    /// <summary>Whether a notice arose from the results, and not from reading the spec.</summary>
    public static bool IsOfResults(Manifest manifest, string notice) =>
        (manifest.Spec.Build is null ? ResultNotices : BuildNotices).Any(name => notice.Contains(name, StringComparison.Ordinal));

    public static SepReader Reader(Stream table) =>
        Sep.New(',').Reader(options => options with { Unescape = true }).From(new StreamReader(table));

    /// <summary>A review has its verdict, and of the summary only what that lacks: its binaries, or its further searches.</summary>
    public List<ShownTable> All(int reviewRows, int summaryRows)
    {
        var (layout, isReview) = (Catalogue.LayoutOf(manifest.Spec), manifest.Files.Contains(ResultFiles.Review));
        List<ShownTable> tables = isReview ? [Review(reviewRows)] : [];
        if (manifest.Spec.Build is null && (!isReview || !manifest.Spec.IsPopulation()))
        {
            tables.Add(Summary(ColumnsOf(layout), summaryRows, wholeOnly: false));
        }
        else if (layout.Shown.Count > 1)
        {
            var means = layout.Shown.Zip(layout.Labels, (ff, label) => new ShownColumn($"{ff.Column}_mean", $"mean FF ({label})", "F4"));
            tables.Add(Summary([.. BankColumnOf(layout), .. means], summaryRows, wholeOnly: true));
        }

        return tables;
    }

    /// <summary>A number that is absent is a dash. So is one in a column that an earlier release did not write.</summary>
    private static string[] Cells(SepReader.Row row, SepReaderHeader header, ShownColumn[] columns)
    {
        var cells = new string[columns.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = !header.TryIndexOf(columns[i].Name, out var place) ? "-"
                : columns[i].Format is { } format ? row[place].TryParse<double>()?.ToString(format, CultureInfo.InvariantCulture) ?? "-"
                : InputException.Printable(row[place].ToString());
        }

        return cells;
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

    /// <summary>Of too many sets it leaves out point sets first, and among equals those with the highest effective FF.</summary>
    private ShownTable Review(int most)
    {
        using var reader = Reader(open(ResultFiles.Review));
        ShownColumn[] shown = [.. ReviewColumns, .. reader.Header.ColNames.Contains(Differences[0].Name) ? Differences : []];
        var rows = new List<(string Set, bool IsPoint, double? FF, string[] Cells)>();
        foreach (var row in reader)
        {
            var cells = Cells(row, reader.Header, shown);
            rows.Add((row["set"].ToString(), !row["m1"].Span.IsEmpty, row["effective_ff"].TryParse<double>(), cells));
        }

        var sets = rows.GroupBy(row => row.Set).ToList();
        var kept = sets.OrderBy(set => (set.Key != InjectionSet.All, set.First().IsPoint, set.Min(row => row.FF)))
            .Take(most / sets[0].Count())
            .ToHashSet();
        var cut = kept.Count < sets.Count
            ? $"The table is cut: it leaves out the {sets.Count - kept.Count} best sets, point sets first. {ResultFiles.Review} has all."
            : null;
        return new(ResultFiles.Review, shown, [.. sets.Where(kept.Contains).SelectMany(set => set, (_, row) => row.Cells)], cut);
    }

    private ShownTable Summary(ShownColumn[] shown, int most, bool wholeOnly)
    {
        using var reader = Reader(open(ResultFiles.Summary));
        var (rows, count) = (new List<string[]>(), 0);
        foreach (var row in reader)
        {
            if (!wholeOnly || row["m1"].Span.IsEmpty)
            {
                // Beyond the limit, each row takes the last place.
                rows.RemoveRange(Math.Min(rows.Count, most - 1), count++ < most ? 0 : 1);
                rows.Add(Cells(row, reader.Header, shown));
            }
        }

        var cut = count > most ? $"These are the first {most - 1} rows and the last; {ResultFiles.Summary} has all {count}." : null;
        return new(ResultFiles.Summary, shown, rows, cut);
    }
}
