namespace SpikyFunctions.Sweeps.Files;

/// <summary>Gathers a column cell by cell. Text is kept only where there is no number, and once for a run of equal cells.</summary>
internal sealed class ColumnBuilder
{
    private readonly double[] numbers;
    private string?[]? texts;
    private string last = "";

    public ColumnBuilder(int rows) => Array.Fill(numbers = new double[rows], double.NaN);

    public void Set(int row, double number, ReadOnlySpan<char> text)
    {
        numbers[row] = number;
        if (double.IsNaN(number) && !text.IsEmpty)
        {
            last = text.SequenceEqual(last) ? last : text.ToString();
            (texts ??= new string?[numbers.Length])[row] = last;
        }
    }

    public TableColumn Build() => new(numbers, row => double.IsNaN(numbers[row]) ? texts?[row] ?? "" : $"{numbers[row]}");
}
