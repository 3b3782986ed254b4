using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Search;

/// <summary>Whole sweeps against the means of the NumPy reference, over 2,000 orientations each.</summary>
public class ReferenceMeansTests
{
    private static readonly string[][] Table =
    [
        .. File.ReadLines(Repository.PathOf("bench/reference/expected.csv")).Select(line => line.Split(',')),
    ];

    public static TheoryData<string> Rows => [.. Table.Skip(1).Select(cells => string.Join(',', cells))];

    [Theory]
    [MemberData(nameof(Rows))]
    public async Task Means_agree_within_0003(string line)
    {
        var row = Table[0].Zip(line.Split(',')).ToDictionary();
        using var folder = new TestFolder();
        await Call.SweepAsync(
            folder,
            $$"""
            { "binaries": [{ "m1": {{row["m1"]}}, "m2": {{row["m2"]}}, "spin": {{row["spin"]}}, "kappa": {{row["kappa"]}} }],
              "orientations": {{row["orientations"]}}, "seed": {{row["seed"]}}, "signal": { "phasing": "{{row[
                "phasing"
            ]}}", "thomas": {{row["thomas"]}} } }
            """
        );

        var summary = Assert.Single(folder.Rows("out/summary.csv"));
        Assert.All(["ff_chirp_mean", "ff_oscillation_mean", "ff_mean", "phase_ceiling_mean"], column =>
            Assert.Equal(row.Number(column), summary.Number(column), 0.003)
        );
        Assert.Equal(row.Number("spikes_mean"), summary.Number("spikes_mean"), 0.05);
    }
}
