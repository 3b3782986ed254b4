using System.Text.RegularExpressions;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Files.Text;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>A noise curve as people have it: a column of frequencies, and one or more of ASD or PSD, under any title and header.</summary>
internal sealed partial class NoiseFile
{
    public const string Asd = "asd";
    public const string Psd = "psd";

    /// <summary>√(f·PSD), as sensitivity plots show it. It looks like an ASD, so it is never assumed.</summary>
    public const string CharacteristicStrain = "characteristic-strain";

    private readonly string name;
    private readonly List<TextRow> rows;
    private readonly NumberReader numbers;
    private readonly int frequencyColumn;
    private readonly int[] valueColumns;
    private readonly int widest;
    private readonly bool mentionsCharacteristicStrain;

    public NoiseFile(string name, byte[] bytes)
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
        var text = FileKinds.TableText("noise.file", name, bytes);
        mentionsCharacteristicStrain = MentionOfCharacteristicStrain().IsMatch(text.AsSpan(0, Math.Min(text.Length, 2000)));
        var all = DelimitedText.Read(name, text, trailingComments: true, sample => sample.Sum(Score));

        // The data are the commonest kind of row with two numbers or more. Columns of text are passed over.
        var typical =
            all.Take(1000)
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
        var large = Array.FindAll(
            columns,
            column => rows.Count(row => numbers.Read(CellOf(row, column)) is >= 1e-3 and < 1e9) > rows.Count / 2
        );
        var skipped = columns.Length > 2 && large.Length > 1 && IsRowNumber(large[0]) ? 1 : 0;
        frequencyColumn = large.Skip(skipped).FirstOrDefault(columns[0]);
        valueColumns = [.. columns.Except([frequencyColumn, .. large.Take(skipped)])];
    }

    public int RowCount => rows.Count;

    /// <summary>The column of frequencies, counted from 1.</summary>
    public int FrequencyColumn => frequencyColumn + 1;

    /// <summary>The columns that could be the curve, counted from 1.</summary>
    public IReadOnlyList<int> ValueColumns => Array.ConvertAll(valueColumns, column => column + 1);

    /// <summary>The curve as rising rows of frequency and PSD, with 0 where there is no sensitivity.</summary>
    /// <param name="kind">What the values are; null to tell by their size.</param>
    /// <param name="fLow">Where the band begins, in Hz.</param>
    /// <param name="column">The column, counted from 1; null where there is only one to choose.</param>
    /// <param name="notify">Is told what was found.</param>
    public double[][] Read(string? kind, double fLow, int? column, Action<string> notify)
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

        var level = NoiseLevels.Typical(table, fLow);
        var apparent = level switch
        {
            // Every ground-based detector, past or planned, lies well within these.
            > 1e-27 and < 1e-17 => Asd,
            > 1e-54 and < 1e-34 => Psd,
            _ => null,
        };
        var used = kind ?? apparent ?? throw NoKind(level, chosen);
        var reading =
            $"{name}: column {chosen + 1} is read as {Describe(used)}, in {table.Count} rows from {table[0].F:G6} to {table[^1].F:G6} Hz.";
        var hint = $"a characteristic strain, √(f·PSD), set noise.kind (or --kind) to \"{CharacteristicStrain}\".";
        notify(
            (kind, apparent) switch
            {
                (null, Asd) when mentionsCharacteristicStrain => $"{Notices.Warning}{reading} Its header suggests otherwise: for {hint}",
                (null, Asd) => $"{reading} If it is {hint}",
                (Asd or CharacteristicStrain, Psd) or (Psd, Asd) =>
                    $"{Notices.Warning}{reading} That is as noise.kind says, but its values, typically {level:G4}, look like {Describe(apparent!)}.",
                _ => reading,
            }
        );
        return [.. table.Select(row => new[] { row.F, PsdOf(used, row.F, row.Value) is var psd && double.IsFinite(psd) ? psd : 0 })];
    }

    private static string Describe(string kind) =>
        kind switch
        {
            Asd => "an ASD",
            Psd => "a PSD",
            _ => "a characteristic strain",
        };

    private static double PsdOf(string kind, double f, double value) =>
        kind switch
        {
            Psd => value,
            Asd => value * value,
            _ => value * value / f,
        };

    [GeneratedRegex(@"characteristic|\bh_?[cn]\b", RegexOptions.IgnoreCase)]
    private static partial Regex MentionOfCharacteristicStrain();

    private InputException NoKind(double level, int column) =>
        double.IsNaN(level)
            ? InputException.Of("noise.file", name, $"has no usable value in column {column + 1}", "a curve with finite values above 0")
            : new InputException(
                $"noise.kind is missing, and the values of {name} in the band, typically {level:G4}, are those of neither an ASD (1e-23) "
                    + $"nor a PSD (1e-46); give \"{Asd}\", \"{Psd}\" or \"{CharacteristicStrain}\"."
            )
            {
                Field = "noise.kind",
            };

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
