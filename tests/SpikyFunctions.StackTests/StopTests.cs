using System.Net;
using System.Text.RegularExpressions;

namespace SpikyFunctions.StackTests;

/// <summary>The local host drains before it stops.</summary>
[Collection<OnPlainServer>]
[RunsLast]
public sealed class StopTests(PlainServer server) : IDisposable
{
    private const string SearchCancelled = "An invocation of Search was cancelled.";

    public void Dispose() => server.ShowLogOnFailure();

    [Fact]
    public async Task Stopping_lets_a_short_invocation_finish_and_cancels_a_search_that_waits_but_not_one_that_runs()
    {
        await server.QuietAsync();
        var start = server.Log.Length;

        // On the one thread, one search has the core and the other waits. The orchestration asks for the spec too.
        using var spec = server.Gate.HoldSpec();
        await server.SendTogetherAsync(await server.LaunchAsync(Server.Spec(2)), 0, 1);
        await spec.ReachedAsync(2);
        using var list = server.Gate.HoldList();
        var request = server.SendAsync("GET", "sweeps");
        await list.ReachedAsync();

        var stopped = server.StopAsync();
        await Eventually.TrueAsync(() => server.Log[start..].Contains("Draining") || stopped.IsCompleted);
        list.Release();
        await Eventually.TrueAsync(() => server.Log[start..].Contains(SearchCancelled) || stopped.IsCompleted);
        spec.Release();

        await Server.JsonAsync(await request, HttpStatusCode.OK);
        await stopped;
        Assert.Equal(1, Regex.Count(server.Log[start..], SearchCancelled));
        Assert.DoesNotMatch(@"message \d failed", server.Log[start..]);

        // tether.js ends Azurite on these words.
        Assert.Equal(3, Regex.Count(server.Log, "(?m)successfully closed$"));
    }
}
