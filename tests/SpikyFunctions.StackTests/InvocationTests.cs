using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace SpikyFunctions.StackTests;

/// <summary>The local host drains, cancels, times out and traces invocations, and the app bears it.</summary>
public sealed class InvocationTests : IAsyncDisposable
{
    private const string SearchCancelled = "An invocation of Search was cancelled.";

    /// <summary>On the one thread, one message is searched and the other waits.</summary>
    private static readonly string LongSearches = Server.EndlessSpec(messages: 2);

    private readonly Server server = new() { Flags = ["--threads", "1"] };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private int Worker => server.ProcessId("worker");

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task Stopping_lets_a_short_invocation_finish_and_cancels_a_search_that_waits_but_not_one_that_runs()
    {
        await server.StartAsync();
        await server.LaunchAsync(LongSearches);
        await Eventually.TrueAsync(() => server.Log.Contains("messages enqueued") && server.Queue.PeekMessage(Cancellation).Value is null);

        // A paused worker holds the request until the drain has begun.
        SpikyProcess.Signal(await AnsweringWorkerAsync(), "STOP");
        var request = server.SendAsync("GET", "sweeps");
        await Task.Delay(TimeSpan.FromSeconds(1), Cancellation);
        var stopped = server.StopAsync();
        await Eventually.TrueAsync(() => server.Log.Contains("Draining") || stopped.IsCompleted);
        SpikyProcess.Signal(Worker, "CONT");

        await Server.JsonAsync(await request, HttpStatusCode.OK);
        await stopped;
        Assert.Equal(1, Regex.Count(server.Log, SearchCancelled));
        Assert.DoesNotMatch(@"message \d failed", server.Log);
    }

    [Fact]
    public async Task A_timeout_cancels_an_invocation_and_replaces_a_worker_that_does_not_give_way()
    {
        await server.StartAsync(workers: true, ("AzureFunctionsJobHost__functionTimeout", "00:00:04"));

        // The search that waits gives way. The one that runs does not, so it must be gone before the worker is watched.
        var id = (string)(await PostAsync("sweeps", LongSearches))["id"]!;
        await Eventually.TrueAsync(() => server.Log.Contains(SearchCancelled));
        await PostAsync($"sweeps/{id}/cancel");
        await Eventually.TrueAsync(() => server.Queue.GetProperties(Cancellation).Value.ApproximateMessagesCount == 0);

        var hung = await AnsweringWorkerAsync();
        SpikyProcess.Signal(hung, "STOP");

        // Each of these times out and has the worker ended, while the others are doing the same.
        var requests = await Task.WhenAll(Enumerable.Range(0, 25).Select(_ => server.SendAsync("GET", "sweeps")));
        await Assert.AllAsync(requests, response => Server.JsonAsync(response, HttpStatusCode.ServiceUnavailable));
        Assert.NotEqual(hung, await AnsweringWorkerAsync());
        Assert.DoesNotContain("The host failed", server.Log);
    }

    [Fact]
    public async Task Log_entries_of_traces_that_are_not_sampled_reach_Application_Insights_with_their_fields()
    {
        var (hosts, items) = (new ConcurrentQueue<string>(), new ConcurrentQueue<string>());
        await using var ingestion = await Listener.StartAsync(async context =>
        {
            hosts.Enqueue(context.Request.Host.Host);
            if (context.Request.Path.Value!.EndsWith("/track", StringComparison.Ordinal))
            {
                using var reader = new StreamReader(context.Request.Body);
                var body = await reader.ReadToEndAsync(context.RequestAborted);
                Array.ForEach(body.Split('\n', StringSplitOptions.RemoveEmptyEntries), items.Enqueue);
            }

            await context.Response.WriteAsync("{}", context.RequestAborted);
        });
        await server.StartAsync(workers: true, ("SPIKY_TELEMETRY_PORT", $"{ingestion.Address.Port}"));

        var id = await server.LaunchAsync(Server.Spec(1));
        await server.EndAsync(id);
        await Eventually.TrueAsync(() => items.Any(item => item.Contains($"Sweep {id} is Completed")));
        await server.StopAsync();

        var launch = JsonNode.Parse(Assert.Single(items, item => item.Contains($"Sweep {id} launched")))!;
        Assert.Equal(id, (string?)launch["data"]!["baseData"]!["properties"]!["SweepId"]);
        Assert.NotNull(launch["tags"]!["ai.operation.id"]);
        var key = server.ConnectionString.Split("AccountKey=")[1].Split(';')[0];
        Assert.DoesNotContain(items, item => JsonNode.Parse(item)!.ToString().Contains(JsonValue.Create(key).ToJsonString().Trim('"')));

        // The listener is the worker's proxy too, so a request for any other address would show here.
        Assert.Equal(["127.0.0.1"], hosts.Distinct());
    }

    /// <summary>On a busy machine a request may itself time out, so it is sent until it is accepted.</summary>
    private async Task<JsonNode> PostAsync(string path, string? body = null)
    {
        HttpResponseMessage? response = null;
        await Eventually.TrueAsync(async () =>
            (response = await server.SendAsync("POST", path, body, ("Idempotency-Key", "long"))).IsSuccessStatusCode
        );
        return await Server.JsonAsync(response!, HttpStatusCode.Accepted);
    }

    /// <summary>The id of a worker that has finished starting. On a busy machine, a timeout may replace one at any moment.</summary>
    private async Task<int> AnsweringWorkerAsync()
    {
        var id = 0;
        await Eventually.TrueAsync(async () =>
            (id = Worker) != 0 && (await server.SendAsync("GET", "sweeps")).IsSuccessStatusCode && Worker == id
        );
        return id;
    }
}
