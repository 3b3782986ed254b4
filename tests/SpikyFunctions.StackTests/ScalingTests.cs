using System.Net;
using System.Text.RegularExpressions;
using Azure.Data.Tables;

namespace SpikyFunctions.StackTests;

/// <summary>Azure drains the instances that hold a queue's last messages, and the queue extension then fails to delete those.</summary>
public sealed partial class ScalingTests : IAsyncDisposable
{
    private readonly Server server = new() { Flags = ["--threads", "2"] };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private int Queued => server.Queue.GetProperties(Cancellation).Value.ApproximateMessagesCount;

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task A_sweep_of_long_messages_ends_though_the_scaler_drains_their_instances()
    {
        await server.StartAsync(workers: true, ("SPIKY_SCALE", "true"));

        // Where the searches have ended before the scaler looked again, longer ones are tried.
        for (var size = 1000; !DrainedInMidSearch().IsMatch(server.Log); size *= 2)
        {
            var status = await server.EndAsync(await server.LaunchAsync(Server.Spec(2 * size, perMessage: size)));
            Assert.Equal(2 * size, (int)status["completed"]!);
        }

        Assert.DoesNotContain("An invocation of Search was cancelled", server.Log);
    }

    [Fact]
    public async Task A_long_message_is_dropped_where_its_result_is_stored_or_its_sweep_is_cancelled()
    {
        await server.StartAsync();
        var id = await server.LaunchAsync(Server.EndlessSpec(messages: 2));
        await Eventually.TrueAsync(() => server.Log.Contains("2 messages enqueued"));

        var stored = new TableEntity(id, "0000000001") { ["Completed"] = 20_000, ["Failed"] = 0 };
        var version = (await server.Outcomes.AddEntityAsync(stored, Cancellation)).Headers.ETag;
        await Eventually.TrueAsync(() => Queued < 2);
        await server.Queue.SendMessageAsync($$"""{"formatVersion":1,"sweep":"{{id}}","round":0,"number":1}""", Cancellation);
        await Eventually.TrueAsync(() => Queued < 2);
        Assert.Equal(version, Assert.Single(server.Outcomes.Query<TableEntity>(cancellationToken: Cancellation)).ETag);

        await server.Outcomes.DeleteEntityAsync(stored, cancellationToken: Cancellation);
        await Server.JsonAsync(await server.SendAsync("POST", $"sweeps/{id}/cancel"), HttpStatusCode.Accepted);
        await Eventually.TrueAsync(() => Queued == 0);
        Assert.Empty(server.Outcomes.Query<TableEntity>(cancellationToken: Cancellation));
    }

    [GeneratedRegex("The scaler wants 0 instances of Search, so one drains; [1-9]")]
    private static partial Regex DrainedInMidSearch();
}
