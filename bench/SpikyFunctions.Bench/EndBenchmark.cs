using System.Globalization;
using System.Text.RegularExpressions;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Bench;

/// <summary>The time from storage's stamp on a sweep's last result until the sweep is completed, through Azurite on two cores.</summary>
internal static partial class EndBenchmark
{
    public static async Task<bool> RunAsync()
    {
        var card = new Scorecard();
        Scorecard.Header("configurations", "whole run (s)", "after the last result (s)", "against its target");

        // The short sweep runs before and after the long one, since a shared machine's speed drifts.
        List<double> small = [await TimeAsync(100_000), await TimeAsync(100_000)];
        var large = await TimeAsync(1_000_000);
        small.Add(await TimeAsync(100_000));

        var growth = large / small.Order().ElementAt(1);
        Scorecard.Row("the long one over the median", "", "", card.Target($"{growth:F2} times; at most 2", growth <= 2));
        return card.AllMet;
    }

    private static async Task<double> TimeAsync(int configurations)
    {
        var data = Directory.CreateTempSubdirectory("spiky-bench-");
        try
        {
            var spec = SpeedBenchmark.Spec(new Binary(10, 1.4, 1, -0.5), Phasing.Newtonian, configurations, perMessage: 200);
            var run = await Measurement.SweepAsync(spec, "0,1", "--data", data.FullName);
            var log = await File.ReadAllTextAsync(Path.Combine(data.FullName, "host.log"));
            DateTimeOffset When(Regex line) => DateTimeOffset.Parse(line.Match(log).Groups[1].Value, CultureInfo.InvariantCulture);
            var seconds = (When(Completion()) - When(LastResult())).TotalSeconds;
            Scorecard.Row($"{configurations:N0}", $"{run.Seconds:F1}", $"{seconds:F2}", "");
            return seconds;
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }

    [GeneratedRegex(@"its last result was stored at (\S+)\.")]
    private static partial Regex LastResult();

    [GeneratedRegex(@"(?m)^(\S+) .* is Completed:")]
    private static partial Regex Completion();
}
