using System.Text.Json.Nodes;

namespace SpikyFunctions.StackTests;

/// <summary>Named models through the queue, with LALSimulation in the app's worker.</summary>
[Collection<OnPlainServer>]
public sealed class MergerTests(PlainServer server)
{
    [Fact]
    public async Task A_bank_check_with_LALs_models_and_curve_gives_the_in_process_bytes()
    {
        string[] files =
        [
            "--bank",
            Repository.PathOf("tests/Data/lal/merger-bank.csv"),
            "--injections",
            Repository.PathOf("tests/Data/lal/merger-injections.csv"),
        ];
        string[] check = ["banksim", .. files, .. "--model from-file --psd-model aLIGOZeroDetHighPower --f-low 25 --steps 3".Split(' ')];
        string[] run = [.. check, "--template-approximant", "TaylorF2:mtotal<4 IMRPhenomD:mtotal<40 IMRPhenomXAS:else", "--out"];
        await using var local = new SpikyProcess([.. run, server.Folder["merger-here"], "--engine", "in-process"]);
        await local.ExitAsync();
        Assert.SkipWhen(local.Error.Contains("is not built in"), local.Error);
        await local.AssertExitAsync(0);

        await server.SpikyAsync(0, [.. run, server.Folder["merger-there"], "--url", server.Url]);
        server.Folder.AssertSameResults("merger-here", "merger-there");
        Assert.Equal(24, server.Folder.Rows("merger-there/configurations.csv").Count);
    }

    [Fact]
    public async Task A_review_gives_the_same_bytes_through_the_queue_in_one_process_and_in_merged_shards()
    {
        var (folder, review) = (server.Folder, ReviewFiles.Write(server.Folder));
        await server.SpikyAsync(0, [.. review, "--out", folder["review-there"], "--url", server.Url]);
        await server.SpikyAsync(0, [.. review, "--out", folder["review-here"], "--engine", "in-process"]);
        string[] sharded = [.. review, "--out", folder["shards"], "--shard"];
        await Task.WhenAll(Enumerable.Range(0, 3).Select(shard => server.SpikyAsync(0, [.. sharded, $"{shard}/3"])));
        await server.SpikyAsync(0, ["merge", folder["shards"]]);

        folder.AssertSameResults("review-here", "review-there");
        folder.AssertSameResultsBesideShards("review-here", "shards");
        Assert.Equal(8, folder.Rows("review-there/review.csv").Count);
    }

    [Fact]
    public async Task A_verdict_on_the_harmonics_for_a_population_gives_the_in_process_bytes()
    {
        var spec = server.Folder.Write("verdict.json", """
            { "configurations": [{ "m1": 8, "m2": 6, "spin": 0.3, "kappa": 0 }],
              "noise": { "curve": "advanced-ligo", "fLow": 100 },
              "search": { "steps": 1, "quadraturePoints": 100, "compare": ["harmonics"], "harmonics": [2] },
              "detection": { "falseAlarmProbability": 0.01, "ladders": 2, "precision": 1, "trials": 2, "injections": 4, "snr": [5, 12],
                             "verdict": true } }
            """);
        await server.SpikyAsync(0, ["run", spec, "--out", server.Folder["verdict-here"], "--engine", "in-process"]);
        await server.SpikyAsync(0, ["run", spec, "--out", server.Folder["verdict-there"], "--url", server.Url]);

        server.Folder.AssertSameResults("verdict-here", "verdict-there");
        var rows = server.Folder.Rows("verdict-there/detection.csv");
        Assert.Equal(["chirp", "harmonics_2", "harmonics_best"], rows.Select(row => row["search"]).Distinct());
        Assert.True(rows[2].Number("threshold") > rows[0].Number("threshold"));
        Assert.Contains(
            JsonNode.Parse(File.ReadAllText(server.Folder["verdict-there/manifest.json"]))!["notices"]!.AsArray(),
            notice => $"{notice}".StartsWith("Warning: the ladders of \"harmonics_2\" follow one template", StringComparison.Ordinal)
        );
    }
}
