using System.Net;
using System.Text.Json.Nodes;
using Azure.Storage.Blobs.Specialized;
using Azure.Storage.Queues.Models;

namespace SpikyFunctions.StackTests;

/// <summary>What passes through the queue, seen and tampered with while no worker takes from it.</summary>
[Collection<OnTroubledServer>]
public sealed class QueueTests(TroubledServer server) : IAsyncLifetime
{
    private Gate.Rule held = null!;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        await server.DrainedAsync();
        held = server.Gate.HoldQueue();
    }

    public ValueTask DisposeAsync()
    {
        held.Release();
        server.ShowLogOnFailure();
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task A_sweep_sends_one_message_per_configuration_and_ends_with_the_in_process_bytes()
    {
        var (single, batched) = (await server.LaunchAsync(Server.Small), await server.LaunchAsync(Server.Spec(6, perMessage: 4)));
        var messages = (await QueuedAsync(8))
            .Select(message => JsonNode.Parse(message.MessageText)!)
            .ToLookup(json => (string)json["sweep"]!, json => (int)json["number"]!);
        Assert.Equal(Enumerable.Range(0, 6), messages[single].Order());
        Assert.Equal([0, 1], messages[batched].Order());

        held.Release();
        await server.AssertSameAsInProcessAsync(single, Server.Small);
        await server.AssertSameAsInProcessAsync(batched, Server.Small);
    }

    [Fact]
    public async Task Duplicate_messages_change_nothing()
    {
        var id = await server.LaunchAsync(Server.Small);
        var messages = await QueuedAsync(6);
        await Task.WhenAll(messages.Concat(messages).Select(message => server.Queue.SendMessageAsync(message.MessageText, Cancellation)));

        held.Release();
        await server.AssertSameAsInProcessAsync(id, Server.Small);

        // A duplicate that comes after the end leaves no trace either.
        await server.Queue.SendMessageAsync(messages[0].MessageText, Cancellation);
        await server.DrainedAsync();
        await server.AssertNoIntermediateDataAsync(id);
    }

    [Fact]
    public async Task Lost_messages_are_sent_again_and_unreadable_ones_are_dropped()
    {
        var id = await server.LaunchAsync(Server.Small);
        await QueuedAsync(6);
        var taken = (await server.Queue.ReceiveMessagesAsync(2, cancellationToken: Cancellation)).Value;
        await Task.WhenAll(taken.Select(message => server.Queue.DeleteMessageAsync(message.MessageId, message.PopReceipt, Cancellation)));
        string[] rubbish =
        [
            "<not JSON>",
            """{"formatVersion":99}""",
            $$"""{"formatVersion":1,"sweep":"{{id}}","round":0,"number":6}""",
            """{"formatVersion":1,"sweep":"../x"}""",
        ];
        await Task.WhenAll(rubbish.Select(text => server.Queue.SendMessageAsync(text, Cancellation)));

        held.Release();
        await server.AssertSameAsInProcessAsync(id, Server.Small);
        await server.DrainedAsync();
        Assert.Contains("could not be read and is dropped", server.Log);
    }

    [Fact]
    public async Task A_message_that_keeps_failing_is_counted_and_retry_does_only_that_one()
    {
        // Someone else's lease on the blob that its results need makes the second message fail for real.
        var spec = Server.Spec(600, perMessage: 200);
        var id = await server.LaunchAsync(spec);
        var blocker = server.WorkOf(id).GetBlobClient("batches/0000000001");
        await blocker.UploadAsync(BinaryData.FromString("in the way"), Cancellation);
        await blocker.GetBlobLeaseClient().AcquireAsync(BlobLeaseClient.InfiniteLeaseDuration, cancellationToken: Cancellation);

        held.Release();
        var status = await server.EndAsync(id, "failed");
        Assert.Equal((400, 200), ((int)status["completed"]!, (int)status["failed"]!));
        await SpikyProcess.RunAsync(1, ["download", id, "--out", server.Folder["partial"], "--url", server.Url]);
        var summary = Assert.Single(server.Folder.Rows("partial/summary.csv"));
        Assert.Equal(("400", "200"), (summary["orientations"], summary["failed"]));
        var failure = Assert.Single(JsonNode.Parse(File.ReadAllText(server.Folder["partial/manifest.json"]))!["failures"]!.AsArray())!;
        Assert.Equal((200, 200), ((int)failure["index"]!, (int)failure["count"]!));
        Assert.Contains("lease", (string)failure["reason"]!);

        await server.WorkOf(id).GetBlobClient(blocker.Name).GetBlobLeaseClient().BreakAsync(TimeSpan.Zero, cancellationToken: Cancellation);
        await server.DrainedAsync();
        held = server.Gate.HoldQueue();
        await SpikyProcess.RunAsync(0, ["retry", id, "--url", server.Url]);
        Assert.Equal(1, (int)JsonNode.Parse(Assert.Single(await QueuedAsync(1)).MessageText)!["number"]!);
        held.Release();
        await server.AssertSameAsInProcessAsync(id, spec);
    }

    [Fact]
    public async Task Copies_of_a_message_that_are_given_up_together_count_once_and_none_is_left_behind()
    {
        var id = await server.LaunchAsync(Server.Spec(1));
        var text = Assert.Single(await QueuedAsync(1)).MessageText;

        // The host takes them in one batch, so their writes collide.
        await server.PoisonQueue.CreateIfNotExistsAsync(cancellationToken: Cancellation);
        using (server.Gate.HoldQueue(server.PoisonQueue.Name))
        {
            await Task.WhenAll(Enumerable.Range(0, 30).Select(_ => server.PoisonQueue.SendMessageAsync(text, Cancellation)));
        }

        Assert.Equal(1, (int)(await server.EndAsync(id, "failed"))["failed"]!);
        Assert.DoesNotContain("Functions.GiveUp", server.Log);
        await Server.DrainedAsync(server.PoisonQueue);
    }

    [Fact]
    public async Task A_poison_message_that_cannot_be_counted_is_logged_and_does_not_stay_behind()
    {
        var id = await server.LaunchAsync(Server.Spec(1));
        var text = Assert.Single(await QueuedAsync(1)).MessageText;
        await server.Outcomes.DeleteAsync(Cancellation);
        await server.PoisonQueue.CreateIfNotExistsAsync(cancellationToken: Cancellation);
        await server.PoisonQueue.SendMessageAsync(text, Cancellation);

        await Eventually.TrueAsync(() => server.Log.Contains("message 0 could not be given up") || server.Log.Contains("Functions.GiveUp"));
        await server.Outcomes.CreateAsync(Cancellation);
        Assert.DoesNotContain("Functions.GiveUp", server.Log);
        await Server.DrainedAsync(server.PoisonQueue);
        held.Release();
        await server.EndAsync(id);
    }

    [Fact]
    public async Task Queued_work_is_never_computed_after_a_cancel()
    {
        var id = await server.LaunchAsync(Server.Small);
        await QueuedAsync(6);
        await Server.JsonAsync(await server.SendAsync("POST", $"sweeps/{id}/cancel"), HttpStatusCode.Accepted);
        await server.EndAsync(id, "cancelled");

        held.Release();
        await server.DrainedAsync();
        Assert.Empty(server.OutcomesOf(id));
    }

    private async Task<PeekedMessage[]> QueuedAsync(int count)
    {
        await Eventually.TrueAsync(async () => (await server.Queue.PeekMessagesAsync(32, Cancellation)).Value.Length >= count);
        return await server.Queue.PeekMessagesAsync(32, Cancellation);
    }
}
