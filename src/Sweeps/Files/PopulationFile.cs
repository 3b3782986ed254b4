using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>A table with a row for each configuration, under a header that names its columns.</summary>
internal static class PopulationFile
{
    private const string Field = "configurations";

    public static ConfigurationSpec[] Read(string name, byte[] bytes, Action<string> notify)
    {
        var table = new TextTable(name, FileKinds.TableText(Field, name, bytes), PopulationColumns.IsKnown);
        if (table.Titles.Count == 0)
        {
            throw InputException.Of(Field, name, "is empty", "a table with the columns m1, m2, spin and kappa");
        }

        var columns = PopulationColumns.Choose(name, table, notify);
        if (table.Rows.Count is 0 or > Limits.Binaries)
        {
            throw InputException.Of(Field, name, $"has {table.Rows.Count} rows under its header", $"from 1 to {Limits.Binaries}");
        }

        if (table.Misfit is { } misfit)
        {
            throw InputException.Of(
                $"{name}, row {misfit.Line}",
                string.Join(", ", misfit.Cells),
                $"has {misfit.Width} cells, but the header on line {table.HeaderLine} names {table.Titles.Count} columns",
                "one cell for each column, and put quotes round a name or cell that holds the separator"
            );
        }

        if (table.CommentLines is [_, ..] comments)
        {
            notify($"{name}: skipping as comments the rows {string.Join(", ", comments.Take(10))}{(comments.Count > 10 ? " and more" : "")}.");
        }

        if (table.TotalLine is { } total)
        {
            notify($"{name}: skipping row {total}, which is labelled as a total or a mean.");
        }

        foreach (var title in columns.Values.Select(column => table.Titles[column]).Where(title => title.IsInDegrees))
        {
            notify($"{name}: {InputException.Printable(title.Text)} is converted from degrees to radians.");
        }

        var numbers = new NumberReader(table.Rows.SelectMany(row => columns.Values.Select(column => row.Cells.ElementAtOrDefault(column) ?? "")));
        return [.. table.Rows.Select(ReadRow)];

        ConfigurationSpec ReadRow(TextRow row) => ConfigurationFields.Read($"{name}, row {row.Line}, column m2", field =>
            {
                var cell = columns.TryGetValue(field.Name, out var column) ? row.Cells.ElementAtOrDefault(column) ?? "" : "";
                return cell.Length == 0 && !field.IsRequired
                    ? null
                    : field.Allowed.Check(InRadians(numbers.Read(cell), table.Titles[column]), $"{name}, row {row.Line}, column {field.Name}", $"\"{cell}\"");
            });
    }

    /// <summary>An angle whose unit is stated is brought within one turn, so that nothing later takes it for degrees.</summary>
    private static double? InRadians(double? value, ColumnTitle title) =>
        value is not { } angle ? null
        : title.IsInDegrees ? double.DegreesToRadians(angle % 360)
        : title.IsInRadians ? angle % Math.Tau
        : angle;
}
