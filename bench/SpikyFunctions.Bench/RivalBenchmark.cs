using System.Diagnostics;
using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Studies.Detection;

namespace SpikyFunctions.Bench;

/// <summary>The time that the harmonics take, and whether ladders that follow their hills can be trusted.</summary>
internal static class RivalBenchmark
{
    private const int Orientations = 12;

    /// <summary>The two searches take turns on each signal, so that the machine's moods touch both alike.</summary>
    public static Task<bool> SpeedAsync()
    {
        var card = new Scorecard();
        Scorecard.Header("signal", "templates", "aligned chirps, ms", "with 2, 3 and 5 harmonics, ms", "ratio");
        foreach (var (signal, templates) in ((string, string)[])[("IMRPhenomXPHM", "IMRPhenomD"), ("spin-taylor-t4", "TaylorF2")])
        {
            Sweep With(string rivals) => Read($$"""
                { "binaries": { "m1": 10, "m2": 1.4, "spin": 0.99, "kappa": [-0.5, 0, 0.5] }, "orientations": {{Orientations}},
                  "signal": { "model": "{{signal}}" }, "noise": { "curve": "advanced-ligo", "fLow": 25 },
                  "search": { "templateModel": "{{templates}}", "steps": 1, "compare": [{{rivals}}] } }
                """);
            static double Milliseconds(Sweep sweep, int number)
            {
                var clock = Stopwatch.StartNew();
                sweep.Plan.Run(sweep.Configurations[number]);
                return clock.Elapsed.TotalMilliseconds;
            }

            // A binary's first orientation builds its tables.
            var (aligned, harmonics) = (With(""), With("\"harmonics\""));
            var times = Enumerable.Range(0, 3 * Orientations)
                .Select(number => (Aligned: Milliseconds(aligned, number), Harmonics: Milliseconds(harmonics, number)))
                .Where((_, number) => number % Orientations > 0)
                .ToList();
            var (before, after) = (times.Average(time => time.Aligned), times.Average(time => time.Harmonics));
            Scorecard.Row(signal, templates, $"{before:F0}", $"{after:F0}", card.Target($"{after / before:F1}", after <= 50 * before));
        }

        return Task.FromResult(card.AllMet);
    }

    /// <summary>Plain ladders search the whole window at every step, so the window here is a small one.</summary>
    public static Task<bool> FollowedAsync()
    {
        double[] probabilities = [1e-2, 1e-4, 1e-6, 1e-10];

        // The spare rung beyond the rarest probability is left out, since plain ones are dear.
        var height = SubsetSimulation.RungsFor(probabilities.Min()) - 1;
        var sweep = Read("""
            { "binaries": { "m1": 8, "m2": 6, "spin": 0.1, "kappa": 1 }, "signal": { "model": "IMRPhenomD" },
              "noise": { "curve": "advanced-ligo", "fLow": 60, "fHigh": 1024 },
              "search": { "templateModel": "IMRPhenomD", "quadraturePoints": 200, "compare": ["harmonics"], "harmonics": [3] } }
            """);
        var (search, card) = (sweep.Plan.Searches.For(sweep.Plan.Searches.Binaries[0]), new Scorecard());
        LadderSet Ladders(DetectionStatistic statistic, bool isFollowed)
        {
            var ladders = Enumerable.Range(isFollowed ? 0 : 100, 8).AsParallel().AsOrdered().Select(seed =>
            {
                var find = search.Searcher(statistic.Depth, statistic.OfResult);
                var simulation = new SubsetSimulation(
                    search.Space.Quadrature, isFollowed ? find : data => find(data) with { Follow = null }, (ulong)seed
                );
                return simulation.Climb(height, statistic.Depth.FollowedStates, CancellationToken.None);
            });
            var set = new LadderSet();
            ladders.ToList().ForEach(
                rungs => set.Add(Array.ConvertAll(rungs, rung => new RungRecord(rung.Levels, rung.Acceptance, rung.Step)))
            );
            return set;
        }

        Scorecard.Header("search", "probability", "plain threshold", "followed", "difference");
        foreach (var statistic in sweep.Plan.Layout.Statistics.Where(statistic => statistic.Name is "chirp" or "spikes_2" or "harmonics_3"))
        {
            var (plainLadders, followedLadders) = (Ladders(statistic, isFollowed: false), Ladders(statistic, isFollowed: true));
            foreach (var probability in probabilities)
            {
                var (plain, followed) = (plainLadders.Threshold(probability), followedLadders.Threshold(probability));
                var difference = followed.Value - plain.Value;
                var error = double.Hypot(plain.High - plain.Low, followed.High - followed.Low) / 2;
                var verdict = card.Target($"{difference:F2} ± {error:F2}", Math.Abs(difference) <= error);
                Scorecard.Row(statistic.Name, $"{probability:0e0}", $"{plain.Value:F2}", $"{followed.Value:F2}", verdict);
            }
        }

        return Task.FromResult(card.AllMet);
    }

    private static Sweep Read(string spec) => SpecReader.Read(Encoding.UTF8.GetBytes(spec));
}
