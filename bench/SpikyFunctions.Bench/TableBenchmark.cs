using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The whole of <c>spiky run --dry-run</c>, which reads a table, converts and packs its rows, and estimates their cost.</summary>
internal static class TableBenchmark
{
    public static async Task<bool> RunAsync()
    {
        var folder = Directory.CreateTempSubdirectory("spiky-bench-");
        try
        {
            var (few, many) = (await ReadAsync(folder, 100_000), await ReadAsync(folder, 1_000_000));
            var card = new Scorecard();
            Scorecard.Header("100,000 rows (s)", "1,000,000 rows (s)", "ratio", "peak memory (MB)");
            Scorecard.Row(
                $"{few.Seconds:F1}",
                $"{many.Seconds:F1}",
                card.Target($"{many.Seconds / few.Seconds:F1}", many.Seconds <= 12 * few.Seconds),
                card.Target($"{many.PeakMegabytes.Values.Max():F0}", many.PeakMegabytes.Values.Max() < 1000)
            );
            return card.AllMet;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Black hole-neutron star injections in LAL's names, as text.</summary>
    private static async Task<Measurement> ReadAsync(DirectoryInfo folder, int rows)
    {
        const string Header = "mass1,mass2,spin1x,spin1y,spin1z,spin2x,spin2y,spin2z,inclination,coa_phase,longitude,latitude,polarization";
        (double Low, double Width)[] ranges =
        [
            (5, 10),
            (1.2, 1),
            .. Enumerable.Repeat((-0.5, 1.0), 3),
            .. Enumerable.Repeat((-0.02, 0.04), 3),
            (0, 3),
            (0, 6),
            (0, 6),
            (-1.5, 3),
            (0, 3),
        ];
        var random = new SplitMix64(1);
        string Row(int row) =>
            string.Join(',', ranges.Select((range, k) => $"{range.Low + range.Width * random.Uniform(16L * row + k):F7}"));

        var spec = Path.Combine(folder.FullName, "spec.json");
        await File.WriteAllLinesAsync(Path.Combine(folder.FullName, "table.csv"), Enumerable.Range(0, rows).Select(Row).Prepend(Header));
        await File.WriteAllTextAsync(spec, """{ "configurations": "table.csv" }""");
        return await Measurement.OfAsync(null, [Repository.Spiky, "run", spec, "--dry-run"]);
    }
}
