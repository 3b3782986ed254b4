using System.Text.RegularExpressions;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.Sweeps.Files.Text;

/// <summary>A table in text: its header, wherever and however it is written, and the rows under it.</summary>
internal sealed partial class TextTable : ITable
{
    private const int LinesSearched = 1000;
    private const int RowsSampled = 50;

    private readonly string name;
    private readonly Action<string> notify;
    private readonly Header header;
    private readonly List<TextRow> rows;

    // The lines under the header that are comments. A first column of names such as "#12" would make rows look so.
    private readonly List<int> commentLines;

    // The line of a spreadsheet's last row of totals, which is left out.
    private readonly int? totalLine;

    /// <remarks>The header is the line with the most titles that the request knows.</remarks>
    /// <exception cref="InputException">A quote is never closed.</exception>
    public TextTable(string text, TableRequest request)
    {
        (_, name, var isKnown, notify) = request;
        header = FindHeader(text, isKnown);
        var titles = header.Titles.ConvertAll(ColumnTitle.Of);
        rows = header.RowsOf(name, text).Where(row => !row.Cells.SequenceEqual(header.Titles)).ToList();
        var lines = text.Split('\n');
        commentLines =
        [
            .. Enumerable
                .Range(1, lines.Length)
                .Skip(header.Line)
                .Where(line => DelimitedText.IsComment(lines[line - 1]))
                .Except(rows.Select(row => row.Line)),
        ];
        if (rows is [var units, _, ..] && IsRowOfUnits(units, titles, isKnown))
        {
            titles = [.. titles.Select((title, column) => title.With(units.Cells.ElementAtOrDefault(column) ?? ""))];
            rows.RemoveAt(0);
        }

        if (rows is [_, .., var last] && TotalLabel().IsMatch(last.Cells.First(cell => cell.Length > 0)))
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
        // With a cell too few or too many, the others may stand under the wrong titles.
        if (rows.FindIndex(row => !header.Fits(row)) is var misfit and >= 0)
        {
            throw InputException.Of(
                PlaceOf(misfit),
                string.Join(", ", rows[misfit].Cells),
                $"has {rows[misfit].Width} cells, but the header on line {header.Line} names {Titles.Count} columns",
                "one cell for each column, and put quotes round a name or cell that holds the separator"
            );
        }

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

        string TextOf(int row, int column) => rows[row].Cells.ElementAtOrDefault(column) ?? "";
        var numbers = new NumberReader(Enumerable.Range(0, rows.Count).SelectMany(row => columns.Select(column => TextOf(row, column))));
        double[] NumbersOf(int column) =>
            [.. Enumerable.Range(0, rows.Count).Select(row => numbers.Read(TextOf(row, column)) ?? double.NaN)];
        return [.. columns.Select(column => new TableColumn(NumbersOf(column), row => TextOf(row, column)))];
    }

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
        public IEnumerable<TextRow> RowsOf(string? name, string text) =>
            DelimitedText.Rows(name, text, Separator, trailingComments: false, BodyAt, Line + 1);

        /// <summary>Empty cells at the end of a row may go beyond the header, as spreadsheets leave them.</summary>
        public bool Fits(TextRow row) => row.Cells.Count <= Titles.Count && Titles.Count <= row.Width;

        public bool FitsMostOf(string text) => RowsOf(null, text).Take(RowsSampled).Sum(row => Fits(row) ? 1 : -1) >= 0;
    }
}
