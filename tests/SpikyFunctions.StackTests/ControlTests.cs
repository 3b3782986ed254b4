using System.Net;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Blobs.Models;

namespace SpikyFunctions.StackTests;

/// <summary>Cancel, retry, delete, list and download, by command and by HTTP.</summary>
public sealed class ControlTests(Server server) : IClassFixture<Server>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Cancel_keeps_what_is_finished_and_retry_completes_it_in_a_bounded_history()
    {
        var spec = Server.ChirpSpec(1500);
        var id = await SpikyAsync(0, "submit", server.Folder.Write("long.json", spec));
        await Eventually.TrueAsync(async () => (int)(await server.StatusAsync(id))["completed"]! > 0);
        await server.SendAsync("POST", $"sweeps/{id}/cancel");

        var status = JsonNode.Parse(await SpikyAsync(0, "cancel", id))!;
        Assert.Equal("cancelled", (string)status["state"]!);
        Assert.InRange((int)status["completed"]!, 1, 1499);
        await SpikyAsync(1, "download", id, "--out", server.Folder["kept"]);
        Assert.Equal((int)status["completed"]!, server.Folder.Rows("kept/configurations.csv").Count);

        await SpikyAsync(0, "retry", id);
        await SpikyAsync(0, "download", id, "--out", server.Folder["kept"], "--wait");
        await server.AssertSameAsInProcessAsync(id, spec);
        server.Folder.AssertSameResults(id, "kept");
        await server.AssertNoIntermediateDataAsync(id);
        Assert.All(History(id).CountBy(row => row.PartitionKey), instance => Assert.InRange(instance.Value, 1, 150));
    }

    [Fact]
    public async Task A_small_sweep_overtakes_a_huge_one_which_can_then_be_deleted_as_it_runs()
    {
        var huge = await server.LaunchAsync(Server.ChirpSpec(10_000_000, perMessage: 20));
        await Eventually.TrueAsync(async () => (int)(await server.StatusAsync(huge))["completed"]! > 0);
        await server.EndAsync(await server.LaunchAsync(Server.Spec(10)));
        Assert.Equal("running", (string)(await server.StatusAsync(huge))["state"]!);

        await SpikyAsync(0, "delete", huge);
        await SpikyAsync(2, "status", huge);
        await server.AssertNoIntermediateDataAsync(huge);
    }

    [Fact]
    public async Task An_idempotency_key_launches_once_until_its_sweep_is_deleted()
    {
        var key = ("Idempotency-Key", "a/b'c#?");
        var id = Assert.Single(
            (await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => server.LaunchAsync(Server.Spec(3), key)))).Distinct()
        );
        await Server.JsonAsync(await server.SendAsync("POST", "sweeps", Server.Spec(4), key), HttpStatusCode.UnprocessableEntity);
        await server.EndAsync(id);
        Assert.Equal(id, await server.LaunchAsync(Server.Spec(3), key));

        Assert.Equal(HttpStatusCode.NoContent, (await server.SendAsync("DELETE", $"sweeps/{id}")).StatusCode);
        Assert.Empty(server.Results.GetBlobs(BlobTraits.None, BlobStates.None, id, Cancellation));
        Assert.NotEqual(id, await server.LaunchAsync(Server.Spec(4), key));
    }

    [Fact]
    public async Task The_list_is_paged_newest_first_and_keeps_names_as_text()
    {
        const string Name = "[red]'\\\"<b>ü\\n";
        string[] ids =
        [
            await server.LaunchAsync(Server.Spec(1)),
            await server.LaunchAsync(Server.Spec(2)),
            await server.LaunchAsync($$"""{ "name": "{{Name}}", {{Server.Spec(3)[1..]}}"""),
        ];

        var first = await Server.JsonAsync(await server.SendAsync("GET", "sweeps?limit=2"), HttpStatusCode.OK);
        var second = await Server.JsonAsync(await server.SendAsync("GET", $"sweeps?limit=1&after={first["next"]}"), HttpStatusCode.OK);
        Assert.Equal(ids.Reverse(), first["sweeps"]!.AsArray().Concat(second["sweeps"]!.AsArray()).Select(sweep => (string)sweep!["id"]!));
        Assert.Equal("[red]'\"<b>ü\n", (string)first["sweeps"]![0]!["name"]!);
        Assert.Contains("[red]'\"<b>ü", await SpikyAsync(0, "list"));
        await Server.JsonAsync(await server.SendAsync("GET", "sweeps?after=x'+or+1+eq+1"), HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task A_large_file_comes_from_blob_storage_and_run_url_follows_it_there()
    {
        var spec = server.Folder.Write("large.json", Server.ChirpSpec(20_000, perMessage: 1000));
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", server.Folder["remote"], "--url", server.Url]);
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", server.Folder["local"], "--engine", "in-process"]);
        server.Folder.AssertSameResults("local", "remote");

        var id = (string)JsonNode.Parse(File.ReadAllText(server.Folder["remote/manifest.json"]))!["id"]!;
        var response = await server.SendAsync("GET", $"sweeps/{id}/files/results.jsonl");
        Assert.Equal(HttpStatusCode.Redirect, response.StatusCode);
        var elsewhere = response.Headers.Location!.AbsoluteUri.Replace("results.jsonl", "summary.csv");
        Assert.Equal(HttpStatusCode.Forbidden, (await server.Http.GetAsync(elsewhere, Cancellation)).StatusCode);
    }

    [Fact]
    public async Task A_population_and_a_noise_file_travel_with_the_spec()
    {
        string[] run = ["run", Repository.PathOf("examples/own-population.json"), "--out"];
        await SpikyProcess.RunAsync(0, [.. run, server.Folder["own-remote"], "--url", server.Url]);
        await SpikyProcess.RunAsync(0, [.. run, server.Folder["own-local"], "--engine", "in-process"]);
        server.Folder.AssertSameResults("own-local", "own-remote");
    }

    [Fact]
    public async Task Every_option_and_the_noise_trials_give_the_in_process_bytes()
    {
        const string Spec = """
            { "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": 0 }], "orientations": 4, "signal": { "phasing": "2pn", "thomas": true },
              "search": { "amplitude": true, "refine": true, "compare": ["bcv"], "grids": { "totalMass": { "count": 2 }, "amplitudeB": { "count": 5 } } },
              "detection": { "trials": 20, "injections": 3, "snr": [8, 15], "falseAlarmProbability": 0.5 }, "configurationsPerMessage": 5 }
            """;
        var id = await server.LaunchAsync(Spec);
        await server.AssertSameAsInProcessAsync(id, Spec);
        Assert.True(File.Exists(server.Folder[$"{id}/detection.csv"]));
    }

    private Azure.Pageable<TableEntity> History(string id) =>
        new TableClient(server.ConnectionString, "SpikyHubHistory").Query<TableEntity>(
            $"PartitionKey gt '{id}' and PartitionKey lt '{id}~'",
            cancellationToken: Cancellation
        );

    private Task<string> SpikyAsync(int status, params string[] arguments) =>
        SpikyProcess.RunAsync(status, arguments, ("SPIKY_URL", server.Url));
}
