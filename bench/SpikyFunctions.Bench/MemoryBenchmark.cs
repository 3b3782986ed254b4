using System.Diagnostics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Bench;

/// <summary>What tables, searches and whole sweeps take of memory.</summary>
internal static class MemoryBenchmark
{
    public static async Task<bool> RunAsync()
    {
        var card = new Scorecard();
        Scorecard.Header("masses", "tables (MB)", "first build (ms)", "allocated a configuration (bytes)", "of which not its result");
        foreach (var binary in (Binary[])[new(10, 1.4, 1, -0.5), new(7, 3, 1, -0.5)])
        {
            var (before, clock) = (GC.GetTotalMemory(forceFullCollection: true), Stopwatch.StartNew());
            var search = new SpikySearch(new SearchSettings().SpaceOf(binary, PaperGrids.For(binary.M1, binary.M2)!));
            var (milliseconds, megabytes) = (clock.ElapsedMilliseconds, (GC.GetTotalMemory(forceFullCollection: true) - before) / 1e6);

            var results = new SearchResult[2000];
            Allocated(results.Length, i => results[i] = search.Run(binary, Orientation.FromSeed(1, i)));
            var searching = Allocated(results.Length, i => results[i] = search.Run(binary, Orientation.FromSeed(1, i)));
            var copying = Allocated(results.Length, i =>
                results[i] = results[i] with { Best = results[i].Best with { Spikes = results[i].Best.Spikes.ToArray() } }
            );
            Scorecard.Row(
                $"({binary.M1}, {binary.M2})",
                card.Target($"{megabytes:F1}", megabytes <= 64),
                card.Target($"{milliseconds}", milliseconds <= 300),
                $"{searching:F0}",
                card.Target($"{searching - copying:F0}", searching - copying < 1)
            );
        }

        Scorecard.Header("sweep, in process", "time (s)", "peak memory (MB)");
        foreach (var (name, spec) in Sweeps())
        {
            var run = await Measurement.SweepAsync(spec, null, "--engine", "in-process");
            Scorecard.Row(name, $"{run.Seconds:F0}", card.Target($"{run.PeakMegabytes["spiky"]:F0}", run.PeakMegabytes["spiky"] < 500));
        }

        return card.AllMet;
    }

    private static IEnumerable<(string Name, string Spec)> Sweeps()
    {
        yield return ("1,000,000 configurations", SpeedBenchmark.Spec(new Binary(7, 3, 1, 0.4), Phasing.Newtonian, 1_000_000));
        var masses = string.Join(", ", Enumerable.Range(0, 200).Select(i => 8 + i / 50.0));
        yield return (
            "200 mass pairs, 20 orientations each",
            $$"""{ "binaries": [{ "m1": [{{masses}}], "m2": 1.4, "spin": 1, "kappa": 0 }], "orientations": 20 }"""
        );
        var rows = string.Join(
            ", ",
            Enumerable.Range(0, 5000).Select(i => $$"""{ "m1": {{8 + i / 1000.0}}, "m2": 1.4, "spin": 1, "kappa": 0 }""")
        );
        yield return ("a population of 5,000 different masses", $$"""{ "configurations": [{{rows}}] }""");
    }

    private static double Allocated(int count, Action<int> action)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < count; i++)
        {
            action(i);
        }

        return (GC.GetAllocatedBytesForCurrentThread() - before) / (double)count;
    }
}
