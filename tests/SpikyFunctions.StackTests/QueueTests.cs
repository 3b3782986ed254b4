using System.Text.Json.Nodes;

namespace SpikyFunctions.StackTests;

/// <summary>What passes through the queue, seen while no worker takes from it.</summary>
public sealed class QueueTests : IAsyncLifetime
{
    private readonly Server server = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync() => await server.StartAsync(workers: false);

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task A_sweep_sends_one_message_per_configuration_and_ends_with_the_in_process_bytes()
    {
        var (single, batched) = (await server.LaunchAsync(Server.Spec(20)), await server.LaunchAsync(Server.Spec(20, perMessage: 8)));
        await Eventually.TrueAsync(async () => (await server.Queue.PeekMessagesAsync(32, Cancellation)).Value.Length >= 23);

        var messages = (await server.Queue.PeekMessagesAsync(32, Cancellation)).Value.Select(message => JsonNode.Parse(message.MessageText)!).ToLookup(json => (string)json["sweep"]!, json => (int)json["number"]!);
        Assert.Equal(Enumerable.Range(0, 20), messages[single].Order());
        Assert.Equal([0, 1, 2], messages[batched].Order());

        await server.StartAsync();
        await server.AssertSameAsInProcessAsync(single, Server.Spec(20));
        await server.AssertSameAsInProcessAsync(batched, Server.Spec(20));
    }
}
