using System.Net;
using System.Text.Json.Nodes;
using Azure.Data.Tables;

namespace SpikyFunctions.StackTests;

/// <summary>Sweeps are cancelled, retried and deleted as they run.</summary>
[Collection<OnTroubledServer>]
public sealed class CancelTests(TroubledServer server) : IDisposable
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => server.ShowLogOnFailure();

    [Fact]
    public async Task Cancel_keeps_what_is_finished_and_retry_completes_it_in_a_bounded_history()
    {
        // It passes the end of the first fold, in so many ticks that its orchestration has started afresh from a cursor.
        var spec = Server.ChirpSpec(310);
        using var late = server.Gate.HoldResult("2[89].|3..");
        var id = await server.SpikyAsync(0, "submit", server.Folder.Write("long.json", spec));
        await late.ReachedAsync();
        await Eventually.TrueAsync(() => server.WorkOf(id).GetBlobClient("parts/0000000000").Exists());
        var starts = History(id).Where(row => row.GetString("EventType") == "ExecutionStarted").Select(row => row.GetString("Input"));
        Assert.Matches(@"(?i)enqueued\W+[1-9]", string.Concat(starts));
        await server.SendAsync("POST", $"sweeps/{id}/cancel");

        var status = JsonNode.Parse(await server.SpikyAsync(0, "cancel", id))!;
        Assert.Equal("cancelled", (string)status["state"]!);
        Assert.InRange((int)status["completed"]!, 250, 280);
        await server.SpikyAsync(1, "download", id, "--out", server.Folder["kept"]);
        Assert.Equal((int)status["completed"]!, server.Folder.Rows("kept/configurations.csv").Count);

        late.Release();
        await server.SpikyAsync(0, "retry", id);
        await server.SpikyAsync(0, "download", id, "--out", server.Folder["kept"], "--wait");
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
        await server.EndAsync(await server.LaunchAsync(Server.Small));
        Assert.Equal("running", (string)(await server.StatusAsync(huge))["state"]!);

        // More searches would only take the cores from the commands.
        using var queue = server.Gate.HoldQueue();
        await server.SpikyAsync(0, "delete", huge);
        await server.SpikyAsync(2, "status", huge);
        await server.AssertNoIntermediateDataAsync(huge);
    }

    [Fact]
    public async Task A_long_message_is_dropped_where_its_result_is_stored_or_its_sweep_is_cancelled()
    {
        // Each of its two messages computes for far longer than a test waits, and the window holds only one.
        await server.DrainedAsync();
        var id = await server.LaunchAsync($$"""{ "search": { "refine": true }, {{Server.Spec(40_000, perMessage: 20_000)[1..]}}""");
        await Eventually.TrueAsync(() => server.Log.Contains($"Sweep {id}: 1 messages enqueued"));

        // The second is held as it first asks whether it is still needed, so its result arrives in mid-search.
        using var question = server.Gate.HoldQuestion("1");
        await server.SendMessageAsync(id, 1);
        await question.ReachedAsync();
        var stored = new TableEntity(id, "0000000001") { ["Completed"] = 20_000, ["Failed"] = 0 };
        var version = (await server.Outcomes.AddEntityAsync(stored, Cancellation)).Headers.ETag;
        question.Release();
        await Eventually.TrueAsync(() => server.Queued == 1);
        await server.SendMessageAsync(id, 1);
        await Eventually.TrueAsync(() => server.Queued == 1);
        Assert.Equal(version, Assert.Single(server.OutcomesOf(id)).ETag);

        await server.Outcomes.DeleteEntityAsync(stored, cancellationToken: Cancellation);
        await Server.JsonAsync(await server.SendAsync("POST", $"sweeps/{id}/cancel"), HttpStatusCode.Accepted);
        await server.EndAsync(id, "cancelled");
        await server.DrainedAsync();
        Assert.Empty(server.OutcomesOf(id));
    }

    private Azure.Pageable<TableEntity> History(string id) =>
        new TableClient(server.ConnectionString, "SpikyHubHistory").Query<TableEntity>(
            $"PartitionKey gt '{id}' and PartitionKey lt '{id}~'",
            cancellationToken: Cancellation
        );
}
