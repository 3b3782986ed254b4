using MathNet.Numerics.Statistics;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Tables;

public sealed class ResultWriterTests : IDisposable
{
    private const string Spec = """{ "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": [-0.5, 0, 0.4] }], "orientations": 50 }""";

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("_chirp")]
    [InlineData("_oscillation")]
    [InlineData("")]
    public async Task The_summary_and_histograms_follow_from_the_configurations(string step)
    {
        await Call.SweepAsync(folder, Spec);
        var rows = folder.Rows("out/configurations.csv").FindAll(row => row["kappa"] == "0");
        var (ff, weights) = (rows.ConvertAll(row => row.Number($"ff{step}")), rows.ConvertAll(row => row.Number("weight")));
        var expected = new Dictionary<string, double>
        {
            [$"ff{step}_mean"] = ff.Average(),
            [$"ff{step}_sem"] = ff.StandardDeviation() / Math.Sqrt(50),
            [$"ff{step}_min"] = ff.Min(),
            [$"ff{step}_p05"] = ff.QuantileCustom(0.05, QuantileDefinition.R7),
            [$"ff{step}_median"] = ff.Median(),
            [$"ff{step}_p95"] = ff.QuantileCustom(0.95, QuantileDefinition.R7),
            [$"ff{step}_max"] = ff.Max(),
            [$"rate{step}"] = Math.Pow(ff.Average(), 3),
            [$"recovery{step}"] = ff.Zip(weights, (f, w) => Math.Pow(f * w, 3)).Sum() / weights.Sum(w => w * w * w),
            ["spikes_mean"] = rows.Average(row => row.Number("spikes")),
        };
        Assert.All(expected, pair => Assert.Equal(pair.Value, folder.Rows("out/summary.csv")[1].Number(pair.Key), 1e-12));

        var bins = folder.Rows("out/histograms.csv").FindAll(bin => bin["kappa"] == "0" && bin["quantity"] == $"ff{step}");
        Assert.Equal(50, bins.Sum(bin => bin.Number("count")));
        Assert.All(bins, bin =>
            Assert.Equal(ff.Count(value => value >= bin.Number("bin_low") && value < bin.Number("bin_high")), bin.Number("count"))
        );
    }

    [Fact]
    public async Task Failed_and_missing_configurations_are_counted_and_left_out()
    {
        var sweep = SpecReaderTests.Read(Spec);
        Batch[] batches =
        [
            BatchRunner.Run(sweep, 0, 40, CancellationToken.None),
            Batch.AllFailed(40, 15, "no luck"),
            BatchRunner.Run(sweep, 55, 1, CancellationToken.None),
        ];
        using var output = new OutputDirectory(folder["out"], sweep.Fingerprint, force: false);

        var manifest = await ResultWriter.WriteAsync(
            sweep,
            batches.ToAsyncEnumerable(),
            output,
            new RunDetails(null, DateTimeOffset.UtcNow, Cancelled: false)
        );

        Assert.Equal((SweepState.Failed, 41, 15), (manifest.State, manifest.Completed, manifest.Failed));
        Assert.Equal(new FailureReport(new BinaryRecord(7, 3, 1, -0.5), 40, 15, "no luck"), Assert.Single(manifest.Failures));
        Assert.Equal(
            [("40", "10", true, true), ("1", "5", true, false), ("0", "0", false, false)],
            folder.Rows("out/summary.csv").Select(row => (row["orientations"], row["failed"], row["ff_mean"] != "", row["ff_sem"] != ""))
        );
    }

    [Fact]
    public void Percentiles_of_more_than_a_million_values_are_good_to_a_millionth()
    {
        var distribution = new Distribution();
        for (var i = 0; i <= 1_500_000; i++)
        {
            distribution.Add(i / 1_500_000.0, 1, share: 1);
        }

        var statistics = distribution.Summarise();
        Assert.Equal([0.05, 0.5, 0.95], [statistics.P05, statistics.Median, statistics.P95], (a, b) => Math.Abs(a - b) < 1e-6);
    }
}
