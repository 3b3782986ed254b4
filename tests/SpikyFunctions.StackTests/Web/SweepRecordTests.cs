using System.Net;
using System.Text.Json.Nodes;
using Azure.Storage.Blobs;

namespace SpikyFunctions.StackTests.Web;

/// <summary>What the routes behind the page remember and tell of a sweep.</summary>
[Collection<OnPlainServer>]
public sealed class SweepRecordTests(PlainServer server)
{
    [Fact]
    public async Task A_sweep_whose_orchestration_was_lost_in_a_restart_goes_on_though_only_the_list_is_watched()
    {
        string id;
        using (server.Gate.HoldQueue())
        {
            id = await server.LaunchAsync(Server.Spec(1));
            await Eventually.TrueAsync(async () => $"{(await ListedAsync(id))["state"]}" == "running");

            // An orchestration that finds another owner leaves, so nobody is left to advance the sweep.
            await server.ChangeRowAsync(id, ("Owner", "gone"), ("HeartbeatAt", DateTimeOffset.UtcNow.AddHours(-1)));
        }

        await Eventually.TrueAsync(async () => $"{(await ListedAsync(id))["state"]}" == "completed");
    }

    [Fact]
    public async Task A_sweep_keeps_its_spec_as_typed_until_it_is_deleted_and_an_earlier_releases_is_told_from_its_manifest()
    {
        const string Spec = "{ \"configurations\": \"in/t.csv\", // κ\r\n \"search\": { \"steps\": 1 }, }";
        var digest = await server.UploadAsync("m1,m2\n10,1.4\n,3\n300,200\n"u8.ToArray());
        var launch = await Server.JsonAsync(await server.SendAsync("POST", $"sweeps?population={digest}", Spec), HttpStatusCode.Accepted);
        var id = $"{launch["id"]}";
        Assert.Equal((1, false), ((int)launch["skipped"]!, (bool)launch["cancelRequested"]!));

        // One row could not be read, and another has no band.
        var status = await server.EndAsync(id);
        Assert.Equal((2, 1, 2), ((int)status["total"]!, (int)status["searched"]!, (int)status["skipped"]!));
        Assert.Equal(Spec, await TextAsync($"sweeps/{id}/spec"));
        var listed = $$"""[{"kind":"population","name":"in/t.csv","digest":"{{digest}}","bytes":24}]""";
        Assert.Equal(listed, await TextAsync($"sweeps/{id}/inputs"));

        var inputs = new BlobContainerClient(server.ConnectionString, "inputs");
        await inputs.DeleteBlobAsync($"{id}/spec.json", cancellationToken: TestContext.Current.CancellationToken);
        await server.ChangeRowAsync(id, ("Title", null), ("FileNames", null), ("Skipped", null), ("Searched", null));
        var old = await ListedAsync(id);
        Assert.Equal(("Fitting factors of t.csv", "t.csv", 2), ($"{old["title"]}", $"{old["fileNames"]![0]}", (int)old["skipped"]!));
        Assert.Contains("configurationBlocks", await TextAsync($"sweeps/{id}/spec"));

        await server.SendAsync("DELETE", $"sweeps/{id}");
        Assert.Empty(inputs.GetBlobs(default, default, id, TestContext.Current.CancellationToken));
    }

    [Fact]
    public async Task The_quick_starts_wait_counts_the_queue_and_falls_with_larger_messages()
    {
        var spec = JsonNode.Parse(File.ReadAllText(Repository.PathOf("examples/quickstart.json")))!;
        async Task<(double Wait, double Work)> ForecastAsync()
        {
            var forecast = await Server.JsonAsync(await server.SendAsync("POST", "check", $"{spec}"), HttpStatusCode.OK);
            return ((double)forecast["waitSeconds"]!, (double)forecast["coreSeconds"]!);
        }

        var (wait, work) = await ForecastAsync();
        Assert.InRange(wait, 4, 9);
        spec["configurationsPerMessage"] = 200;
        Assert.InRange((await ForecastAsync()).Wait, work + 1, wait - 2);
    }

    private async Task<JsonNode> ListedAsync(string id) =>
        JsonNode.Parse(await TextAsync("sweeps?limit=5"))!["sweeps"]!.AsArray().Single(sweep => $"{sweep!["id"]}" == id)!;

    private Task<string> TextAsync(string path) => server.Http.GetStringAsync($"{server.Url}/api/{path}");
}
