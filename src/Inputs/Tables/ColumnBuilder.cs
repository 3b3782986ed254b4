namespace SpikyFunctions.Inputs.Tables;

/// <summary>Gathers a column cell by cell. Text is kept only where there is no number, and once for a run of equal cells.</summary>
internal sealed class ColumnBuilder
{
    private readonly RowSet rows;
    private readonly double[] numbers;
    private string?[]? texts;
    private string last = "";

    public ColumnBuilder(RowSet rows)
    {
        this.rows = rows;
        Array.Fill(numbers = new double[rows.Count], double.NaN);
    }

    /// <summary>Sets the cell of one of the table's rows, if that row is wanted.</summary>
    public void Set(int row, double number, ReadOnlySpan<char> text)
    {
        var place = rows.PlaceOf(row);
        if (place < 0)
        {
            return;
        }

        numbers[place] = number;
        if (double.IsNaN(number) && !text.IsEmpty)
        {
            last = text.SequenceEqual(last) ? last : text.ToString();
            (texts ??= new string?[numbers.Length])[place] = last;
        }
    }

    public TableColumn Build() => new(numbers, row => double.IsNaN(numbers[row]) ? texts?[row] ?? "" : $"{numbers[row]}");
}
