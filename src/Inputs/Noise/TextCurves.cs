using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Inputs.Tables.Text;

namespace SpikyFunctions.Inputs.Noise;

/// <summary>Noise curves in text: a column of frequencies, and one or more of values, under any title and header.</summary>
/// <remarks>A first pass counts the rows, and keeps a sample of them that shows what the columns are. A second reads one curve.</remarks>
internal sealed partial class TextCurves
{
    private const int OpeningLines = 20_000;
    private const int OpeningRows = 1000;
    private const int MostSampled = 20_000;

    private readonly string name;
    private readonly IEnumerable<TextRow> rows;
    private readonly List<(int Number, TextRow Row)> sample = [];
    private readonly int count;
    private readonly NumberReader numbers;
    private readonly int frequencyColumn;
    private readonly int fewest;
    private readonly int widest;

    public TextCurves(string name, ReadOnlyMemory<byte> content)
    {
        this.name = name;
        var text = new TextLines(name, content);
        var opening = text.Text(TextLines.First, OpeningLines);
        IEnumerable<TextRow> Opening(char separator) => DelimitedText.Rows(opening, separator, trailingComments: true).Take(OpeningRows);
        var separator = DelimitedText.Separators.MaxBy(candidate => Opening(candidate).Sum(Score));
        var (typical, header) = FindData([.. Opening(separator)]);
        var columns = Numeric(typical);
        widest = columns.Length == typical.Cells.Count ? columns.Length : int.MaxValue;
        rows = text.Rows(TextLines.First, separator, trailingComments: true).Select(line => line.Row).OfType<TextRow>().Skip(header);
        count = Survey();

        numbers = new NumberReader(sample.SelectMany(item => columns.Select(column => CellOf(item.Row, column))));
        var large = Array.FindAll(columns, column => sample.Count(item => At(item.Row, column) is >= 1e-3 and < 1e9) > sample.Count / 2);
        var skipped = columns.Length > 2 && large.Length > 1 && IsRowNumber(large[0]) ? 1 : 0;
        frequencyColumn = large.Skip(skipped).FirstOrDefault(columns[0]);
        fewest = columns[^1] + 1;
        var near = sample.MinBy(item => Math.Abs((At(item.Row, frequencyColumn) ?? 0) - 100)).Row;
        All =
        [
            .. from column in columns.Except([frequencyColumn, .. large.Take(skipped)])
            select new StoredCurve(ColumnTitle.OfNumber(column + 1), ColumnTitle.OfNumber(frequencyColumn + 1), () => Read(column))
            {
                Column = column + 1,
                Glimpse = (At(near, frequencyColumn) ?? double.NaN, At(near, column) ?? double.NaN),
                MayBeCharacteristic = MentionOfCharacteristicStrain().IsMatch(opening.AsSpan(0, Math.Min(opening.Length, 2000))),
            },
        ];
    }

    public IReadOnlyList<StoredCurve> All { get; }

    private static int[] Numeric(TextRow row) =>
        [.. Enumerable.Range(0, row.Cells.Count).Where(column => NumberReader.IsNumber(row.Cells[column]))];

    private static int Score(TextRow row) =>
        Numeric(row) switch
        {
            { Length: < 2 } => 0,
            var found when found.Length == row.Cells.Count => 4,
            [0, 1, ..] => 2,
            _ => 1,
        };

    private static string CellOf(TextRow row, int column) => row.Cells.ElementAtOrDefault(column) ?? "";

    [GeneratedRegex(@"characteristic|\bh_?[cn]\b", RegexOptions.IgnoreCase)]
    private static partial Regex MentionOfCharacteristicStrain();

    /// <summary>The data are the commonest kind of row with two numbers or more. Columns of text are passed over.</summary>
    private (TextRow Typical, int RowsAbove) FindData(List<TextRow> opening)
    {
        var typical =
            opening.Where(row => Score(row) > 0).GroupBy(row => string.Join(',', Numeric(row))).MaxBy(kind => kind.Sum(Score))?.First()
            ?? throw InputException.Of(
                NoiseFile.Field,
                name,
                "has no row of two or more numbers",
                "a text file with a frequency and an ASD or PSD on each line"
            );
        var (columns, first) = (Numeric(typical), opening.IndexOf(typical));

        // A line just above that has most of its numbers is a spoilt first row, not a header.
        bool IsSpoiltData(TextRow row) =>
            row.Cells.Count == typical.Cells.Count ? Numeric(row).Intersect(columns).Count() >= columns.Length - 1 : Score(row) == 4;
        while (first > 0 && IsSpoiltData(opening[first - 1]))
        {
            first--;
        }

        return (typical, first);
    }

    /// <summary>Counts the rows. The sample stays evenly spread, since every other row of it goes whenever it is full.</summary>
    private int Survey()
    {
        var (number, stride) = (0, 1);
        foreach (var row in rows)
        {
            if (sample.Count == MostSampled)
            {
                stride *= 2;
                sample.RemoveAll(item => item.Number % stride != 0);
            }

            if (number % stride == 0)
            {
                sample.Add((number, row));
            }

            number = StoredCurve.CheckRows(name, number + 1);
        }

        return number;
    }

    private double? At(TextRow row, int column) => numbers.Read(CellOf(row, column));

    /// <summary>Data frames are saved with their rows numbered, ahead of the frequencies.</summary>
    private bool IsRowNumber(int column) =>
        At(sample[0].Row, column) is (0 or 1) and var start && sample.TrueForAll(item => At(item.Row, column) == start + item.Number);

    private NoiseRows Read(int column)
    {
        var (frequencies, values) = (new double[count], new double[count]);
        foreach (var (number, row) in rows.Index())
        {
            frequencies[number] = Cell(row, frequencyColumn, "a frequency in Hz, from 0");
            values[number] = Cell(row, column, "an ASD or PSD; 0 or inf for no sensitivity");
        }

        return new(frequencies, values, number => $"line {rows.ElementAt(number).Line}");
    }

    private double Cell(TextRow row, int column, string allowed)
    {
        // With a cell too few or too many, the others may have slipped into the wrong columns.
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
}
