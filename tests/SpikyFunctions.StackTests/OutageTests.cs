namespace SpikyFunctions.StackTests;

/// <summary>Storage fails a queue listener for good, as it does when it stays away for longer than the listener keeps trying.</summary>
[Collection<OnPlainServer>]
public sealed class OutageTests(PlainServer server) : IDisposable
{
    public void Dispose() => server.ShowLogOnFailure();

    [Fact]
    public async Task A_listener_that_gives_up_does_not_end_the_stack()
    {
        // The restart would leave an earlier test's messages hidden in the queue.
        await server.QuietAsync();
        await server.DrainedAsync();
        var worker = server.ProcessId("worker");
        using (server.Gate.RefuseQueue())
        {
            await Eventually.TrueAsync(() => server.Log.Contains("A queue listener has failed"));
        }

        await Eventually.TrueAsync(async () =>
            !SpikyProcess.IsAlive(worker) && (await server.SendAsync("GET", "sweeps")).IsSuccessStatusCode
        );
        Assert.Contains("The host has stopped; restarting it.", server.Error);
        await server.AssertSameAsInProcessAsync(await server.LaunchAsync(Server.Small), Server.Small);
    }
}
