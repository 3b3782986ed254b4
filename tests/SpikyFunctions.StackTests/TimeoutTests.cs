using System.Net;

namespace SpikyFunctions.StackTests;

/// <summary>Invocations outlast <c>functionTimeout</c>.</summary>
public sealed class TimeoutTests : IAsyncDisposable
{
    private readonly Server server = new()
    {
        Flags = ["--threads", "1"],
        Settings = [("AzureFunctionsJobHost__functionTimeout", "00:00:10")],
    };

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task A_timeout_cancels_an_invocation_and_replaces_a_worker_that_does_not_give_way()
    {
        await server.StartAsync();
        var hung = server.ProcessId("worker");

        // On the one thread, one search has the core and does not give way. The other waits for it, and does.
        using var spec = server.Gate.HoldSpec();
        using var list = server.Gate.HoldList();
        await server.SendTogetherAsync(await LaunchAsync(), 0, 1);

        // Each of these times out and has the worker ended, while the others are doing the same.
        var requests = await Task.WhenAll(Enumerable.Range(0, 25).Select(_ => server.SendAsync("GET", "sweeps")));
        await Assert.AllAsync(requests, response => Server.JsonAsync(response, HttpStatusCode.ServiceUnavailable));
        await Eventually.TrueAsync(() => server.Log.Contains("An invocation of Search was cancelled.") && !SpikyProcess.IsAlive(hung));

        spec.Release();
        list.Release();
        await Eventually.TrueAsync(async () => (await server.SendAsync("GET", "sweeps")).IsSuccessStatusCode);
        Assert.DoesNotContain("The host failed", server.Log);
    }

    /// <summary>On a busy machine the launch may itself time out, so it is sent until it is accepted.</summary>
    private async Task<string> LaunchAsync()
    {
        HttpResponseMessage? response = null;
        await Eventually.TrueAsync(async () =>
            (response = await server.SendAsync("POST", "sweeps", Server.Spec(2), ("Idempotency-Key", "held"))).IsSuccessStatusCode
        );
        return (string)(await Server.JsonAsync(response!, HttpStatusCode.Accepted))["id"]!;
    }
}
