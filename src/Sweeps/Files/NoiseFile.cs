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
    private readonly int[] valueColumns;
    private readonly int widest;

    public NoiseFile(string name, ReadOnlySpan<byte> bytes)
    {
        static int[] Numeric(TextRow row) =>
            [.. Enumerable.Range(0, row.Cells.Count).Where(column => NumberReader.IsNumber(row.Cells[column]))];
        static int Score(TextRow row) =>
            Numeric(row) switch
            {
                { Length: < 2 } => 0,
                var found when found.Length == row.Cells.Count => 4,
                [0, 1, ..] => 2,
                _ => 1,
            };
        this.name = name;
        var all = DelimitedText.Read(name, TextDecoding.Decode(bytes), trailingComments: true, sample => sample.Sum(Score));

        // The data are the commonest kind of row with two numbers or more. Columns of text are passed over.
        var typical = all.Take(1000)
            .Where(row => Score(row) > 0)
            .GroupBy(row => string.Join(',', Numeric(row)))
            .MaxBy(kind => kind.Sum(Score))
            ?.First()
            ?? throw InputException.Of(
                "noise.file",
                name,
                "has no row of two or more numbers",
                "a text file with a frequency and an ASD or PSD on each line"
            );
        var (columns, first) = (Numeric(typical), all.IndexOf(typical));
        widest = columns.Length == typical.Cells.Count ? columns.Length : int.MaxValue;

        // A line just above that has most of its numbers is a spoilt first row, not a header.
        bool IsSpoiltData(TextRow row) =>
            row.Cells.Count == typical.Cells.Count ? Numeric(row).Intersect(columns).Count() >= columns.Length - 1 : Score(row) == 4;
        while (first > 0 && IsSpoiltData(all[first - 1]))
        {
            first--;
        }

        rows = all[first..];
        numbers = new NumberReader(rows.SelectMany(row => columns.Select(column => CellOf(row, column))));
        var large = Array.FindAll(columns, column =>
            rows.Count(row => numbers.Read(CellOf(row, column)) is >= 1e-3 and < 1e9) > rows.Count / 2
        );
        var skipped = columns.Length > 2 && large.Length > 1 && IsRowNumber(large[0]) ? 1 : 0;
        frequencyColumn = large.Skip(skipped).FirstOrDefault(columns[0]);
        valueColumns = [.. columns.Except([frequencyColumn, .. large.Take(skipped)])];
    }

    /// <summary>The curve as rising rows of frequency and PSD, with 0 where there is no sensitivity.</summary>
    /// <param name="kind"><see cref="Asd"/>, <see cref="Psd"/>, or null to tell by the magnitude.</param>
    /// <param name="column">The column, counted from 1; null where there is only one to choose.</param>
    /// <param name="notify">Is told what was found.</param>
    public double[][] Read(string? kind, int? column, Action<string> notify)
    {
        var chosen = ChooseColumn(column);
        var table = Rising([
            .. rows.Select(row =>
                (
                    row.Line,
                    F: Cell(row, frequencyColumn, "a frequency in Hz, from 0"),
                    Value: Cell(row, chosen, "an ASD or PSD; 0 or inf for no sensitivity")
                )
            ),
        ]);

        // The best sensitivity of any ground-based detector, past or planned, lies well within these.
        var best = table
            .Select(row => row.Value)
            .Where(value => value is > 0 and < double.PositiveInfinity)
            .DefaultIfEmpty(double.NaN)
            .Min();
        var apparent = best switch
        {
            > 1e-27 and < 1e-17 => Asd,
            > 1e-54 and < 1e-34 => Psd,
            _ => null,
        };
        kind ??= apparent
            ?? throw (
                double.IsNaN(best)
                    ? InputException.Of(
                        "noise.file",
                        name,
                        $"has no usable value in column {chosen + 1}",
                        "a curve with finite values above 0"
                    )
                    : new InputException(
                        $"noise.kind is missing, and the lowest value in {name}, {best:G4}, is typical of neither an ASD (1e-23) nor a PSD (1e-46); give \"{Asd}\" or \"{Psd}\"."
                    )
                    {
                        Field = "noise.kind",
                    }
            );
        notify(
            $"{name}: column {chosen + 1} is read as {(kind == Asd ? "an ASD" : "a PSD")}, in {table.Count} rows from {table[0].F:G6} to {table[^1].F:G6} Hz."
                + (
                    apparent is not null && apparent != kind
                        ? $" That is as noise.kind says, but its values, down to {best:G4}, look like the other kind."
                        : ""
                )
        );
        return
        [
            .. table.Select(row =>
                new[] { row.F, (kind == Asd ? row.Value * row.Value : row.Value) is var psd && double.IsFinite(psd) ? psd : 0 }
            ),
        ];
    }

    private static string CellOf(TextRow row, int column) => row.Cells.ElementAtOrDefault(column) ?? "";

    /// <summary>Data frames are saved with their rows numbered, ahead of the frequencies.</summary>
    private bool IsRowNumber(int column) =>
        numbers.Read(CellOf(rows[0], column)) is (0 or 1) and var start
        && rows.Index().All(item => numbers.Read(CellOf(item.Item, column)) == start + item.Index);

    private int ChooseColumn(int? column)
    {
        if (column is null ? valueColumns.Length == 1 : valueColumns.Contains(column.Value - 1))
        {
            return column - 1 ?? valueColumns[0];
        }

        var near = rows.MinBy(row => Math.Abs((numbers.Read(CellOf(row, frequencyColumn)) ?? 0) - 100))!;
        var values = string.Join(", ", valueColumns.Take(20).Select(k => $"column {k + 1} holds {numbers.Read(CellOf(near, k)):G5}"));
        var allowed =
            $"the number of the column with the total noise. In {name}, at {numbers.Read(CellOf(near, frequencyColumn)):G4} Hz {values}";
        throw column is null
            ? InputException.Missing("noise.column", allowed)
            : InputException.NotAllowed("noise.column", $"{column}", allowed);
    }

    private double Cell(TextRow row, int column, string allowed)
    {
        // With a cell too few or too many, the others may have slipped into the wrong columns.
        var fewest = Math.Max(frequencyColumn, valueColumns[^1]) + 1;
        if (row.Cells.Count < fewest || row.Cells.Count > widest)
        {
            throw InputException.Of(
                $"{name}, line {row.Line}",
                string.Join(' ', row.Cells),
                $"has {row.Cells.Count} cells",
                $"{fewest}, as on the other lines"
            );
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
        foreach (
            var (before, row) in cells
                .Zip(cells.Skip(1))
                .Where(pair => (pair.First.F, pair.First.Value) != (pair.Second.F, pair.Second.Value))
        )
        {
            table.Add(
                row.F >= before.F
                    ? (Math.Max(row.F, table[^1].F * (1 + 1e-12)), row.Value)
                    : throw InputException.Of(
                        $"{name}, line {row.Line}",
                        $"{row.F} Hz",
                        $"is out of order beside {before.F} Hz on line {before.Line}",
                        "frequencies that only rise, or only fall"
                    )
            );
        }

        return table;
    }
}
