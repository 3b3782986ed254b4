using System.Collections;
using System.Text.RegularExpressions;

namespace SpikyFunctions.Inputs.Tables.Text;

/// <summary>A table in text. A first pass counts the rows under its header, and a second keeps the numbers that are asked for.</summary>
internal sealed partial class TextTable : ITable
{
    private const int CommentsListed = 10;

    private readonly TableRequest request;
    private readonly TextHeader header;
    private readonly TextLines text;
    private readonly LineStart body;
    private readonly Lazy<int> count;

    // The first lines under the header that are comments. A first column of names such as "#12" would make rows look so.
    private readonly List<int> commentLines = [];

    // The line of a spreadsheet's last row of totals, which is left out.
    private int? totalLine;

    // The rows that were read, and where each begins.
    private RowSet read = RowSet.All(0);
    private LineStart[] starts = [];

    // Callers ask for the cells of one row after another.
    private TextRow? lastRead;

    /// <exception cref="InputException">A quote is never closed.</exception>
    public TextTable(TextLines text, TableRequest request)
    {
        (this.text, this.request, count) = (text, request, new(Count));
        header = TextHeader.Find(text, request.IsKnown);
        body = text.After(TextLines.First, header.Line);
        var titles = header.Titles.ConvertAll(ColumnTitle.Of);
        if (Rows().Take(2).ToList() is [var (start, units), _] && IsRowOfUnits(units, titles, request.IsKnown))
        {
            titles = [.. titles.Select((title, column) => title.With(CellOf(units, column)))];
            text.Row(start, header.Separator, out body);
        }

        Titles = titles;
    }

    public IReadOnlyList<ColumnTitle> Titles { get; }

    public bool HasHeader => !header.IsMadeUp;

    public int RowCount => count.Value;

    public string HeaderPlace => HasHeader ? $"{request.Name}, row {header.Line}" : request.Name;

    public string PlaceOf(int row) => $"{request.Name}, row {starts[read.PlaceOf(row)].Line}";

    public TableColumn[] Read(IReadOnlyList<int> columns, RowSet rows)
    {
        (read, starts) = (rows, new LineStart[rows.Count]);
        var numbers = NumbersOf(columns);
        if (!HasHeader)
        {
            request.Notify($"{request.Name}: it has no header, so row {header.Line + 1} is read as data.");
        }

        if (commentLines.Count > 0)
        {
            var lines = string.Join(", ", commentLines.Take(CommentsListed)) + (commentLines.Count > CommentsListed ? " and more" : "");
            request.Notify($"{request.Name}: skipping as comments the rows {lines}.");
        }

        if (totalLine is not null)
        {
            request.Notify($"{request.Name}: skipping row {totalLine}, which is labelled as a total or a mean.");
        }

        return [.. columns.Select((column, k) => new TableColumn(numbers[k], place => CellOf(RowAt(place), column)))];
    }

    private static string CellOf(TextRow row, int column) => column < row.Cells.Count ? row.Cells[column] : "";

    /// <summary>Files that were joined have the header again.</summary>
    private bool IsData(TextRow? row) => row is not null && !row.Cells.SequenceEqual(header.Titles);

    private IEnumerable<(LineStart Start, TextRow? Row)> Lines() => header.Titles.Count > 0 ? text.Rows(body, header.Separator) : [];

    private IEnumerable<(LineStart Start, TextRow Row)> Rows() => Lines().Where(line => IsData(line.Row))!;

    private int Count()
    {
        var (rows, last) = (0, (TextRow?)null);
        foreach (var (start, row) in Lines())
        {
            if (IsData(row))
            {
                // The last row may turn out to be a total.
                (rows, last) = (request.CheckRows(rows) + 1, row);
            }
            else if (commentLines.Count <= CommentsListed && DelimitedText.IsComment(text.Text(start, 1)))
            {
                commentLines.Add(start.Line);
            }
        }

        totalLine = rows > 1 && TotalLabel().IsMatch(last!.Cells.First(cell => cell.Length > 0)) ? last.Line : null;
        return request.CheckRows(totalLine is null ? rows : rows - 1);
    }

    private TextRow RowAt(int place) =>
        lastRead = lastRead is { } last && last.Line == starts[place].Line ? last : text.Row(starts[place], header.Separator, out _)!;

    /// <summary>Cells such as "1,250" wait for another pass, when the others have shown what the decimal mark is.</summary>
    private double[][] NumbersOf(IReadOnlyList<int> columns)
    {
        double[][] numbers = [.. columns.Select(_ => new double[read.Count])];
        var (reader, doubtful) = (new NumberReader([]), new BitArray(read.Count));
        foreach (var (place, (start, cells)) in Rows().Take(RowCount).Where((_, row) => read.PlaceOf(row) >= 0).Index())
        {
            starts[place] = header.Fits(cells) ? start : throw Misfit(cells);
            for (var k = 0; k < numbers.Length; k++)
            {
                var cell = CellOf(cells, columns[k]);
                if (NumberReader.IsDoubtful(cell))
                {
                    doubtful[place] = true;
                }
                else
                {
                    numbers[k][place] = reader.Learn(cell) ?? double.NaN;
                }
            }
        }

        foreach (var place in Enumerable.Range(0, read.Count).Where(doubtful.Get))
        {
            for (var k = 0; k < numbers.Length; k++)
            {
                if (CellOf(RowAt(place), columns[k]) is var cell && NumberReader.IsDoubtful(cell))
                {
                    numbers[k][place] = reader.Read(cell) ?? double.NaN;
                }
            }
        }

        return numbers;
    }

    /// <summary>With a cell too few or too many, the others may stand under the wrong titles.</summary>
    private InputException Misfit(TextRow row) =>
        InputException.Of(
            $"{request.Name}, row {row.Line}",
            string.Join(", ", row.Cells),
            $"has {row.Width} cells, but "
                + (HasHeader ? $"the header on line {header.Line} names {Titles.Count} columns" : $"the first row has {Titles.Count}"),
            "one cell for each column, and put quotes round a name or cell that holds the separator"
        );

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
}
