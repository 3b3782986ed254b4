using System.Diagnostics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The banks that are placed by the metric: whether they find the best chirp, and what they cost.</summary>
internal static class AlignedBenchmark
{
    public static Task<bool> AccuracyAsync()
    {
        var card = new Scorecard();
        Scorecard.Header("binaries", "within 0.005 of the dense scan, or above it", "furthest below", "furthest above");
        (TwoSpinCases, double)[] sets = [(TwoSpinCases.Light, 1.4), (TwoSpinCases.Heavy, 2.5), (TwoSpinCases.NeutronStarAndBlackHole, 1.3)];
        foreach (var (cases, massFactor) in sets)
        {
            var gains = cases
                .Draw(100)
                .Select(source =>
                {
                    var space = cases.SpaceOf(source.Binary);
                    var dense = new DenseScan(space, massFactor).Best(source.Orientation, templates: 100_000, polished: 10);
                    return new SpikySearch(space).Run(source.Binary, source.Orientation).Best.Chirp.FF - dense.FF;
                })
                .ToList();
            var within = gains.Count(gain => gain >= -0.005);
            var verdict = card.Target($"{within} of {gains.Count}", within >= 0.95 * gains.Count);
            Scorecard.Row($"{cases}", verdict, $"{Math.Max(0, -gains.Min()):F4}", $"{gains.Max():F4}");
        }

        return Task.FromResult(card.AllMet);
    }

    public static Task<bool> ConvergenceAsync()
    {
        var card = new Scorecard();
        Scorecard.Header("binaries", "chirps", "configurations", "step 1 moved by 1%", "final ⟨FF⟩ moved by", "on an edge", "rules");
        (string Name, IChirpBank Bank)[] banks =
        [
            ("aligned", new AlignedBank()),
            ("2PN", new PlacedTwoPNBank()),
            ("Newtonian", new LatticeBank(Phasing.Newtonian, Amplitude: false)),
        ];
        foreach (var cases in (TwoSpinCases[])[TwoSpinCases.Light, TwoSpinCases.Heavy])
        {
            foreach (var (name, bank) in banks)
            {
                var found = Convergence.Measure(cases.Plan(bank), cases.Draw(200));
                Scorecard.Row(
                    $"{cases}",
                    name,
                    $"{found.Configurations}",
                    $"{found.ShareMoved:P1}",
                    $"{found.FinalMeanMoved:F4}",
                    $"{found.ShareOnEdge:P1}",
                    card.Target("met", found.MeetsTheRules)
                );
            }
        }

        return Task.FromResult(card.AllMet);
    }

    public static Task<bool> SpeedAsync()
    {
        var card = new Scorecard();
        var one = new Binary(10, 1.4, 1, -0.5);
        var paper = new SpikySearch(10, 1.4);
        var unit = Milliseconds(i => paper.Run(one, Orientation.FromSeed(1, i)));
        Console.WriteLine($"A Newtonian search on the paper's grids takes {unit:F2} ms.");

        Scorecard.Header("aligned chirps", "chirps", "building (ms)", "a search (ms)", "both, in Newtonian searches", "estimated (ms, ms)");
        var advanced = TwoSpinCases.Heavy;
        (TwoSpinCases Detector, double M1, double M2)[] cases =
        [
            (TwoSpinCases.Light, 10, 1.4),
            (advanced, 10, 1.4),
            (advanced, 1.4, 1.4),
            (advanced, 30, 25),
        ];
        foreach (var (detector, m1, m2) in cases)
        {
            var binary = new Binary(m1, m2, 0.9, 0.3) { Second = new(0.3, -0.2, 1) };
            var space = detector.SpaceOf(binary);
            var search = new SpikySearch(space);
            var building = Milliseconds(_ => new SpikySearch(detector.SpaceOf(binary)));
            var each = Milliseconds(i => search.Run(binary, Orientation.FromSeed(1, i)));
            var (placed, estimate) = (new AlignedBank().PlacementOf(space.Signals), space.Plan.CostOf(space.Signals, space.Grids));
            Scorecard.Row(
                $"({m1}, {m2}) from {detector.FLow} Hz",
                $"{placed.Templates:N0} × {placed.Times:N0}",
                $"{building:F1}",
                $"{each:F1}",
                card.Target($"{(building + each) / unit:F0}", detector != TwoSpinCases.Light || building + each <= 50 * unit),
                $"{estimate.BuildSeconds * 1000:F1}, {estimate.Seconds * 1000:F1}"
            );
        }

        Scorecard.Header("2PN chirps, (10, 1.4)", "on the lattice (ms)", "placed (ms)", "ratio");
        foreach (var (noise, fLow) in new[] { (NoiseCurve.InitialLigo, 40), (NoiseCurve.AdvancedLigo, 20) })
        {
            double Time(IChirpBank bank)
            {
                var plan = new SearchSettings { Noise = noise, FLow = fLow, Phasing = Phasing.TwoPN }.Plan() with { Bank = bank };
                var signals = plan.SignalsOf(one);
                var search = new SpikySearch(new SearchSpace(plan, signals, bank.AutomaticGrids(signals)));
                return Milliseconds(i => search.Run(one, Orientation.FromSeed(1, i)));
            }

            var (lattice, placed) = (Time(PlacedTwoPNBank.Lattice), Time(new PlacedTwoPNBank()));
            var ratio = lattice / placed;
            Scorecard.Row($"from {fLow} Hz", $"{lattice:N0}", $"{placed:F1}", card.Target($"{ratio:F0}", ratio >= 10));
        }

        return Task.FromResult(card.AllMet);
    }

    /// <summary>The processor's time for one call, after a second in which the code is compiled.</summary>
    private static double Milliseconds(Func<int, object> work)
    {
        double Round()
        {
            var (clock, before, count) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime, 0);
            while (clock.Elapsed.TotalSeconds < 1)
            {
                work(count++);
            }

            return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / count;
        }

        Round();
        return Round();
    }
}
