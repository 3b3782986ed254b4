using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>A noise curve as people have it: a column of frequencies, and one or more of ASD or PSD, under any title and header.</summary>
internal sealed class NoiseFile
{
    public const string Asd = "asd";
    public const string Psd = "psd";

    private readonly string name;
    private readonly List<TextRow> rows;
    private readonly NumberReader numbers;
    private readonly int frequencyColumn;

    public NoiseFile(string name, ReadOnlySpan<byte> bytes)
    {
        static bool IsData(TextRow row) => row.Cells.Count >= 2 && row.Cells.TrueForAll(NumberReader.IsNumber);
        this.name = name;
        var all = DelimitedText.Read(name, TextDecoding.Decode(bytes), trailingComments: true, sample => sample.Count(IsData));
        var first = all.FindIndex(IsData);
        if (first < 0)
        {
            throw InputException.Of("noise.file", name, "has no row of two or more numbers", "a text file with a frequency and an ASD or PSD on each line");
        }

        // A line just above the data that is partly numbers is a spoilt first row, not a header.
        while (first > 0 && all[first - 1].Cells.Count == all[first].Cells.Count && all[first - 1].Cells.Count(NumberReader.IsNumber) >= all[first].Cells.Count - 1)
        {
            first--;
        }

        rows = all[first..];
        numbers = new NumberReader(rows.SelectMany(row => row.Cells));
        frequencyColumn = HasRowNumbers() ? 1 : 0;
    }

    private int Columns => rows[0].Cells.Count;

    /// <summary>The curve as rising rows of frequency and PSD, with 0 where there is no sensitivity.</summary>
    /// <param name="kind"><see cref="Asd"/>, <see cref="Psd"/>, or null to tell by the magnitude.</param>
    /// <param name="column">The column, counted from 1; null where there is only one to choose.</param>
    /// <param name="notify">Is told what was found.</param>
    public double[][] Read(string? kind, int? column, Action<string> notify)
    {
        var chosen = ChooseColumn(column);
        var table = Rising([.. rows.Select(row => (row.Line, F: Cell(row, frequencyColumn, "a frequency in Hz, from 0"), Value: Cell(row, chosen, "an ASD or PSD; 0 or inf for no sensitivity")))]);

        // The best sensitivity of any ground-based detector, past or planned, lies well within these.
        var best = table.Select(row => row.Value).Where(value => value is > 0 and < double.PositiveInfinity).DefaultIfEmpty(double.NaN).Min();
        var apparent = best switch { > 1e-27 and < 1e-17 => Asd, > 1e-54 and < 1e-34 => Psd, _ => null };
        kind ??= apparent ?? throw (double.IsNaN(best)
            ? InputException.Of("noise.file", name, $"has no usable value in column {chosen + 1}", "a curve with finite values above 0")
            : new InputException($"noise.kind is missing, and the lowest value in {name}, {best:G4}, is typical of neither an ASD (1e-23) nor a PSD (1e-46); give \"{Asd}\" or \"{Psd}\".") { Field = "noise.kind" });
        notify($"{name}: column {chosen + 1} is read as {(kind == Asd ? "an ASD" : "a PSD")}, in {table.Count} rows from {table[0].F:G6} to {table[^1].F:G6} Hz."
            + (apparent is not null && apparent != kind ? $" That is as noise.kind says, but its values, down to {best:G4}, look like the other kind." : ""));
        return [.. table.Select(row => new[] { row.F, (kind == Asd ? row.Value * row.Value : row.Value) is var psd && double.IsFinite(psd) ? psd : 0 })];
    }

    /// <summary>Data frames are saved with their rows numbered, ahead of the frequencies.</summary>
    private bool HasRowNumbers() => Columns > 2 && rows.Count > 2 && numbers.Read(rows[0].Cells[0]) is (0 or 1) and var start
        && rows.Index().All(item => item.Item.Cells.Count > 1 && numbers.Read(item.Item.Cells[0]) == start + item.Index)
        && rows.Count(row => numbers.Read(row.Cells[1]) >= 1) > rows.Count / 2;

    private int ChooseColumn(int? column)
    {
        var lowest = frequencyColumn + 2;
        if (column is null ? Columns == lowest : column >= lowest && column <= Columns)
        {
            return (column ?? lowest) - 1;
        }

        var near = rows.Where(row => row.Cells.Count == Columns).MinBy(row => Math.Abs((numbers.Read(row.Cells[frequencyColumn]) ?? 0) - 100))!;
        var values = string.Join(", ", Enumerable.Range(lowest, Math.Min(Columns - lowest + 1, 20)).Select(k => $"column {k} holds {numbers.Read(near.Cells[k - 1]):G5}"));
        var allowed = $"the number of the column with the total noise. {name} has {Columns} columns, and at {numbers.Read(near.Cells[frequencyColumn]):G4} Hz {values}";
        throw column is null ? InputException.Missing("noise.column", allowed) : InputException.NotAllowed("noise.column", $"{column}", allowed);
    }

    private double Cell(TextRow row, int column, string allowed)
    {
        if (row.Cells.Count != Columns)
        {
            throw InputException.Of($"{name}, line {row.Line}", string.Join(' ', row.Cells), $"has {row.Cells.Count} cells", $"{Columns} numbers, as on line {rows[0].Line}");
        }

        return numbers.Read(row.Cells[column]) is >= 0 and var value && (column != frequencyColumn || double.IsFinite(value))
            ? value
            : throw InputException.NotAllowed($"{name}, line {row.Line}, column {column + 1}", $"\"{row.Cells[column]}\"", allowed);
    }

    /// <summary>Turns a falling table round, and drops a row at 0 Hz. Two values at one frequency become a step.</summary>
    private List<(double F, double Value)> Rising(List<(int Line, double F, double Value)> cells)
    {
        cells.RemoveAll(row => row.F == 0);
        if (cells.Count is < 2 or > Limits.NoiseRows)
        {
            throw InputException.Of("noise.file", name, $"has {cells.Count} rows above 0 Hz", $"from 2 to {Limits.NoiseRows}");
        }

        if (cells[0].F > cells[^1].F)
        {
            cells.Reverse();
        }

        var table = new List<(double F, double Value)> { (cells[0].F, cells[0].Value) };
        foreach (var (before, row) in cells.Zip(cells.Skip(1)).Where(pair => (pair.First.F, pair.First.Value) != (pair.Second.F, pair.Second.Value)))
        {
            table.Add(row.F >= before.F
                ? (Math.Max(row.F, table[^1].F * (1 + 1e-12)), row.Value)
                : throw InputException.Of($"{name}, line {row.Line}", $"{row.F} Hz", $"is out of order beside {before.F} Hz on line {before.Line}", "frequencies that only rise, or only fall"));
        }

        return table;
    }
}
