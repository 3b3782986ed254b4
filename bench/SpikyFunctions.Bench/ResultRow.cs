using System.Globalization;

namespace SpikyFunctions.Bench;

/// <summary>A row of a CSV file that a sweep wrote, by its columns' names.</summary>
internal sealed class ResultRow(Dictionary<string, string> cells)
{
    public double this[string column] => cells[column] is "" ? double.NaN : double.Parse(cells[column], CultureInfo.InvariantCulture);

    public static List<ResultRow> In(string directory, string file)
    {
        var lines = File.ReadLines(Path.Combine(directory, file)).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => new ResultRow(lines[0].Zip(cells).ToDictionary()))];
    }

    public string Text(string column) => cells[column];

    /// <summary>Half the width of a column's interval.</summary>
    public double Half(string column) => (this[$"{column}_high"] - this[$"{column}_low"]) / 2;
}
