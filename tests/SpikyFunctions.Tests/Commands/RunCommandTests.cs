using System.Text.Json.Nodes;

namespace SpikyFunctions.Tests.Commands;

public sealed class RunCommandTests : IDisposable
{
    private const string Spec = """{ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [-0.5, 0.4] }], "orientations": 60 }""";

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Results_go_to_standard_output_and_progress_to_standard_error()
    {
        var call = await Call.SweepAsync(folder, Spec);
        Assert.Contains(folder.Rows("out/summary.csv")[1].Number("ff_mean").ToString("F4", null), call.Out);
        Assert.DoesNotContain("120/120", call.Out);
        Assert.Contains("120/120", call.Error);
    }

    [Fact]
    public async Task Files_are_identical_for_any_thread_count()
    {
        await Call.SweepAsync(folder, Spec, "one", "--threads", "1");
        await Call.SweepAsync(folder, Spec, "seven", "--threads", "7");
        folder.AssertSameResults("one", "seven");
    }

    [Fact]
    public async Task The_manifests_spec_runs_again_to_the_same_files()
    {
        await Call.SweepAsync(folder, Spec, "first");
        await Call.SweepAsync(folder, JsonNode.Parse(File.ReadAllText(folder["first/manifest.json"]))!["spec"]!.ToJsonString(), "again");
        folder.AssertSameResults("first", "again");
    }

    [Fact]
    public async Task Search_prints_the_very_line_of_the_sweep()
    {
        await Call.SweepAsync(folder, Spec);
        var call = await Call.SpikyAsync(
            "search",
            "--m1",
            "10",
            "--m2",
            "1.4",
            "--spin",
            "1",
            "--kappa",
            "-0.5",
            "--seed",
            "1",
            "--index",
            "7",
            "--json"
        );
        Assert.Equal(File.ReadAllLines(folder["out/results.jsonl"])[7], call.Out.TrimEnd());
    }

    [Fact]
    public async Task Another_sweeps_results_are_replaced_only_by_force()
    {
        await Call.SweepAsync(folder, Spec);
        await Call.SweepAsync(folder, Spec);
        string[] other = ["run", folder.Write("other.json", Spec.Replace("60", "5")), "--out", folder["out"], "--engine", "in-process"];

        (await Call.SpikyAsync(other)).AssertBadInput("--out", "another sweep", "--force");
        Assert.Equal(120, folder.Rows("out/configurations.csv").Count);
        Assert.Equal(0, (await Call.SpikyAsync([.. other, "--force"])).Status);
        Assert.Equal(10, folder.Rows("out/configurations.csv").Count);
    }

    [Fact]
    public async Task A_bad_spec_starts_nothing()
    {
        (
            await Call.SpikyAsync("run", folder.Write("bad.json", Spec.Replace("\"spin\": 1", "\"spin\": 2")), "--out", folder["out"])
        ).AssertBadInput("binaries[0].spin", "2", "0 to 1");
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Theory]
    [InlineData("--threads 0", "--threads: 0")]
    [InlineData("--engine cloud", "azurite or in-process")]
    [InlineData("--engine in-process --data d", "--data")]
    [InlineData("--url ftp://127.0.0.1", "--url")]
    [InlineData("--colour", "--colour")]
    public async Task A_bad_flag_is_named(string flags, string mention) =>
        (await Call.SpikyAsync(["run", folder.Write("spec.json", Spec), "--out", folder["out"], .. flags.Split(' ')])).AssertBadInput(
            mention
        );

    [Fact]
    public async Task A_missing_spec_and_an_output_that_is_a_file_are_bad_input()
    {
        (await Call.SpikyAsync("run", folder["nowhere.json"], "--out", folder["out"])).AssertBadInput("SPEC", "nowhere.json");
        (
            await Call.SpikyAsync("run", folder.Write("spec.json", Spec), "--out", folder["spec.json"], "--engine", "in-process")
        ).AssertBadInput("--out");
    }

    [Theory]
    [InlineData("--spin 1.5", "--spin: ")]
    [InlineData("--spin 1 --f-low 400", "--f-low: 400")]
    [InlineData("--spin 1 --orientation 1,2,3", "five numbers")]
    [InlineData("--spin 1 --orientation -2,0,0,0,0", "cosTheta: -2")]
    public async Task Search_reports_a_fault_under_its_flag(string flags, string mention) =>
        (await Call.SpikyAsync(["search", "--m1", "10", "--m2", "1.4", "--kappa", "0", .. flags.Split(' ')])).AssertBadInput(mention);
}
