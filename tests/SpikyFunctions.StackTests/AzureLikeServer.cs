using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace SpikyFunctions.StackTests;

/// <summary>A stack that scales, drops chunked bodies, sends telemetry and has little memory, as an app on Azure does.</summary>
public sealed class AzureLikeServer : Server
{
    private Listener? ingestion;

    /// <summary>The hosts that the worker has addressed. The listener is its proxy too, so any other would show here.</summary>
    public ConcurrentQueue<string> Addressed { get; } = [];

    /// <summary>What Application Insights would have got.</summary>
    public ConcurrentQueue<string> Telemetry { get; } = [];

    public override async ValueTask InitializeAsync()
    {
        ingestion = await Listener.StartAsync(IngestAsync);
        Flags = ["--threads", "2"];
        Settings =
        [
            ("SPIKY_SCALE", "true"),
            ("SPIKY_DROP_CHUNKED", "true"),
            ("SPIKY_MEMORY_MB", "100"),
            ("SPIKY_QUEUE_WINDOW", "5"),
            ("SPIKY_TELEMETRY_PORT", $"{ingestion.Address.Port}"),
        ];
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await using (ingestion)
        {
            await base.DisposeAsync();
        }
    }

    private async Task IngestAsync(HttpContext context)
    {
        Addressed.Enqueue(context.Request.Host.Host);
        if (context.Request.Path.Value!.EndsWith("/track", StringComparison.Ordinal))
        {
            using var reader = new StreamReader(context.Request.Body);
            var body = await reader.ReadToEndAsync(context.RequestAborted);
            Array.ForEach(body.Split('\n', StringSplitOptions.RemoveEmptyEntries), Telemetry.Enqueue);
        }

        await context.Response.WriteAsync("{}", context.RequestAborted);
    }
}

[CollectionDefinition]
public sealed class OnAzureLikeServer : ICollectionFixture<AzureLikeServer>;
