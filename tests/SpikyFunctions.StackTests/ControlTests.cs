using System.Net;
using System.Text.Json.Nodes;
using Azure.Storage.Blobs.Models;
using SpikyFunctions.StackTests.Web;

namespace SpikyFunctions.StackTests;

/// <summary>Launch, list and download, by command and by HTTP.</summary>
[Collection<OnPlainServer>]
public sealed class ControlTests(PlainServer server)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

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
        Assert.Contains("[red]'\"<b>ü", await server.SpikyAsync(0, "list"));
        await Server.JsonAsync(await server.SendAsync("GET", "sweeps?after=x'+or+1+eq+1"), HttpStatusCode.BadRequest);
    }

    [Fact]
    public async Task A_large_file_comes_from_blob_storage_and_the_command_follows_it_there()
    {
        var id = await server.LaunchAsync(Server.Spec(1));
        await server.EndAsync(id);
        var content = await server.EnlargeAsync(id, "results.jsonl", "The end");
        await server.SpikyAsync(0, "download", id, "--out", server.Folder["large"]);
        Assert.True(content.AsSpan().SequenceEqual(File.ReadAllBytes(server.Folder["large/results.jsonl"])));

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
    public async Task Two_spins_and_aligned_chirps_give_the_in_process_bytes()
    {
        var spec = JsonNode.Parse(File.ReadAllText(Repository.PathOf("examples/two-spins.json")))!;
        spec["orientations"] = 2;
        await server.AssertSameAsInProcessAsync(await server.LaunchAsync($"{spec}"), $"{spec}");
    }

    [Fact]
    public async Task A_bank_and_injections_in_another_codes_names_travel_in_blocks_and_give_what_they_give_in_process()
    {
        var folder = server.Folder;
        folder.Write("table.csv", "mass1,mass2,spin1x,spin1z,weight\n12,4,0.5,0.1,1\n,3,0,0,1\n3,9,0.2,-0.4,2.5\n300,200,0,0,1\n");
        folder.Write("bank.csv", "mass1,mass2,spin1z,spin2z\n12,4,0.1,0\n9,3,-0.4,0\n9.1,3,-0.3,0\n");
        string[] run = ["banksim", "--bank", folder["bank.csv"], "--injections", folder["table.csv"], "--steps", "3", "--out"];
        await SpikyProcess.RunAsync(0, [.. run, folder["banksim"], "--url", server.Url]);
        await SpikyProcess.RunAsync(0, [.. run, folder["banksim-local"], "--engine", "in-process"]);

        Assert.Contains("configurationBlocks", File.ReadAllText(folder["banksim/manifest.json"]));
        Assert.Equal(["index", "1", "3"], File.ReadLines(folder["banksim/skipped.csv"]).Select(line => line.Split(',')[0]));
        folder.AssertSameResults("banksim-local", "banksim");
    }

    [Fact]
    public async Task Every_option_and_the_noise_trials_give_the_in_process_bytes()
    {
        const string Spec = """
            { "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": 0 }], "orientations": 4, "signal": { "phasing": "2pn", "thomas": true },
              "search": { "amplitude": true, "refine": true, "compare": ["bcv"],
                          "grids": { "totalMass": { "count": 2 }, "amplitudeB": { "count": 5 } } },
              "detection": { "trials": 20, "injections": 3, "snr": [8, 15], "falseAlarmProbability": 0.5 }, "configurationsPerMessage": 5 }
            """;
        var id = await server.LaunchAsync(Spec);
        await server.AssertSameAsInProcessAsync(id, Spec);
        Assert.True(File.Exists(server.Folder[$"{id}/detection.csv"]));
    }
}
