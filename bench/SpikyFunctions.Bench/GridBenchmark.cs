using System.Diagnostics;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The automatic grids: whether they have converged, and what they cost.</summary>
internal static class GridBenchmark
{
    private static readonly SearchSettings Advanced = new() { Noise = NoiseCurve.AdvancedLigo };

    /// <param name="only">Runs just the cases whose names hold this text; null for all.</param>
    public static Task<bool> ConvergenceAsync(string? only)
    {
        (string Name, SearchSettings Settings, double Lightest, int Pairs)[] cases =
        [
            ("initial-ligo from 40 Hz", new(), 1, 120),
            ("initial-ligo-srd from 40 Hz", new() { Noise = NoiseCurve.InitialLigoSrd }, 1, 120),
            ("advanced-ligo from 20 Hz", Advanced, 1, 120),
            ("advanced-ligo from 10 Hz", Advanced with { FLow = 10 }, 1, 40),
            ("initial-ligo from 40 Hz, 2PN", new() { Phasing = Phasing.TwoPN }, 1, 120),
            ("advanced-ligo from 20 Hz, 2PN", Advanced with { Phasing = Phasing.TwoPN }, 3, 40),
        ];
        var card = new Scorecard();
        Scorecard.Header(
            "noise",
            "configurations",
            "lowest FF without precession",
            "step 1 moved by 1%",
            "final ⟨FF⟩ moved by",
            "on an edge",
            "rules"
        );
        foreach (var (name, settings, lightest, pairs) in cases.Where(item => item.Name.Contains(only ?? "", StringComparison.Ordinal)))
        {
            var found = Convergence.Measure(settings, lightest, pairs, perPair: 5);
            Scorecard.Row(
                name,
                $"{found.Configurations}",
                $"{found.WorstWithoutPrecession:F4}",
                $"{found.ShareMoved:P1}",
                $"{found.FinalMeanMoved:F4}",
                $"{found.ShareOnEdge:P1}",
                card.Target("met", found.MeetsTheRules)
            );
        }

        Scorecard.Header("masses, κ", "⟨FF⟩ of each step on the paper's grids", "on automatic grids");
        foreach (var binary in (Binary[])[new(10, 1.4, 1, -0.5), new(10, 1.4, 1, 0.4), new(7, 3, 1, -0.5), new(7, 3, 1, 0.4)])
        {
            var (paper, automatic) = (
                Means(binary, PaperGrids.For(binary.M1, binary.M2)!),
                Means(binary, Convergence.Automatic(binary, new()))
            );
            static string Text(double[] means) => string.Join(", ", means.Select(mean => $"{mean:F4}"));
            Scorecard.Row(
                $"({binary.M1}, {binary.M2}), {binary.Kappa}",
                Text(paper),
                card.Target(Text(automatic), automatic.Zip(paper).All(pair => pair.First >= pair.Second))
            );
        }

        return Task.FromResult(card.AllMet);
    }

    public static Task<bool> CostAsync()
    {
        (string Name, Binary Binary, SearchSettings Settings)[] cases =
        [
            ("(10, 1.4) from 40 Hz", new(10, 1.4, 1, -0.5), Advanced with { FLow = 40 }),
            ("(10, 1.4) from 20 Hz", new(10, 1.4, 1, -0.5), Advanced),
            ("(10, 1.4) from 10 Hz", new(10, 1.4, 1, -0.5), Advanced with { FLow = 10 }),
            ("(30, 20) from 20 Hz", new(30, 20, 1, -0.5), Advanced),
            ("(1, 1) from 10 Hz", new(1, 1, 1, -0.5), Advanced with { FLow = 10 }),
            ("(10, 1.4) from 20 Hz, 2PN", new(10, 1.4, 1, -0.5), Advanced with { Phasing = Phasing.TwoPN }),
        ];
        var card = new Scorecard();
        Scorecard.Header(
            "on advanced-ligo",
            "chirps",
            "points",
            "a configuration (ms)",
            "tables (ms)",
            "memory (MB)",
            "estimated (ms, ms, MB)"
        );
        foreach (var (name, binary, settings) in cases)
        {
            // The first builds also compile code, and make a basis of spikes that similar masses share.
            for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 3;)
            {
                _ = new SpikySearch(binary.M1, binary.M2, settings);
            }

            var (before, clock) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.StartNew());
            var search = new SpikySearch(binary.M1, binary.M2, settings);
            var (build, tables) = (clock.Elapsed.TotalMilliseconds, GC.GetAllocatedBytesForCurrentThread() - before);
            var (count, working) = (0, 0L);
            var thread = new Thread(() =>
            {
                for (clock.Restart(); clock.Elapsed.TotalSeconds < 2; count++)
                {
                    search.Run(binary, Orientation.FromSeed(1, count));
                    working = count == 0 ? GC.GetAllocatedBytesForCurrentThread() : working;
                }
            });
            thread.Start();
            thread.Join();
            var (each, grids) = (clock.Elapsed.TotalMilliseconds / count, search.Space.Grids);
            var estimate = search.Space.Plan.CostOf(search.Space.Signals, grids);
            Scorecard.Row(
                name,
                search.Space.Plan.Bank is PlacedTwoPNBank bank && bank.PlacementOf(search.Space.Signals) is var placed
                    ? $"{placed.Templates:N0} × {placed.Times:N0}"
                    : $"{PlainLatticeSearch.LatticeOf(search.Space).MassCount:N0} × {grids.Tc.Count:N0}",
                $"{grids.QuadraturePoints:N0}",
                card.Target($"{each:N1}", name != cases[1].Name || each <= 20),
                $"{build:F0}",
                $"{(tables + working) / 1e6:F0}",
                $"{estimate.Seconds * 1000:N1}, {estimate.BuildSeconds * 1000:F0}, {estimate.Bytes / 1e6:F0}"
            );
        }

        return Task.FromResult(card.AllMet);
    }

    private static double[] Means(Binary binary, SearchGrids grids)
    {
        var search = new SpikySearch(new SearchSettings().SpaceOf(binary, grids));
        var fits = ParallelEnumerable.Range(0, 1000).AsOrdered().Select(i => search.Run(binary, Orientation.FromSeed(1, i)).Best).ToList();
        return [fits.Average(fit => fit.Chirp.FF), fits.Average(fit => fit.Oscillation.FF), fits.Average(fit => fit.FF)];
    }
}
