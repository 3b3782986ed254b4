using System.Globalization;
using System.Text.Json;
using nietras.SeparatedValues;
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

    public static void Print(Terminal terminal, string directory)
    {
        var path = Path.Combine(directory, ResultFiles.Summary);
        using var reader = Sep.New(',').Reader().FromFile(path);

        // Downloaded files come with no spec but that of their manifest.
        using var stream = File.OpenRead(Path.Combine(directory, ResultFiles.Manifest));
        var manifest = JsonSerializer.Deserialize(stream, ContractJson.Default.Manifest)!;
        var shown = ColumnsOf(Catalogue.LayoutOf(manifest.Spec));
        var (rows, count) = (new List<string[]>(), 0);
        foreach (var row in reader)
        {
            // Beyond the limit, each row takes the last place.
            rows.RemoveRange(Math.Min(rows.Count, MostRows - 1), count++ < MostRows ? 0 : 1);
            rows.Add(Cells(row, shown));
        }

        terminal.Table([.. shown.Select(column => column.Heading)], rows);
        if (count > MostRows)
        {
            terminal.Notice($"These are the first {MostRows - 1} rows and the last; {path} has all {count}.");
        }

        // The others were printed when the spec was read, but these cast doubt on the table above.
        foreach (
            var warning in manifest.Notices.Where(notice => ResultNotices.Any(file => notice.Contains(file, StringComparison.Ordinal)))
        )
        {
            terminal.Notice(InputException.Printable(warning, 1000));
        }
    }

    private static (string Column, string Heading, string Format)[] ColumnsOf(ResultLayout layout)
    {
        static (string, string, string) Mean(Measure measure) =>
            ($"{measure.Column}_mean", measure == Measure.Chirp ? "FF chirp" : measure.Label, "F4");
        return
        [
            .. layout.Parameters.Select(parameter => (parameter.Column, parameter.Column, parameter.Column is "m1" or "m2" ? "G6" : "G4")),
            ("orientations", "orientations", "F0"),
            ("failed", "failed", "F0"),
            .. layout.Shown.Intersect(Measure.Steps).Select(Mean),
            ("ff_sem", "error", "F4"),
            ("rate", "FF^3", "F3"),
            .. Enumerable.Repeat(("spikes_mean", "spikes", "F1"), layout.Shown.Contains(Measure.Final) ? 1 : 0),
            .. layout.Shown.Except(Measure.Steps).Select(Mean),
        ];
    }

    private static string[] Cells(SepReader.Row row, (string Column, string Heading, string Format)[] columns)
    {
        var cells = new string[columns.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = row[columns[i].Column].TryParse<double>()?.ToString(columns[i].Format, CultureInfo.InvariantCulture) ?? "-";
        }

        return cells;
    }
}
