using CsCheck;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Tables;

public sealed class WeightTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Equal_weights_give_the_plain_statistics() =>
        Seeded
            .Between(0.1, 1)
            .Array[2, 30]
            .ForAll(
                30,
                values =>
                {
                    static double[] Figures(IDistribution distribution, double[] values, double share)
                    {
                        Array.ForEach(values, ff => distribution.Add(ff, 1.1 - ff, share));
                        var (mean, sem, min, p05, median, p95, max, recovery) = distribution.Summarise();
                        return [mean, sem, min, p05, median, p95, max, recovery];
                    }

                    Assert.Equal(
                        Figures(new Distribution(), values, 1),
                        Figures(new WeightedDistribution(), values, 7),
                        (a, b) => Math.Abs(a - b) < 1e-12
                    );
                }
            );

    [Fact]
    public async Task Weights_go_into_every_mean_its_error_and_the_histograms()
    {
        double[] weights = [1, 5, 0, 2];
        var rows = weights.Select(
            (weight, k) => $$"""{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": {{0.3 * k - 0.5}}, "weight": {{weight}} }"""
        );
        await Call.SweepAsync(folder, $$"""{ "configurations": [{{string.Join(',', rows)}}] }""");
        var (found, all) = (folder.Rows("out/configurations.csv"), folder.Rows("out/summary.csv")[^1]);
        double Sum(Func<Dictionary<string, string>, double> of) => found.Sum(row => row.Number("population_weight") * of(row));
        var mean = Sum(row => row.Number("ff")) / 8;

        Assert.Equal(weights, found.Select(row => row.Number("population_weight")));
        Assert.Equal(mean, all.Number("ff_mean"), 1e-12);
        Assert.Equal(
            Math.Sqrt(1.5 * Sum(row => row.Number("population_weight") * Math.Pow(row.Number("ff") - mean, 2))) / 8,
            all.Number("ff_sem"),
            1e-12
        );
        Assert.Equal(Sum(row => row.Number("spikes")) / 8, all.Number("spikes_mean"), 1e-12);
        Assert.Equal(
            Sum(row => Math.Pow(row.Number("ff") * row.Number("weight"), 3)) / Sum(row => Math.Pow(row.Number("weight"), 3)),
            all.Number("recovery"),
            1e-12
        );
        Assert.All(
            folder.Rows("out/histograms.csv").Where(bin => bin["quantity"] == "ff"),
            bin =>
                Assert.Equal(
                    Sum(row => row.Number("ff") >= bin.Number("bin_low") && row.Number("ff") < bin.Number("bin_high") ? 1 : 0) / 2,
                    bin.Number("count"),
                    1e-12
                )
        );
        Assert.Contains("χ_p", File.ReadAllText(folder["out/report.html"]).Replace("&#967;", "χ"));
    }

    [Fact]
    public void Percentiles_of_many_weighted_values_are_those_of_the_weighted_density()
    {
        // With weights in proportion to the value, the share below x is x².
        var distribution = new WeightedDistribution();
        Enumerable.Range(1, 2000).ToList().ForEach(k => distribution.Add(k / 2000.0, 1, k));
        var found = distribution.Summarise();
        Assert.Equal([0.05, 0.5, 0.95], [found.P05, found.Median, found.P95], (share, ff) => Math.Abs(ff * ff - share) < 1e-3);
    }

    [Fact]
    public async Task The_weight_of_a_skipped_row_counts_for_nothing()
    {
        folder.Write("t.csv", "m1,m2,spin,kappa,log_weight\n10,1.4,0,1,0\n10,1.4,2,1,900\n300,200,0,1,5\n9,1.4,0,1,1");
        await Call.SweepAsync(folder, """{ "configurations": "t.csv", "search": { "steps": 1 } }""");
        var weights = folder.Rows("out/configurations.csv").ConvertAll(row => row.Number("population_weight"));

        Assert.Equal(Math.E, weights[1] / weights[0], 1e-12);
        Assert.Equal(2, folder.Rows("out/histograms.csv").Where(bin => bin["quantity"] == "ff").Sum(bin => bin.Number("count")), 1e-12);
    }

    [Fact]
    public async Task A_row_with_no_band_or_too_long_a_signal_never_costs_the_table()
    {
        static string Row(double m1, double m2) => $$"""{ "m1": {{m1}}, "m2": {{m2}}, "spin": 1, "kappa": 0 }""";
        const string Rest = """ "noise": { "curve": "advanced-ligo" }, "search": { "amplitude": true } """;
        await Call.SweepAsync(folder, $$"""{ "configurations": [{{Row(200, 100)}}, {{Row(30, 20)}}, {{Row(2, 0.1)}}], {{Rest}} }""");

        Assert.Equal("1", Assert.Single(folder.Rows("out/configurations.csv"))["index"]);
        Assert.Matches("\n0,.*has no band.*\n2,.*raise fLow", File.ReadAllText(folder["out/skipped.csv"]));
    }
}
