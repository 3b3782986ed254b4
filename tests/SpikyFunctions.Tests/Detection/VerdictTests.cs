using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Detection;

/// <summary>
/// What a fair comparison of searches needs: quick and precise thresholds, a population, and injections that are held out.
/// </summary>
public sealed class VerdictTests : IDisposable
{
    private const string Small = """ "steps": 2, "quadraturePoints": 50, "grids": { "chirpMass": { "count": 5 }, "b": { "count": 5 } } """;

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// Each of some nodes is a hill, and the highest wins. A later step adds the power of more nodes, as spikes do, and then the chosen
    /// hill need not be loud. The law of the sum is one integral.
    /// </summary>
    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    public void Ladders_that_follow_their_hills_find_the_closed_form(int later)
    {
        const int Hills = 60;
        const double Probability = 1e-6;
        var nodes = new Quadrature(new Band(NoiseCurve.InitialLigo, 40, 386), Hills + later, QuadratureRule.Graded);
        double Power(Complex[] data, int j) => data[j].Magnitude * data[j].Magnitude / nodes.Weights[j];
        Finding On(int hill, Complex[] data) =>
            new(Math.Sqrt(
                Power(data, hill) + Enumerable.Range(Hills, later).Sum(j => Power(data, j))
            ), Math.Sqrt(Power(data, hill)), next => On(hill, next));
        double Highest(double power) => power > 0 ? 1 - Math.Pow(1 - Math.Exp(-power / 2), Hills) : 1;
        double Chance(double ratio) =>
            later == 0 ? Highest(ratio * ratio)
            : Integrate.GaussLegendre(rest => ChiSquared.PDF(2 * later, rest) * Highest(ratio * ratio - rest), 0, 300, order: 600);

        var set = new LadderSet();
        foreach (var seed in Enumerable.Range(0, 48))
        {
            var simulation =
                new SubsetSimulation(nodes, data => On(Enumerable.Range(0, Hills).MaxBy(j => Power(data, j)), data), (ulong)seed);
            var rungs =
                simulation.Climb(SubsetSimulation.RungsFor(Probability), SubsetSimulation.States, TestContext.Current.CancellationToken);
            set.Add(Array.ConvertAll(rungs, rung => new RungRecord(rung.Levels, rung.Acceptance, rung.Step)));
        }

        Assert.Equal(FindRoots.OfFunction(
            ratio => Math.Log(Chance(ratio) / Probability), 4, later > 0 ? 14 : 7
        ), set.Threshold(Probability).Value, 0.04);
    }

    [Fact]
    public async Task Ladders_are_added_where_the_precision_is_lacking_and_nowhere_else()
    {
        static string Spec(double precision) =>
            $$"""
            { {{SpecReaderTests.OneBinary}}, "orientations": 1, "search": { {{Small}} },
              "detection": { "trials": 1, "injections": 1, "snr": 9, "falseAlarmProbability": [0.1, 0.001], "precision": {{precision}} } }
            """;
        await Call.SweepAsync(folder, Spec(0.5), "lax");
        await Call.SweepAsync(folder, Spec(0.03), "strict");
        var rows = folder.Rows("strict/detection.csv");

        Assert.All(folder.Rows("lax/detection.csv"), row => Assert.Equal("8", row["ladders"]));
        Assert.All(rows, row => Assert.InRange(row.Number("threshold_high") - row.Number("threshold_low"), 0.001, 0.06));
        Assert.All(rows, row => Assert.InRange(row.Number("ladders"), 9, 100));
        Assert.NotEqual(rows[0]["ladders"], rows[1]["ladders"]);
        Assert.Equal(rows[0].Number("ladders") + rows[1].Number("ladders"), File.ReadLines(folder["strict/ladders.jsonl"]).Count());
    }

