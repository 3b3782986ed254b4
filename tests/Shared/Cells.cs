using System.Globalization;

namespace SpikyFunctions.Testing;

internal static class Cells
{
    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);
}
