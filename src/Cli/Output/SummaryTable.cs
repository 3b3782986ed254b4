using System.Globalization;
using System.Text.Json;
using nietras.SeparatedValues;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Cli.Output;

/// <summary>The main columns of summary.csv, for the terminal.</summary>
internal static class SummaryTable
{
    private const int MostRows = 50;

    private static readonly (string Column, string Heading, string Format)[] Columns =
    [
        ("m1", "m1", "G6"),
        ("m2", "m2", "G6"),
        ("spin", "spin", "G4"),
        ("kappa", "kappa", "G4"),
        ("orientations", "orientations", "F0"),
        ("failed", "failed", "F0"),
        ("ff_chirp_mean", "FF chirp", "F4"),
        ("ff_oscillation_mean", "+ oscillation", "F4"),
        ("ff_mean", "+ spikes", "F4"),
        ("ff_sem", "error", "F4"),
        ("rate", "FF^3", "F3"),
        ("spikes_mean", "spikes", "F1"),
    ];

    public static void Print(Terminal terminal, string directory)
    {
        var path = Path.Combine(directory, ResultFiles.Summary);
        using var reader = Sep.New(',').Reader().FromFile(path);
        (string Column, string Heading, string Format)[] shown =
        [
            .. Columns,
            .. LayoutOf(directory).Measures.Except(Measure.Steps).Select(measure => ($"{measure.Column}_mean", measure.Label, "F4")),
        ];
        var rows = reader.Enumerate(row => Cells(row, shown)).ToList();
        terminal.Table([.. shown.Select(column => column.Heading)], rows.Count > MostRows ? [.. rows[..(MostRows - 1)], rows[^1]] : rows);
        if (rows.Count > MostRows)
        {
            terminal.Notice($"These are the first {MostRows - 1} rows and the last; {path} has all {rows.Count}.");
        }
    }

    /// <summary>Downloaded files come with no spec but that of their manifest.</summary>
    private static ResultLayout LayoutOf(string directory)
    {
        using var manifest = File.OpenRead(Path.Combine(directory, ResultFiles.Manifest));
        return SweepPlan.Of(JsonSerializer.Deserialize(manifest, ContractJson.Default.Manifest)!.Spec).Layout;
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
