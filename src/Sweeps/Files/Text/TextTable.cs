using System.Collections;
using System.Text.RegularExpressions;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.Sweeps.Files.Text;

/// <summary>A table in text: its header, wherever and however it is written, and the rows under it, of which only the places are kept.</summary>
internal sealed partial class TextTable : ITable
{
    private const int LinesSearched = 1000;
    private const int RowsSampled = 50;

    private readonly string name;
    private readonly Action<string> notify;
    private readonly Header header;
    private readonly TextLines text;
    private readonly List<LineStart> rows = [];

    // The lines under the header that are comments. A first column of names such as "#12" would make rows look so.
    private readonly List<int> commentLines = [];

    // The line of a spreadsheet's last row of totals, which is left out.
    private readonly int? totalLine;

    // Callers ask for the cells of one row after another.
    private TextRow? lastRead;

    /// <remarks>The header is the line with the most titles that the request knows.</remarks>
    /// <exception cref="InputException">A quote is never closed.</exception>
    public TextTable(TextLines text, TableRequest request)
    {
        (_, name, var isKnown, notify) = request;
        this.text = text;
        header = FindHeader(text.Text(TextLines.First, 2 * LinesSearched), isKnown);
        var titles = header.Titles.ConvertAll(ColumnTitle.Of);
        for (var start = text.After(TextLines.First, header.Line); titles.Count > 0 && !text.IsEnd(start);)
        {
            var row = text.Row(start, header.Separator, out var next);
            if (row is not null && !row.Cells.SequenceEqual(header.Titles))
            {
                rows.Add(start);
            }
            else if (DelimitedText.IsComment(text.Text(start, 1)))
            {
                commentLines.Add(start.Line);
            }

            start = next;
        }

        if (rows.Count > 1 && RowAt(0) is var units && IsRowOfUnits(units, titles, isKnown))
        {
            titles = [.. titles.Select((title, column) => title.With(units.Cells.ElementAtOrDefault(column) ?? ""))];
            rows.RemoveAt(0);
        }

        if (rows.Count > 1 && RowAt(rows.Count - 1) is var last && TotalLabel().IsMatch(last.Cells.First(cell => cell.Length > 0)))
        {
            totalLine = last.Line;
            rows.RemoveAt(rows.Count - 1);
        }

        Titles = titles;
    }

    public IReadOnlyList<ColumnTitle> Titles { get; }

    public int RowCount => rows.Count;

    public string HeaderPlace => $"{name}, row {header.Line}";

    public string PlaceOf(int row) => $"{name}, row {rows[row].Line}";

    public TableColumn[] Read(IReadOnlyList<int> columns)
    {
        var numbers = NumbersOf(columns);
        if (commentLines.Count > 0)
        {
            notify(
                $"{name}: skipping as comments the rows {string.Join(", ", commentLines.Take(10))}{(commentLines.Count > 10 ? " and more" : "")}."
            );
        }

        if (totalLine is not null)
        {
            notify($"{name}: skipping row {totalLine}, which is labelled as a total or a mean.");
        }

        return [.. columns.Select((column, k) => new TableColumn(numbers[k], row => CellOf(RowAt(row), column)))];
    }

    private static string CellOf(TextRow row, int column) => column < row.Cells.Count ? row.Cells[column] : "";

    private TextRow RowAt(int row) =>
        lastRead = lastRead is { } last && last.Line == rows[row].Line ? last : text.Row(rows[row], header.Separator, out _)!;

    /// <summary>Cells such as "1,250" wait for a second pass, when the others have shown what the decimal mark is.</summary>
    private double[][] NumbersOf(IReadOnlyList<int> columns)
    {
        double[][] numbers = [.. columns.Select(_ => new double[rows.Count])];
        var (reader, doubtful) = (new NumberReader([]), new BitArray(rows.Count));
        for (var row = 0; row < rows.Count; row++)
        {
            var cells = FittingRowAt(row);
            for (var k = 0; k < numbers.Length; k++)
            {
                var cell = CellOf(cells, columns[k]);
                if (NumberReader.IsDoubtful(cell))
                {
                    doubtful[row] = true;
                }
                else
                {
                    numbers[k][row] = reader.Learn(cell) ?? double.NaN;
                }
            }
        }

        foreach (var row in Enumerable.Range(0, rows.Count).Where(doubtful.Get))
        {
            for (var k = 0; k < numbers.Length; k++)
            {
                if (CellOf(RowAt(row), columns[k]) is var cell && NumberReader.IsDoubtful(cell))
                {
                    numbers[k][row] = reader.Read(cell) ?? double.NaN;
                }
            }
        }

        return numbers;
    }

