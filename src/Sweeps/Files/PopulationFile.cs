using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>A table with a row for each configuration, under a header that names its columns.</summary>
internal static class PopulationFile
{
    private const string Field = "configurations";

    public static Population Read(PopulationRequest request, Action<string> notify)
    {
        var rows = Read(request.Name, request.Content, notify, request.HasTwoSpins is true);
        return new Population(rows, [], request.HasTwoSpins is true);
    }

    public static ConfigurationSpec[] Read(string name, byte[] bytes, Action<string> notify, bool hasTwoSpins = false)
    {
        var known = new PopulationColumns(hasTwoSpins);
        var table = FileKinds.OpenTable(bytes, new TableRequest(Field, name, known.IsKnown, notify));
        if (table.Titles.Count == 0)
        {
            throw InputException.Of(Field, name, "is empty", "a table with the columns m1, m2, spin and kappa");
        }

        var columns = known.Choose(name, table, notify);
        if (table.RowCount is 0 or > Limits.Binaries)
        {
            throw InputException.Of(Field, name, $"has {table.RowCount} rows under its header", $"from 1 to {Limits.Binaries}");
        }

        var cells = columns.Values.Zip(table.Read([.. columns.Values])).ToDictionary();
        foreach (var title in columns.Values.Select(column => table.Titles[column]).Where(title => title.IsInDegrees))
        {
            notify($"{name}: {InputException.Printable(title.Text)} is converted from degrees to radians.");
        }

        return [.. Enumerable.Range(0, table.RowCount).Select(ReadRow)];

        ConfigurationSpec ReadRow(int row) =>
            ConfigurationFields.Read(
                $"{table.PlaceOf(row)}, column m2",
                hasTwoSpins,
                field =>
                {
                    var (number, text) = columns.TryGetValue(field.Name, out var column)
                        ? (cells[column].Numbers[row], cells[column].TextOf(row))
                        : (double.NaN, "");
                    return text.Length == 0 && !field.IsRequired
                        ? null
                        : field.Allowed.Check(
                            InRadians(number, table.Titles[column]),
                            $"{table.PlaceOf(row)}, column {field.Name}",
                            $"\"{text}\""
                        );
                }
            );
    }

    /// <summary>An angle whose unit is stated is brought within one turn, so that nothing later takes it for degrees.</summary>
    private static double? InRadians(double? value, ColumnTitle title) =>
        value is not { } angle ? null
        : title.IsInDegrees ? double.DegreesToRadians(angle % 360)
        : title.IsInRadians ? angle % Math.Tau
        : angle;
}
