using System.Text.Json.Nodes;
using MathNet.Numerics;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Detection;

public sealed class DetectionTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_threshold_has_the_stated_share_of_trials_above_it()
    {
        List<double> rising = [.. Enumerable.Range(1, 2000).Select(i => (double)i)];
        Assert.Equal(new Estimate(1980, 1971, 1989), Estimate.Threshold(rising, 0.01));
        Assert.Equal(Estimate.None, Estimate.Threshold(rising, 0.004));
    }

    [Fact]
    public void A_fraction_has_Wilsons_interval()
    {
        var (_, low, high) = Estimate.Fraction(8, 10);
        Assert.Equal((0.4902, 0.9433), (Math.Round(low, 4), Math.Round(high, 4)));
    }

    [Fact]
    public void The_shells_integrate_a_linear_efficiency_exactly()
    {
        double[] snr = [4, 6, 11];
        var expected = Integrate.OnClosedInterval(rho => (rho - 3) * 3 / Math.Pow(rho, 4), 4, 11) + 8 / Math.Pow(11, 3);
        Assert.Equal(expected, SensitiveVolume.Shells(snr).Zip(snr, (shell, rho) => shell * (rho - 3)).Sum(), 1e-10);
    }

    [Fact]
    public void A_search_that_needs_twice_the_ratio_has_an_eighth_of_the_volume_and_loses()
    {
        var spec = new DetectionSpec(1, 1, [.. Enumerable.Range(0, 2000).Select(i => 2 + i * 0.01)], FalseAlarmProbability: [0]);
        DetectionStatistic[] searches = [.. DetectionStatistic.UpToStep(3).Where(search => search.Name is "chirp" or "spikes")];
        var tally = new InjectionTally(
            new Binary(7, 3, 1, 0),
            spec,
            searches,
            [.. searches.Select(_ => new Background(0, 1, 0, new Estimate(5.005, 5.005, 5.005)))]
        );
        tally.Add(weight: 0.5, [spec.Snr, [.. spec.Snr.Select(snr => snr / 2)]]);

        Assert.Equal(0.125, tally.Results()[1].Volume.Value, 3e-4);
        Assert.Contains("the chirp alone wins", DetectionReport.Conclusion(tally.Results()));
    }

    [Theory]
    [InlineData("""{ "falseAlarmProbability": [0.1, 1e-13] }""", "detection.falseAlarmProbability[1]", "from 1E-12")]
    [InlineData("""{ "searches": ["bcv"] }""", "detection.searches", "some of chirp, oscillation, spikes_1")]
    [InlineData("""{ "snr": [8, 0] }""", "detection.snr[1]", "from 0.1")]
    public void A_bad_section_is_refused(string section, string field, string mention) =>
        SpecReaderTests.AssertRefused($$"""{ {{SpecReaderTests.OneBinary}}, "detection": {{section}} }""", field, mention);

    [Fact]
    public async Task The_table_follows_from_the_trials()
    {
        await Call.SweepAsync(
            folder,
            """
            { "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": [-0.5, 0.4] }], "orientations": 2,
              "search": { "refine": true, "compare": ["bcv"] },
              "detection": { "trials": 25, "injections": 6, "snr": [30, 6], "falseAlarmProbability": 0.4 } }
            """
        );
        var trials = File.ReadLines(folder["out/trials.jsonl"])
            .Select(line => JsonNode.Parse(line)!)
            .ToLookup(trial => (double?)trial["kappa"]);
        var rows = folder.Rows("out/detection.csv");
        Assert.Equal(2 * 15 * 2, rows.Count);

        var row = rows.Single(row => (row["kappa"], row["search"], row["snr"]) == ("0.4", "spikes_2", "6"));
        static double TwoSpikes(JsonNode? trial) => (double)trial!["runs"]![0]!["spikes"]![1]!;
        Assert.Equal(10, trials[null].Count(trial => TwoSpikes(trial) > row.Number("threshold")));
        Assert.Equal(trials[0.4].Count(trial => TwoSpikes(trial) > row.Number("threshold")) / 6.0, row.Number("detected"));
        Assert.All(rows.Where(row => row["snr"] == "30"), loud => Assert.Equal(1, loud.Number("detected")));
    }

    [Fact]
    public async Task The_rival_and_the_trials_leave_the_three_steps_as_they_are()
    {
        await Call.SweepAsync(folder, $$"""{ {{SpecReaderTests.OneBinary}}, "orientations": 5 }""", "plain");
        await Call.SweepAsync(
            folder,
            $$"""
            { {{SpecReaderTests.OneBinary}}, "orientations": 5, "search": { "compare": ["bcv"] },
              "detection": { "trials": 20, "injections": 1, "snr": 8, "falseAlarmProbability": 0.5 } }
            """,
            "more"
        );
        Assert.All(["summary.csv", "configurations.csv", "results.jsonl"], name =>
            Assert.Equal(File.ReadLines(folder[$"plain/{name}"]), File.ReadLines(folder[$"more/{name}"]), (plain, more) =>
                more.StartsWith(plain.TrimEnd('}') + ",", StringComparison.Ordinal)
            )
        );
    }
}
