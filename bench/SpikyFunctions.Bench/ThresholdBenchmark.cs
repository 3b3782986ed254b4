using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>One binary's thresholds and volumes down to 1e-10, with the default settings, through Azurite.</summary>
internal static class ThresholdBenchmark
{
    /// <summary>From a separate prototype of subset simulation on the same search. Each is good to about 0.03.</summary>
    private static readonly (string Search, double Probability, double Threshold)[] Known =
    [
        ("chirp", 1e-2, 5.22),
        ("chirp", 1e-4, 6.06),
        ("chirp", 1e-8, 7.43),
        ("oscillation", 1e-2, 6.24),
        ("oscillation", 1e-4, 7.05),
        ("oscillation", 1e-8, 8.33),
        ("spikes_1", 1e-2, 6.87),
        ("spikes_1", 1e-4, 7.67),
        ("spikes_1", 1e-8, 8.93),
    ];

    /// <param name="directory">Where to keep the results; null to discard them.</param>
    public static async Task<bool> RunAsync(string? directory)
    {
        var scratch = Directory.CreateTempSubdirectory("spiky-bench-");
        var output = directory ?? scratch.FullName;
        var run = await Measurement.OfAsync(
            null,
            [Repository.Spiky, "run", Repository.PathOf("examples/findings/rare-alarms.json"), "--out", output]
        );
        var rows = ResultRow.In(output, "detection.csv").FindAll(row => row.Text("picked") is "");
        scratch.Delete(recursive: true);

        var card = new Scorecard();
        Scorecard.Header("search", "probability", "prototype", "here");
        foreach (var (search, probability, known) in Known)
        {
            var found = rows.First(row => row.Text("search") == search && row["false_alarm_probability"] == probability)["threshold"];
            Scorecard.Row(search, $"{probability:0e0}", $"{known}", card.Target($"{found:F2}", Math.Abs(found - known) <= 0.08));
        }

        var threshold = rows.Where(row => row["false_alarm_probability"] == 1e-10).Max(row => row.Half("threshold"));
        var volume = rows.Max(row => row.Half("relative_volume") / row["relative_volume"]);
        Scorecard.Header("minutes", "widest threshold at 1e-10", "widest relative volume");
        Scorecard.Row(
            card.Target($"{run.Seconds / 60:F1}", run.Seconds < 600),
            card.Target($"±{threshold:F2}", threshold <= 0.1),
            card.Target($"±{volume:P1}", volume <= 0.05)
        );
        return card.AllMet;
    }
}
