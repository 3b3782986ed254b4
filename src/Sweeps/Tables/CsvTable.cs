using nietras.SeparatedValues;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>A column: its name, and how a row's cell is found.</summary>
internal sealed record Column<TRow>(string Name, Func<TRow, double?>? Number, Func<TRow, string>? Word = null)
{
    /// <summary>Whether its numbers are integers, for the formats that have types.</summary>
    public bool IsWhole { get; init; }
}

internal static class Column
{
    /// <summary>A column that may quote a user's file, or its name.</summary>
    public static Column<TRow> OfText<TRow>(string name, Func<TRow, string?> of) => new(name, null, row => AsText(of(row) ?? ""));

    /// <summary>A cell that no spreadsheet takes for a formula.</summary>
    public static string AsText(string text) =>
        InputException.Printable(text, 1000) is var plain && (plain is not [var first, ..] || char.IsLetterOrDigit(first) || first == '_')
            ? plain
            : $"'{plain}";
}

/// <summary>Writes rows as they come. Numbers carry all their digits; one that does not exist is an empty cell.</summary>
internal sealed class CsvTable<TRow> : IDisposable
{
    private readonly StreamWriter text;
    private readonly SepWriter writer;
    private readonly IReadOnlyList<Column<TRow>> columns;

    public CsvTable(Stream stream, IReadOnlyList<Column<TRow>> columns, bool withHeader = true)
    {
        this.columns = columns;
        text = new StreamWriter(stream, bufferSize: 1 << 15) { NewLine = "\n" };
        writer = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = withHeader }).To(text, leaveOpen: true);
        writer.Header.Add(columns.Select(column => column.Name).ToArray());
        if (withHeader)
        {
            writer.Header.Write();
        }
    }

    public void Add(TRow values)
    {
        using var row = writer.NewRow();
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].Number?.Invoke(values) is { } number && double.IsFinite(number))
            {
                row[i].Format(number);
            }
            else
            {
                row[i].Set(columns[i].Word?.Invoke(values) ?? "");
            }
        }
    }

    public void Dispose()
    {
        writer.Dispose();
        text.Dispose();
    }
}
