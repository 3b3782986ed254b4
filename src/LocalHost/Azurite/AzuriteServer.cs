using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Microsoft.Extensions.Logging;

namespace SpikyFunctions.LocalHost.Azurite;

/// <summary>Azurite on free loopback ports. It can be started again, on the same ports, after it has stopped.</summary>
internal sealed class AzuriteServer(string script, DataFolder data, ILogger logger) : IAsyncDisposable
{
    private const string Account = "devstoreaccount1";
    private static readonly string[] Services = ["blob", "queue", "table"];

    // A larger heap to begin with spares Node garbage collections, on the cores that the searches need.
    private static readonly string[] HeapSizes = ["--min-semi-space-size=16", "--initial-old-space-size=128"];

    // Azurite's usual key is public, and would open the storage to every other user of this machine.
    private readonly string key = Convert.ToBase64String(RandomNumberGenerator.GetBytes(64));
    private readonly TaskCompletionSource diskFull = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int[] ports = FreePorts();
    private bool portsAreKnown;
    private ChildProcess? process;

    public string ConnectionString =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={key};"
        + string.Concat(
            Services.Zip(ports, (service, port) =>
                $"{char.ToUpperInvariant(service[0])}{service[1..]}Endpoint=http://127.0.0.1:{port}/{Account};"
            )
        );

    public Task Exited => process!.Exited;

    /// <summary>Completes when Azurite finds no room to write. From then on it takes no blobs or messages.</summary>
    public Task DiskFull => diskFull.Task;

    public async Task EnsureRunningAsync(CancellationToken cancellation)
    {
        if (process is { Exited.IsCompleted: false })
        {
            return;
        }

        await WaitForPredecessorAsync(cancellation);
        for (var attempt = 1; !await TryStartAsync(cancellation); attempt++)
        {
            // Another program may have taken a port since it was found free.
            if (attempt == 3)
            {
                throw new LocalHostException($"Azurite does not start: {process!.LastWords}");
            }

            ports = portsAreKnown ? ports : FreePorts();
        }

        portsAreKnown = true;
    }

    /// <summary>Lets Azurite save its state and stop.</summary>
    public async ValueTask DisposeAsync()
    {
        if (process is { } running)
        {
            process = null;
            await running.StopAsync(TimeSpan.FromSeconds(10));
            await running.DisposeAsync();
            File.Delete(data.AzuritePid);
        }
    }

    private static int[] FreePorts()
    {
        var listeners = Array.ConvertAll(Services, _ => new TcpListener(IPAddress.Loopback, 0));
        Array.ForEach(listeners, listener => listener.Start());
        var free = Array.ConvertAll(listeners, listener => ((IPEndPoint)listener.LocalEndpoint).Port);
        Array.ForEach(listeners, listener => listener.Dispose());
        return free;
    }

    /// <summary>The Azurite of a spiky that was killed may still be saving. It removes its file when it is done.</summary>
    private async Task WaitForPredecessorAsync(CancellationToken cancellation)
    {
        await DisposeAsync();
        for (var waited = Stopwatch.StartNew(); File.Exists(data.AzuritePid) && waited.Elapsed.TotalSeconds < 10;)
        {
            await Task.Delay(100, cancellation);
        }
    }

    private async Task<bool> TryStartAsync(CancellationToken cancellation)
    {
        await DisposeAsync();
        var node = AzuriteInstallation.Node ?? throw new LocalHostException("Azurite needs Node.js, which is not on the PATH.");
        var start = new ProcessStartInfo(
            node,
            [.. HeapSizes, script, "--location", data.Storage, "--silent", "--skipApiVersionCheck", "--disableTelemetry"]
        )
        {
            WorkingDirectory = data.Root,
            Environment =
            {
                ["AZURITE_ACCOUNTS"] = $"{Account}:{key}",
                ["NODE_ENV"] = "production",
                ["SPIKY_PID_FILE"] = data.AzuritePid,
                ["SPIKY_RESERVE_FILE"] = data.Reserve,
            },
        };
        start.Environment.Remove("AZURITE_DB");
        foreach (var (service, port) in Services.Zip(ports))
        {
            Array.ForEach([$"--{service}Host", "127.0.0.1", $"--{service}Port", $"{port}"], start.ArgumentList.Add);
        }

        var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        process = new ChildProcess(start, logger, line =>
        {
            _ = line.Contains("Table service is successfully listening", StringComparison.Ordinal) && listening.TrySetResult();
            _ = line.StartsWith("The disk is full.", StringComparison.Ordinal) && diskFull.TrySetResult();
        });
        await File.WriteAllTextAsync(data.AzuritePid, $"{process.Id}", cancellation);
        var first = await Task.WhenAny(listening.Task, process.Exited, Task.Delay(TimeSpan.FromMinutes(1), cancellation));
        cancellation.ThrowIfCancellationRequested();
        return first == listening.Task;
    }
}