    /// <summary>With a cell too few or too many, the others may stand under the wrong titles.</summary>
    private TextRow FittingRowAt(int row) =>
        RowAt(row) is var cells && header.Fits(cells)
            ? cells
            : throw InputException.Of(
                PlaceOf(row),
                string.Join(", ", cells.Cells),
                $"has {cells.Width} cells, but the header on line {header.Line} names {Titles.Count} columns",
                "one cell for each column, and put quotes round a name or cell that holds the separator"
            );

    /// <summary>A line of data is preferred to a comment, as NumPy writes headers, and a later comment to an earlier one.</summary>
    private static Header FindHeader(string text, Func<ColumnTitle, bool> isKnown)
    {
        var candidates = Candidates(text)
            .Select(header => (Header: header, Known: header.Titles.Select(ColumnTitle.Of).Count(isKnown)))
            .ToList();
        var enough = Math.Min(2, candidates.Select(candidate => candidate.Known).DefaultIfEmpty().Max());
        return (
                from candidate in candidates
                where candidate.Known >= enough
                from separator in DelimitedText.Separators.OrderBy(separator => separator != candidate.Header.Separator)
                let header = candidate.Header with
                {
                    Separator = separator,
                }
                orderby header.IsComment, header.FitsMostOf(text) descending, candidate.Known descending, header.IsComment
                    ? -header.Line
                    : 0
                select header
            ).FirstOrDefault() ?? new Header([], 1, text.Length, ',', IsComment: false);
    }

    /// <summary>Each opening line, split in each way.</summary>
    private static IEnumerable<Header> Candidates(string text)
    {
        var (at, dataLines) = (0, 0);
        for (var line = 1; line <= LinesSearched && dataLines < RowsSampled && at < text.Length; line++)
        {
            var end = text.IndexOf('\n', at) is var found and >= 0 ? found : text.Length;
            var content = text[at..end];
            var isComment = DelimitedText.IsComment(content);
            at = end + 1;
            dataLines += isComment ? 0 : 1;
            foreach (var separator in DelimitedText.Separators)
            {
                var bare = isComment ? content.TrimStart().TrimStart('#', '%') : content;
                if (DelimitedText.Rows(null, bare, separator, trailingComments: false).FirstOrDefault() is { Cells: var cells })
                {
                    foreach (var titles in separator == DelimitedText.Blanks ? Readings(cells, isComment) : [cells])
                    {
                        yield return new Header(titles, line, at, separator, isComment);
                    }
                }
            }
        }
    }

    /// <summary>Between blanks, "age (Gyr)" is one title, but "[Fe/H]" may be a title of its own; the rows decide.</summary>
    private static IEnumerable<List<string>> Readings(List<string> words, bool isComment)
    {
        var joined = new List<string>();
        foreach (var word in words)
        {
            var isOpen = joined is [.., var last] && last.Count(c => c is '(' or '[') > last.Count(c => c is ')' or ']');
            if (isOpen || (joined.Count > 0 && word is ['(' or '[', ..]))
            {
                joined[^1] += $" {word}";
            }
            else
            {
                joined.Add(word);
            }
        }

        return isComment && joined is [[.., ':'], _, ..] ? [joined, words, joined[1..]] : [joined, words];
    }

    /// <summary>Such a row has no number, and under each title that matters a unit, a dash or nothing.</summary>
    private static bool IsRowOfUnits(TextRow row, List<ColumnTitle> titles, Func<ColumnTitle, bool> isKnown) =>
        titles
            .Zip(row.Cells)
            .Where(pair => isKnown(pair.First))
            .All(pair =>
                (pair.First with { Unit = "" }).With(pair.Second) is var title
                && (title.IsPlain || title.IsInDegrees || title.IsInRadians || title.IsInSolarMasses)
            ) && !row.Cells.Exists(NumberReader.IsNumber);

    [GeneratedRegex("^((grand )?totals?|sum|mean|average):?$", RegexOptions.IgnoreCase)]
    private static partial Regex TotalLabel();

    /// <summary>One reading of a line as the header. The rows begin at <paramref name="BodyAt"/>, and may have a separator of their own.</summary>
    private sealed record Header(List<string> Titles, int Line, int BodyAt, char Separator, bool IsComment)
    {
        /// <summary>Empty cells at the end of a row may go beyond the header, as spreadsheets leave them.</summary>
        public bool Fits(TextRow row) => row.Cells.Count <= Titles.Count && Titles.Count <= row.Width;

        public bool FitsMostOf(string text) =>
            DelimitedText.Rows(null, text, Separator, trailingComments: false, BodyAt).Take(RowsSampled).Sum(row => Fits(row) ? 1 : -1)
            >= 0;
    }
}
