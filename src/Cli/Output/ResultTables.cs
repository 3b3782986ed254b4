using System.Globalization;
using System.Text.Json;
using nietras.SeparatedValues;

namespace SpikyFunctions.Cli.Output;

/// <summary>Reads back the result files in a directory.</summary>
internal static class ResultTables
{
    /// <summary>Downloaded files come with no spec but that of their manifest.</summary>
    public static Manifest ManifestIn(string directory)
    {
        using var stream = File.OpenRead(Path.Combine(directory, ResultFiles.Manifest));
        return JsonSerializer.Deserialize(stream, ContractJson.Default.Manifest)!;
    }

    public static SepReader Open(string directory, string name) =>
        Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(Path.Combine(directory, name));

    /// <summary>A row's cells for a reader. A column with no format holds text, and a number that is absent is a dash.</summary>
    public static string[] Cells(SepReader.Row row, IReadOnlyList<ShownColumn> columns)
    {
        var cells = new string[columns.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = columns[i].Format is { } format
                ? row[columns[i].Name].TryParse<double>()?.ToString(format, CultureInfo.InvariantCulture) ?? "-"
                : InputException.Printable(row[columns[i].Name].ToString());
        }

        return cells;
    }
}

internal sealed record ShownColumn(string Name, string Heading, string? Format);
