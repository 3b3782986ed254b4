using System.Numerics;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Sweeps.Work;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Search;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Detection;

public sealed class RareAlarmTests : IDisposable
{
    private static readonly Binary Tilted = new(10, 1.4, 1, -0.5);
    private static readonly Quadrature FewNodes = new(new Band(NoiseCurve.InitialLigo, 40, 386), 3, QuadratureRule.Graded);

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void For_one_template_the_interval_covers_the_closed_form_at_least_88_times_in_100()
    {
        var exact = Math.Sqrt(-2 * Math.Log(1e-8));
        var found = Enumerable
            .Range(0, Volume.Of(25, full: 100))
            .Select(seed => Ladders(16, 16 * seed, 1e-8, data => (data[0] + data[1] + data[2]).Magnitude).Threshold(1e-8))
            .ToList();

        Assert.InRange(100 * found.Count(threshold => threshold.Low <= exact && exact <= threshold.High) / found.Count, 88, 100);
        Assert.All(found, threshold => Assert.InRange(threshold.High - threshold.Low, 0.02, 0.4));
    }

    [Fact]
    public void Chains_that_cannot_move_are_reported()
    {
        // No step, however small, leaves this statistic where it was.
        static double Scrambled(Complex[] data) => new SplitMix64(BitConverter.DoubleToUInt64Bits(data[0].Real)).Uniform(0);
        Assert.Equal(2, Ladders(2, 0, 1e-4, Scrambled).Stalled);
        Assert.Equal(0, Ladders(2, 0, 1e-4, data => data[0].Magnitude).Stalled);
    }

    [Fact]
    public void A_search_of_limited_depth_finds_what_the_whole_search_finds_on_its_way()
    {
        var sweep = SpecReaderTests.Read(
            $$"""{ {{SpecReaderTests.OneBinary}}, "search": { "refine": true, "compare": "bcv" }, "detection": {} }"""
        );
        var (search, study) = (sweep.Plan.Searches.For(sweep.Plan.Searches.Binaries[0]), (DetectionStudy)sweep.Studies[1]);
        var whole = System.Text.Json.JsonSerializer.Deserialize(
            study.Run(0, TestContext.Current.CancellationToken),
            ContractJson.Default.TrialRecord
        )!;
        var data = search.Observe(new GaussianNoise(1, 0), null, search.Space.NewSignal());

        Assert.Equal(15, study.Searches.Count);
        Assert.All(
            study.Searches,
            statistic =>
                Assert.Equal(statistic.Statistic(whole.Runs[0]), search.Searcher(statistic.Depth, statistic.OfResult)(data).Statistic)
        );
    }

    [Fact]
    public void Orientations_that_are_drawn_by_volume_are_isotropic_ones_weighted_by_it()
    {
        var search = Searches.For(Tilted);
        var signal = search.Space.NewSignal();
        double WeightOf(Orientation orientation)
        {
            signal.Sample(Tilted, orientation);
            return signal.Weight;
        }

        var isotropic = Enumerable.Range(0, 5000).Select(k => WeightOf(Orientation.FromSeed(3, k))).ToList();
        var drawn = Enumerable.Range(0, 1000).Average(k => WeightOf(search.DrawByVolume(Tilted, new SplitMix64(4).Bits(k))));
        Assert.Equal(isotropic.Sum(g => Math.Pow(g, 4)) / isotropic.Sum(g => Math.Pow(g, 3)), drawn, 0.02);
    }

    [Fact]
    public void An_injection_counts_from_the_very_ratio_at_which_it_is_detected()
    {
        var spec = new DetectionSpec(1, 1, [4, 8, 16], [0]) { Ladders = 2 };
        Assert.Equal(Math.Pow(11, -3), new SensitiveVolume(spec, 0).Of(weight: 1, [2, 4, 8], threshold: 5.5), 1e-15);
    }

    [Fact]
    public void Each_ladder_has_a_message_to_itself()
    {
        var batches = new Batching(Total: 12, Size: 3, UnbatchedFirst: 4, UnbatchedCount: 3);
        Assert.Equal(
            [(0, 3), (3, 1), (4, 1), (5, 1), (6, 1), (7, 3), (10, 2)],
            Enumerable.Range(0, (int)batches.Count).Select(k => batches.RangeOf(k))
        );
    }

    [Fact]
    public async Task Ladders_agree_with_plain_trials_and_the_table_has_each_probability()
    {
        static string Spec(string more) =>
            $$"""
                { {{SpecReaderTests.OneBinary}}, "orientations": 1, "search": { "steps": 1, "quadraturePoints": 300 },
                  "detection": { "injections": 5, "snr": [4, 30], {{more}} } }
                """;
        await Call.SweepAsync(folder, Spec(""" "trials": 10, "ladders": 8, "falseAlarmProbability": [0.002, 0.02] """), "ladders");
        await Call.SweepAsync(folder, Spec(""" "trials": 6000, "falseAlarmProbability": [0.02] """), "trials");
        var (ladders, plain) = (folder.Rows("ladders/detection.csv"), folder.Rows("trials/detection.csv")[0]);

        Assert.Equal([0.02, 0.02, 0.002, 0.002], ladders.Select(row => row.Number("false_alarm_probability")));
        Assert.Equal(("8", "0"), (ladders[0]["ladders"], plain["ladders"]));
        Assert.Equal(plain.Number("threshold"), ladders[0].Number("threshold"), 0.06);
        Assert.Equal(0.002 * 365.25 * 86400 / 0.2, ladders[2].Number("false_alarms_per_year"), 1e-6);
        Assert.Contains("id=\"probabilities-0\"", File.ReadAllText(folder["ladders/report.html"]));
    }

    private static LadderSet Ladders(int count, int firstSeed, double probability, Func<Complex[], double> statistic)
    {
        var set = new LadderSet();
        foreach (var seed in Enumerable.Range(firstSeed, count))
        {
            var rungs = new SubsetSimulation(FewNodes, data => new(statistic(data)), (ulong)seed).Climb(
                SubsetSimulation.RungsFor(probability),
                SubsetSimulation.States,
                CancellationToken.None
            );
            set.Add(Array.ConvertAll(rungs, rung => new RungRecord(rung.Levels, rung.Acceptance, rung.Step)));
        }

        return set;
    }
}
