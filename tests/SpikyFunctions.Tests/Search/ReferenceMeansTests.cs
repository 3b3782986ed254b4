using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Search;

/// <summary>Whole sweeps against the means of the NumPy reference over the same orientations, which its means.py prints.</summary>
public class ReferenceMeansTests
{
    private static readonly string[][] Table =
    [
        .. File.ReadLines(Repository.PathOf("bench/reference/expected.csv")).Select(line => line.Split(',')),
    ];

    [Theory]
    [InlineData("newtonian", "false")]
    [InlineData("newtonian", "true")]
    [InlineData("2pn", "false")]
    public async Task Means_agree_within_0003(string phasing, string thomas)
    {
        var orientations = Volume.Of(30, full: 2000);
        var rows = Table[1..]
            .Select(cells => Table[0].Zip(cells).ToDictionary())
            .Where(row => (row["phasing"], row["thomas"], row.Number("orientations")) == (phasing, thomas, orientations))
            .ToList();
        var binaries = rows.Select(row =>
            $$"""{ "m1": {{row["m1"]}}, "m2": {{row["m2"]}}, "spin": {{row["spin"]}}, "kappa": {{row["kappa"]}} }"""
        );
        using var folder = new TestFolder();
        await Call.SweepAsync(
            folder,
            $$"""
            { "binaries": [{{string.Join(',', binaries)}}], "orientations": {{orientations}}, "seed": {{rows[0]["seed"]}},
              "signal": { "phasing": "{{phasing}}", "thomas": {{thomas}} } }
            """
        );

        var summary = folder.Rows("out/summary.csv");
        void AssertAgree(string column, double tolerance) =>
            Assert.Equal(rows.Select(row => row.Number(column)), summary.Select(row => row.Number(column)), (a, b) =>
                Math.Abs(a - b) <= tolerance
            );
        Assert.All(["ff_chirp_mean", "ff_oscillation_mean", "ff_mean", "phase_ceiling_mean"], column => AssertAgree(column, 0.003));
        AssertAgree("spikes_mean", 0.05);
    }
}
