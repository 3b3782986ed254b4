using System.Xml;

namespace SpikyFunctions.Inputs.Tables.LigoLw;

/// <summary>One Table element. A first pass through the file counts its rows, and a second keeps the columns that are asked for.</summary>
/// <param name="document">The file.</param>
/// <param name="request">What is wanted of it.</param>
/// <param name="group">The table's name.</param>
/// <param name="ordinal">How many tables stand before it.</param>
internal sealed class LigoLwTable(LigoLwDocument document, TableRequest request, string group, int ordinal) : ITable
{
    private readonly List<ColumnTitle> titles = [];
    private bool hasStream;

    public string Group => group;

    public IReadOnlyList<ColumnTitle> Titles => titles;

    public int RowCount { get; private set; }

    public string HeaderPlace => $"{request.Name}, table {InputException.Printable(group)}";

    public string PlaceOf(int row) => $"{HeaderPlace}, row {row + 1}";

    /// <summary>Takes note of one of the table's elements, in the first pass.</summary>
    public void Survey(XmlReader xml)
    {
        if (xml.Name is "Column" or "Stream" && hasStream)
        {
            throw document.Fault($"has a {xml.Name} after the rows of {InputException.Printable(group)}", "a file as LALSuite writes it");
        }

        if (xml.Name == "Column")
        {
            titles.Add(ColumnTitle.Of(LigoLwDocument.NameOf(xml)));
        }
        else if (xml.Name == "Stream" && titles.Count > 0)
        {
            (hasStream, RowCount) = (true, CountRows(new StreamCells(xml, document)));
        }
    }

    public TableColumn[] Read(IReadOnlyList<int> columns, RowSet rows)
    {
        var kept = new ColumnBuilder?[titles.Count];
        foreach (var column in columns)
        {
            kept[column] ??= new ColumnBuilder(rows);
        }

        var table = -1;
        document.Walk(xml =>
        {
            table += xml.Name == "Table" ? 1 : 0;
            if (table != ordinal || xml.Name != "Stream" || RowCount == 0)
            {
                return RowCount > 0;
            }

            var cells = new StreamCells(xml, document);
            for (var row = 0; row < RowCount; row++)
            {
                for (var column = 0; column < kept.Length && cells.MoveNext(); column++)
                {
                    kept[column]?.Set(row, cells.Number, cells.Text);
                }
            }

            return false;
        });
        return [.. columns.Select(column => kept[column]!.Build())];
    }

    /// <summary>
    /// A cell too few or too many would put all later ones under the wrong titles. So where the first row fills a line, as every
    /// writer has it, no line may begin within a row.
    /// </summary>
    private int CountRows(StreamCells cells)
    {
        var (count, hasRowsInLines) = (0, true);
        for (; cells.MoveNext(); count++)
        {
            request.CheckRows(count / titles.Count + 1);
            if (cells.BeginsLine && count % titles.Count != 0)
            {
                hasRowsInLines = hasRowsInLines && count > titles.Count ? throw Misfit((count - 1) / titles.Count) : false;
            }
        }

        // Some writers put no delimiter after a last cell that is empty.
        var (rows, rest) = Math.DivRem(count, titles.Count);
        return rest == 0 ? rows
            : rest == titles.Count - 1 && hasRowsInLines && cells.EndsWithDelimiter ? rows + 1
            : throw Misfit(rows);
    }

    private InputException Misfit(int row) =>
        document.Fault(
            $"has a cell too few or too many in the table {InputException.Printable(group)}, in or before row {row + 1}",
            $"{titles.Count} cells in each row, one for each Column"
        );
}
