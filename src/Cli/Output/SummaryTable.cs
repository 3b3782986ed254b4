using System.Globalization;
using nietras.SeparatedValues;
using SpikyFunctions.Contracts;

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
        ("ff_grid_mean", "unrefined", "F4"),
        ("ff_bcv_mean", "BCV", "F4"),
    ];

    public static void Print(Terminal terminal, string directory)
    {
        var path = Path.Combine(directory, ResultFiles.Summary);
        using var reader = Sep.New(',').Reader().FromFile(path);
        var shown = Array.FindAll(Columns, column => reader.Header.ColNames.Contains(column.Column));
        var rows = reader.Enumerate(row => Cells(row, shown)).ToList();
        terminal.Table([.. shown.Select(column => column.Heading)], rows.Count > MostRows ? [.. rows[..(MostRows - 1)], rows[^1]] : rows);
        if (rows.Count > MostRows)
        {
            terminal.Notice($"These are the first {MostRows - 1} rows and the last; {path} has all {rows.Count}.");
        }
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