    [Fact]
    public void A_populations_injections_come_in_proportion_to_weight_times_sigma_cubed()
    {
        const int Draws = 2000;
        var sweep = SpecReaderTests.Read(
            """
            { "configurations": [
                { "m1": 10, "m2": 7, "spin": 0, "kappa": 1, "cosTheta": 1, "phi": 0, "cosThetaJ": 1, "phiJ": 0, "alpha": 0, "weight": 1 },
                { "m1": 6, "m2": 3, "spin": 0, "kappa": 1, "cosTheta": 1, "phi": 0, "cosThetaJ": 1, "phiJ": 0, "alpha": 0, "weight": 2 },
                { "m1": 11, "m2": 7, "spin": 0, "kappa": 1, "cosTheta": 1, "phi": 0, "cosThetaJ": 0.6, "phiJ": 0, "alpha": 0, "weight": 1 },
                { "m1": 300, "m2": 300, "spin": 0, "kappa": 1, "weight": 5 }],
              "search": { "steps": 1 }, "output": { "sigma": true }, "detection": {} }
            """
        );
        var windows = ((DetectionStudy)sweep.Studies[1]).Windows;
        var drawn = Enumerable.Range(0, Draws).CountBy(index => windows.Injection(0, index).Binary.M1).ToDictionary();
        var volumes = Enumerable.Range(0, 3)
            .Select(row => sweep.Plan.Run(sweep.Configurations[row]))
            .ToDictionary(record => record.Binary.M1, record => record.PopulationWeight!.Value * Math.Pow(record.Sigma!.Value, 3));

        Assert.Equal(volumes.Keys.Order(), drawn.Keys.Order());
        Assert.All(volumes, row => Assert.Equal(row.Value / volumes.Values.Sum(), (double)drawn[row.Key] / Draws, 0.03));
    }

    [Fact]
    public async Task Binaries_that_share_thresholds_take_turns_at_the_ladders()
    {
        await Call.SweepAsync(folder, $$"""
            { "binaries": { "m1": [10, 11], "m2": 7, "spin": 1, "kappa": 0 }, "orientations": 1, "search": { {{Small}} },
              "detection": { "trials": 2, "injections": 3, "snr": 9, "ladders": 2, "sharedThresholds": true, "verdict": true } }
            """);
        var rows = folder.Rows("out/detection.csv").FindAll(row => row["search"] == "oscillation");

        Assert.Equal(["10", "11"], rows.Select(row => row["m1"]));
        Assert.Single(rows.DistinctBy(row => row["threshold"]));
        Assert.Equal(
            [2, 2], File.ReadLines(folder["out/ladders.jsonl"]).CountBy(line => line.Contains("\"m1\":10,")).Select(pair => pair.Value)
        );
        Assert.Equal((5, 5 * 19 * 24), (rows[0].Number("filters"), rows[0].Number("follow_up_filters")));
    }

    [Fact]
    public void The_usual_size_of_message_is_lowered_where_injections_are_dear()
    {
        var sweep = SpecReaderTests.Read("""
            { "binaries": { "m1": 1.4, "m2": 1.4, "spin": 1, "kappa": 0 }, "noise": { "curve": "advanced-ligo", "fLow": 10 },
              "detection": { "falseAlarmProbability": [0.01] } }
            """);
        Assert.InRange(sweep.Spec.ConfigurationsPerMessage, 2, 19);
        Assert.InRange(sweep.BatchSeconds, Limits.MessageSeconds / 2, Limits.MessageSeconds);
    }

    /// <summary>One spike does best on the injections that pick, and two on all the others.</summary>
    [Fact]
    public void A_familys_best_is_picked_on_some_injections_and_measured_on_the_others()
    {
        var spec = new DetectionSpec(1, 40, [5, 20], [1e-10]) { Ladders = 8 };
        List<DetectionStatistic> searches =
            [.. DetectionStatistic.UpToStep(3).Where(search => search.Name is "chirp" or "spikes_1" or "spikes_2")];
        var contest =
            new Contest(() => new(null, spec, searches, searches.ConvertAll(_ => new Background(1e-10, 1, 5, new(10, 10, 10)))), true);
        double[] Keeping(double share) => [5 * share, 20 * share];
        for (var index = 0; index < spec.Injections; index++)
        {
            contest.Add(
                index, 1, index % Contest.Stride == 0 ? [Keeping(0.8), Keeping(1), Keeping(0.9)] : [Keeping(0.8), Keeping(0.6), Keeping(1)]
            );
        }

        var results = contest.Results();
        Assert.True(results[2].Volume.Value > results[1].Volume.Value);
        Assert.Equal(("spikes_best", "spikes_1", 30), (results[^1].Name, results[^1].Search.Name, results[^1].Injections));
        Assert.Equal(Math.Pow(0.6 / 0.8, 3), results[^1].Volume.Value, 1e-6);
        Assert.Contains("chirp alone wins", DetectionReport.Conclusion(results));
    }
}
