using System.Text.Json.Nodes;
using Parquet.Serialization;
using Xunit.Sdk;

namespace SpikyFunctions.Tests.Release;

/// <summary>A small spec of each kind gives the files and the summary that its release gave.</summary>
[Collection(nameof(GoldenRuns))]
public class GoldenTests(GoldenRuns.Results results)
{
    [Theory]
    [InlineData(Golden.First, "plain")]
    [InlineData(Golden.First, "2pn-thomas")]
    [InlineData(Golden.First, "amplitude")]
    [InlineData(Golden.First, "refinement")]
    [InlineData(Golden.First, "bcv")]
    [InlineData(Golden.First, "detection")]
    [InlineData(Golden.First, "table")]
    [InlineData(Golden.First, "automatic-grids")]
    [InlineData(Golden.Second, "two-spins")]
    [InlineData(Golden.Second, "aligned")]
    [InlineData(Golden.Second, "blocks")]
    [InlineData(Golden.Second, "rare-false-alarms")]
    public async Task A_spec_gives_what_the_release_gave(string release, string kind)
    {
        var sample = Golden.Sample(release, "golden", kind);
        var (directory, console) = await results.OfAsync(release, kind);

        await Golden.AssertSameFilesAsync($"{sample}/expected", directory);
        Golden.AssertSameText("The summary", File.ReadAllText($"{sample}/console.txt"), console);
    }

    /// <summary>
    /// A bank's records have gained σ, by a late default that the spec and its fingerprint name. Its review has files of its own, and has
    /// taken the summary's place in the report and the terminal. All else is as it was.
    /// </summary>
    [Fact]
    public async Task A_bank_gives_what_the_release_gave_and_sigma()
    {
        var sample = Golden.Sample(Golden.Second, "golden", "bank");
        var (directory, _) = await results.OfAsync(Golden.Second, "bank");
        using var folder = new TestFolder();
        Array.ForEach(Directory.GetFiles(directory), file => File.Copy(file, folder[Path.GetFileName(file)]));

        var lines =
            File.ReadAllLines(folder["results.jsonl"]).Select(line => line[..line.LastIndexOf(",\"sigma\":", StringComparison.Ordinal)]);
        folder.Write("results.jsonl", string.Concat(lines.Select(line => line + "}\n")));
        var manifest = JsonNode.Parse(File.ReadAllText(folder["manifest.json"]))!;
        Assert.True(manifest["spec"]!["output"]!.AsObject().Remove("sigma"));
        manifest["fingerprint"] = JsonNode.Parse(File.ReadAllText($"{sample}/expected/manifest.json"))!["fingerprint"]!.DeepClone();
        manifest["files"]!.AsArray().RemoveAll(file => $"{file}" is "review.csv" or "missed.csv");
        folder.Write("manifest.json", $"{manifest}");

        Array.ForEach(["review.csv", "missed.csv"], name => File.Delete(folder[name]));

        // Of the release's report, the worst injections must remain, but for the first, which has no template in its window.
        using var expected = new TestFolder();
        var files = Directory.GetFiles($"{sample}/expected").ToLookup(path => path.Contains("report.html"));
        Array.ForEach([.. files[false]], file => File.Copy(file, expected[Path.GetFileName(file)]));
        var commands = Golden.Content("report.html", files[true].Single()).Split('\n').Where(line => line.Contains("spiky search"));
        expected.Write("report.html", string.Join('\n', commands.Skip(1)));
        await Golden.AssertSameFilesAsync(expected[""], folder[""]);
    }

    [Theory]
    [InlineData("ff,0.75", "ff,0.7500000001")]
    [InlineData("ff,0.75", "ff,-0.75")]
    [InlineData("ff,0.75", "ff,0.750")]
    [InlineData("ff,0.75", "ff,NaN")]
    [InlineData("ff,0.75", "FF,0.75")]
    [InlineData("ff,0.75", "ff,0.75\nff,0.75")]
    [InlineData("4E-44", "5E-44")]
    public void More_than_rounding_is_noticed(string expected, string actual) =>
        Assert.ThrowsAny<XunitException>(() => Golden.AssertSameText("A file", expected, actual));

    [Fact]
    public void A_report_that_loses_a_figure_is_noticed() =>
        Assert.ThrowsAny<XunitException>(() => Golden.AssertSameFindings("A report", "0.7512 ± 0.0031", "0.7513 ± 0.0031"));

    [Theory]
    [InlineData("a,b\n1,2\n", true)]
    [InlineData("a,b,c,d\n1,2,3,\n", true)]
    [InlineData("a,b,c\n1,2,\"x, \"\"y\"\", z\"\n", true)]
    [InlineData("a,b,c\n1,3,2\n", false)]
    [InlineData("a,c,b\n1,2,2\n", false)]
    [InlineData("c,a,b\n1,1,2\n", false)]
    [InlineData("a,c\n1,2\n", false)]
    [InlineData("a\n1\n", false)]
    [InlineData("a,b,c\n1,2\n", false)]
    [InlineData("a,b\n1,2,3\n", false)]
    [InlineData("a,b,c\n1,2,3\n1,2,3\n", false)]
    public void A_table_may_gain_columns_at_its_end_and_nothing_else(string actual, bool holds) =>
        AssertOutcome(holds, Record.Exception(() => Golden.AssertSameTable("A table", "a,b\n1,2\n", actual)));

    [Fact]
    public async Task So_may_one_in_Parquet_whose_columns_also_keep_their_types()
    {
        using var folder = new TestFolder();
        async Task<string> WriteAsync<T>(T row)
        {
            var path = folder[Path.GetRandomFileName()];
            await ParquetSerializer.SerializeAsync([row], path);
            return path;
        }

        var expected = await WriteAsync(new { A = 1.0, B = 2.0 });
        async Task AssertAsync<T>(T row, bool holds)
        {
            var actual = await WriteAsync(row);
            AssertOutcome(holds, await Record.ExceptionAsync(() => Golden.AssertSameParquetAsync(expected, actual)));
        }

        await AssertAsync(new { A = 1.0, B = 2.0, C = "x, y" }, holds: true);
        await AssertAsync(new { A = 1.0, B = 2.0000000001 }, holds: false);
        await AssertAsync(new { A = 1.0, B = 2L }, holds: false);
        await AssertAsync(new { A = 1.0, C = 2.0, B = 2.0 }, holds: false);
        await AssertAsync(new { A = 1.0 }, holds: false);
    }

    private static void AssertOutcome(bool holds, Exception? failure) =>
        Assert.True(holds ? failure is null : failure is XunitException, failure?.ToString() ?? "The change was not noticed.");
}
