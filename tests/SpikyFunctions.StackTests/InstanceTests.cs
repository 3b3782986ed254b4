using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SpikyFunctions.StackTests;

/// <summary>What Azure does to an instance of the app, played out on the local stack.</summary>
[Collection<OnAzureLikeServer>]
[RunsLast]
public sealed class InstanceTests(AzureLikeServer server) : IDisposable
{
    private int Instances => Regex.Count(server.Log, "of Search, so one is added") - Regex.Count(server.Log, "of Search, so one drains");

    public void Dispose() => server.ShowLogOnFailure();

    /// <summary>Azure drains the instances that hold a queue's last messages, and the queue extension cancels their invocations.</summary>
    [Fact]
    public async Task A_sweep_ends_though_the_scaler_drains_the_instance_whose_search_has_its_core()
    {
        await Eventually.TrueAsync(() => Instances == 0);
        using var spec = server.Gate.HoldSpec();
        using var intake = server.Gate.HoldQueue();
        var start = server.Log.Length;
        var id = await server.LaunchAsync(Server.Spec(3, perMessage: 3));
        await server.SendMessageAsync(id, 0);
        await Eventually.TrueAsync(() => Instances > 0);

        // The scaler must not find the queue empty between the message's leaving it and the start of its search.
        using (var scaler = server.Gate.HoldScaler())
        {
            await scaler.ReachedAsync();
            intake.Release();
            await spec.ReachedAsync(2);
        }

        await Eventually.TrueAsync(() => server.Log[start..].Contains("The scaler wants 0 instances of Search, so one drains; 1 "));

        // No other copy of the message can do its work.
        using var queue = server.Gate.HoldQueue();
        spec.Release();
        Assert.Equal(3, (int)(await server.EndAsync(id))["completed"]!);
        Assert.DoesNotMatch("An invocation of Search was cancelled|message 0 failed", server.Log[start..]);
        await server.Queue.ClearMessagesAsync(TestContext.Current.CancellationToken);
    }

    [Fact]
    public async Task A_chunked_spec_that_is_dropped_is_told_to_give_its_length()
    {
        var chunked = await server.SendAsync("POST", "sweeps", Server.Spec(1), ("Transfer-Encoding", "chunked"));
        Assert.Contains("Content-Length", (string)(await Server.JsonAsync(chunked, HttpStatusCode.LengthRequired))["detail"]!);

        var empty = await server.SendAsync("POST", "sweeps", "");
        Assert.Contains("The spec is empty", (string)(await Server.JsonAsync(empty, HttpStatusCode.BadRequest))["detail"]!);
    }

    [Fact]
    public async Task Log_entries_of_traces_that_are_not_sampled_reach_Application_Insights_with_their_fields()
    {
        var items = server.Telemetry;
        var id = await server.LaunchAsync(Server.Spec(1));
        await Eventually.TrueAsync(() => items.Any(item => item.Contains($"Sweep {id} is Completed")));

        var launch = JsonNode.Parse(Assert.Single(items, item => item.Contains($"Sweep {id} launched")))!;
        Assert.Equal(id, (string?)launch["data"]!["baseData"]!["properties"]!["SweepId"]);
        Assert.NotNull(launch["tags"]!["ai.operation.id"]);
        var key = server.ConnectionString.Split("AccountKey=")[1].Split(';')[0];
        Assert.DoesNotContain(items, item => JsonNode.Parse(item)!.ToString().Contains(JsonValue.Create(key).ToJsonString().Trim('"')));
        Assert.Equal(["127.0.0.1"], server.Addressed.Distinct());
    }
}
