using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Bench;

/// <summary>Whole runs of <c>spiky run</c> on two cores: starting the stack, the sweep, the download, and stopping.</summary>
internal static class AzuriteBenchmark
{
    public static async Task<bool> RunAsync()
    {
        static Task<Measurement> Sweep(int configurations, int perMessage, string engine = "azurite") =>
            Measurement.SweepAsync(
                SpeedBenchmark.Spec(new Binary(10, 1.4, 1, -0.5), Phasing.Newtonian, configurations, perMessage),
                "0,1",
                "--engine",
                engine
            );
        static void Row(string name, Measurement run, string ratio) =>
            Scorecard.Row(
                name,
                $"{run.Seconds:F1}",
                ratio,
                string.Join(", ", run.PeakMegabytes.Select(peak => $"{peak.Key} {peak.Value:F0}"))
            );

        // This installs Azurite, where that is still to do.
        await Sweep(1, 1);

        var card = new Scorecard();
        Scorecard.Header("sweep", "time (s)", "against its target", "peak memory (MB)");
        var small = await Sweep(2000, 1);
        Row("2,000 messages", small, card.Target("at most 30 s", small.Seconds <= 30));
        var large = await Sweep(20_000, 1);
        Row(
            "20,000 messages",
            large,
            card.Target($"{large.Seconds / small.Seconds:F1} times that; at most 12", large.Seconds <= 12 * small.Seconds)
        );

        // A shared machine's speed drifts by more than this target's margin, so the engines take turns.
        var ratios = new List<double>();
        for (var turn = 0; turn < 5; turn++)
        {
            var (inProcess, batched) = (await Sweep(100_000, 200, "in-process"), await Sweep(100_000, 200));
            ratios.Add(batched.Seconds / inProcess.Seconds);
            Row("100,000 configurations in process", inProcess, "");
            Row("the same at 200 a message", batched, $"{ratios[^1]:F2} times that");
        }

        var median = ratios.Order().ElementAt(2);
        Scorecard.Row("their median", "", card.Target($"{median:F2} times; at most 1.3", median <= 1.3), "");
        return card.AllMet;
    }
}
