using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Noise;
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
            Console.WriteLine();
            Scorecard.Header("under a heap of 600 MB", "seconds", "peak memory (MB)");
            const string Sampled = """ "configurations": { "file": "f", "rows": 200 } """;
            await WithinHeapAsync(folder, "200 of 3,000,000 rows", Table(3_000_000), Sampled);
            await WithinHeapAsync(
                folder,
                "a PSD of 4,194,304 rows",
                Enumerable.Range(1, 1 << 22).Select(row => $"{row / 512.0:E18} {NoiseCurve.AdvancedLigo.Psd(row / 512.0):E18}"),
                """ "binaries": { "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0 }, "noise": { "file": "f" } """
            );
            return card.AllMet;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>A run that needs more fails, and so does the benchmark.</summary>
    private static async Task WithinHeapAsync(DirectoryInfo folder, string name, IEnumerable<string> lines, string fields)
    {
        var run = await DryRunAsync(folder, lines, fields, $"DOTNET_GCHeapHardLimit={600 << 20:X}");
        Scorecard.Row(name, $"{run.Seconds:F1}", $"{run.PeakMegabytes.Values.Max():F0}");
    }

    private static Task<Measurement> ReadAsync(DirectoryInfo folder, int rows) =>
        DryRunAsync(folder, Table(rows), """ "configurations": "f" """);

    private static async Task<Measurement> DryRunAsync(DirectoryInfo folder, IEnumerable<string> lines, string fields, params string[] env)
    {
        var spec = Path.Combine(folder.FullName, "spec.json");
        await File.WriteAllLinesAsync(Path.Combine(folder.FullName, "f"), lines);
        await File.WriteAllTextAsync(spec, $"{{{fields}}}");
        return await Measurement.OfAsync(null, ["env", .. env, Repository.Spiky, "run", spec, "--dry-run"]);
    }

    /// <summary>Black hole-neutron star injections in LAL's names, as text.</summary>
    private static IEnumerable<string> Table(int rows)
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

        return Enumerable.Range(0, rows).Select(Row).Prepend(Header);
    }
}
