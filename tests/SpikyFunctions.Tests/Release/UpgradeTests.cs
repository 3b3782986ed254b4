using System.Text.Json.Nodes;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Release;

/// <summary>
/// The command that a release was given, given again to today's build. A test that fails here on a fingerprint has found a drift: a new
/// field must be null where the spec does not give it, or be listed in <c>LateDefaults</c>.
/// </summary>
[Collection(nameof(GoldenRuns))]
public sealed class UpgradeTests(GoldenRuns.Results results) : IDisposable
{
    private const string Lattice = "golden/2pn-automatic-grids";

    private readonly TestFolder folder = new();

    public static TheoryData<string> Journals =>
        [.. Directory.GetDirectories(Golden.Sample(Golden.Second, "journals")).Select(path => Path.GetFileName(path))];

    public void Dispose() => folder.Dispose();

    /// <summary>Each sample holds the manifest of a finished run, and the journal of a second run that stopped after one batch.</summary>
    [Theory]
    [MemberData(nameof(Journals))]
    public async Task A_directory_of_a81cdb4_is_accepted_and_its_journal_is_finished_with_that_releases_results(string kind)
    {
        var sample = Golden.Sample(Golden.Second, "journals", kind);
        Array.ForEach(Directory.GetFiles($"{sample}/out"), Leave);
        var call = await results.RunAsync(Golden.Second, $"{sample}/spec.json", folder["out"]);

        Assert.True(call.Status == 0, call.Error);
        Assert.Contains("Continuing the sweep", call.Error);
        Golden.AssertSameTable(
            "summary.csv",
            WithoutWeightedPercentiles(Golden.Content("summary.csv", $"{sample}/expected/summary.csv.gz")),
            WithoutWeightedPercentiles(File.ReadAllText(folder["out/summary.csv"]))
        );
    }

    [Theory]
    [InlineData(Golden.First)]
    [InlineData(Golden.Second)]
    public async Task A_reproduction_is_accepted(string release)
    {
        Leave(Golden.Sample(release, "reproduce/manifest.json"));
        var call = await Call.SpikyAsync("reproduce", "--orientations", "2", "--out", folder["out"]);

        Assert.True(call.Status == 0, call.Error);
    }

    [Fact]
    public async Task Results_from_before_a_default_are_replaced_and_the_difference_is_told()
    {
        Leave(Golden.PathOf(Lattice, "expected/manifest.json"));
        var call = await RunAsync(Golden.PathOf(Lattice, "spec.json"));

        Assert.True(call.Status == 0, call.Error);
        Assert.Contains("which had 2PN chirps on a lattice", call.Error);
    }

    [Fact]
    public async Task A_spec_that_chooses_todays_default_itself_is_another_sweep()
    {
        Leave(Golden.PathOf(Lattice, "expected/manifest.json"));
        var spec = JsonNode.Parse(File.ReadAllText(Golden.PathOf(Lattice, "spec.json")))!;
        (spec["search"] ??= new JsonObject())["Placement"] = "metric";
        var call = await RunAsync(folder.Write("spec.json", spec.ToJsonString()));

        Assert.Equal(2, call.Status);
        Assert.Contains("holds the results of another sweep", call.Error);
    }

    /// <summary>Release d80e441 kept no journal, so this one only stands for those that a later default will meet.</summary>
    [Fact]
    public async Task A_journal_from_before_a_default_is_finished_without_it()
    {
        var fingerprint = (string)JsonNode.Parse(File.ReadAllText(Golden.PathOf(Lattice, "expected/manifest.json")))!["fingerprint"]!;
        var header = $$"""{"formatVersion":1,"productVersion":"0.0.7","fingerprint":"{{fingerprint}}"}""";
        Leave(folder.Write($".spiky-journal-{fingerprint[..16]}", header + "\n"));

        Assert.Contains("goes on with 2PN chirps on a lattice", (await RunAsync(Golden.PathOf(Lattice, "spec.json"))).Error);
        await Golden.AssertSameFilesAsync(Golden.PathOf(Lattice, "expected"), folder["out"]);
    }

    /// <summary>That release had them wrong, in the last row of a weighted population. <c>WeightTests</c> holds the right ones.</summary>
    private string WithoutWeightedPercentiles(string summary)
    {
        var lines = summary.TrimEnd().Split('\n');
        if (folder.Rows("out/configurations.csv")[0].ContainsKey("population_weight"))
        {
            var cells = lines[0].Split(',').Zip(lines[^1].Split(','));
            lines[^1] = string.Join(',', cells.Select(cell => cell.First.Split('_')[^1] is "p05" or "median" or "p95" ? "" : cell.Second));
        }

        return string.Join('\n', lines);
    }

    private void Leave(string file) => File.Copy(file, $"{Directory.CreateDirectory(folder["out"]).FullName}/{Path.GetFileName(file)}");

    private Task<Call> RunAsync(string spec) => results.RunAsync(Golden.First, spec, folder["out"]);
}
