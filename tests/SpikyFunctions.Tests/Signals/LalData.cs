using System.Globalization;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Signals;

/// <summary>The values that LALSuite gave, in tests/Data/lal.</summary>
internal static class LalData
{
    public static string PathOf(string file) => Repository.PathOf($"tests/Data/lal/{file}");

    public static List<Dictionary<string, double>> Rows(string file)
    {
        var lines = File.ReadLines(PathOf(file)).Select(line => line.Split(',')).ToList();
        return
        [
            .. lines
                .Skip(1)
                .Select(cells => lines[0].Zip(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))).ToDictionary()),
        ];
    }

    public static Binary BinaryOf(Dictionary<string, double> row) =>
        new(row["m1"], row["m2"], row["spin"], row["kappa"])
        {
            Second = new(row["spin2"], row["kappa2"], row["phi12"]),
            FRef = row["fRef"],
        };

    public static Orientation OrientationOf(Dictionary<string, double> row) =>
        new(row["cosTheta"], row["phi"], row["cosThetaJ"], row["phiJ"], row["alpha"]);
}
