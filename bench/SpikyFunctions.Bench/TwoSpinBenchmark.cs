using System.Diagnostics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.TwoSpin;

namespace SpikyFunctions.Bench;

/// <summary>What a two-spin signal costs, in units of the Newtonian search of (10, 1.4) on the paper's grids.</summary>
internal static class TwoSpinBenchmark
{
    private const int Rounds = 7;

    private static readonly (Binary Binary, double FLow, bool HasTargets)[] Cases =
    [
        (new(10, 1.4, 1, 0.4) { Second = new(0.05, 0, 1) }, 40, true),
        (new(10, 1.4, 1, -0.5) { Second = new(0.9, 0.3, 2) }, 40, true),
        (new(10, 1.4, 1, 0.95) { Second = new(0.9, 0.3, 2) }, 40, true),
        (new(10, 1.4, 1, 0.4) { Second = new(0.05, 0, 1) }, 20, false),
        (new(1.4, 1.4, 0.05, 0.2) { Second = new(0.05, -0.3, 1) }, 20, false),
        (new(1.4, 1.4, 0.05, 0.2) { Second = new(0.05, -0.3, 1) }, 10, false),
        (new(30, 25, 0.7, 0.2) { Second = new(0.7, -0.3, 1) }, 20, false),
    ];

    public static Task<bool> RunAsync()
    {
        var (card, model, paper) = (new Scorecard(), new TwoSpinModel(FRef: null), new Binary(10, 1.4, 1, -0.5));
        var space = new SearchSettings().SpaceOf(paper, PaperGrids.For(paper.M1, paper.M2)!);
        var search = new SpikySearch(space, space.Plan.Bank.Build(space), FastResidual.Factory(space));
        Scorecard.Header("masses, κ, fLow", "unit (ms)", "orbit", "orbit, spectra and first signal", "a further signal");
        foreach (var (binary, fLow, hasTargets) in Cases)
        {
            var noise = fLow < 40 ? NoiseCurve.AdvancedLigo : NoiseCurve.InitialLigo;
            var signals = model.SignalsOf(binary, noise, fLow);
            var nodes = new Quadrature(signals.Band, space.Grids.QuadraturePoints, space.Grids.Quadrature);
            var signal = new SampledSignal(signals, nodes);
            var times = Milliseconds(
                orientation => search.Run(paper, orientation),
                _ => model.SignalsOf(binary, noise, fLow),
                orientation => new SampledSignal(model.SignalsOf(binary, noise, fLow), nodes).Sample(binary, orientation),
                orientation => signal.Sample(binary, orientation)
            );
            var (orbit, first, further) = (times[1] / times[0], times[2] / times[0], times[3] / times[0]);
            Scorecard.Row(
                $"({binary.M1}, {binary.M2}), {binary.Kappa}, {fLow} Hz",
                $"{times[0]:F2}",
                $"{orbit:F2}",
                card.Target($"{first:F2}", !hasTargets || first <= 10),
                card.Target($"{further:F3}", !hasTargets || further <= 1)
            );
        }

        return Task.FromResult(card.AllMet);
    }

    /// <summary>Each task's median time. They take turns, since a shared machine's speed drifts.</summary>
    private static double[] Milliseconds(params Action<Orientation>[] tasks)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(tasks, Mean)).ToList();
        return [.. tasks.Select((_, task) => rounds.Select(round => round[task]).Order().ElementAt(Rounds / 2))];
    }

    private static double Mean(Action<Orientation> task)
    {
        var (clock, count) = (Stopwatch.StartNew(), 0);
        while (clock.ElapsedMilliseconds < 80)
        {
            task(Orientation.FromSeed(1, count++));
        }

        return clock.Elapsed.TotalMilliseconds / count;
    }
}
