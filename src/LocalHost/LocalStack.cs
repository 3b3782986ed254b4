using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Azurite;
using SpikyFunctions.LocalHost.Http;
using SpikyFunctions.LocalHost.Jobs;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost;

/// <summary>How to run the stack.</summary>
/// <param name="AppDirectory">The built Functions app.</param>
/// <param name="Home">Where Azurite is installed.</param>
/// <param name="Data">Where its state is kept.</param>
/// <param name="Port">The port to try first; any free one is taken for 0, or where it is busy.</param>
/// <param name="Settings">App settings, beside the storage connection.</param>
/// <param name="Notify">Takes lines that the user should see.</param>
internal sealed record LocalStackOptions(
    string AppDirectory,
    string Home,
    string Data,
    int Port,
    IReadOnlyDictionary<string, string> Settings,
    Action<string> Notify
);

/// <summary>Where a running stack is reached.</summary>
internal sealed record LocalEndpoints(Uri Address, string ConnectionString, string Log);

/// <summary>Azurite, the WebJobs host and the app's worker, on loopback.</summary>
internal static class LocalStack
{
    /// <summary>Starts the stack, keeps it running while <paramref name="use"/> does its work, and then stops all of it.</summary>
    /// <exception cref="LocalHostException">A part cannot be started or kept running.</exception>
    public static async Task<T> RunAsync<T>(
        LocalStackOptions options,
        Func<LocalEndpoints, CancellationToken, Task<T>> use,
        CancellationToken cancellation
    )
    {
        // A proxy in the environment would otherwise be asked for loopback addresses too.
        Environment.SetEnvironmentVariable(
            "no_proxy",
            $"127.0.0.1,{Environment.GetEnvironmentVariable("no_proxy") ?? Environment.GetEnvironmentVariable("NO_PROXY")}"
        );

        using var data = new DataFolder(options.Data);
        using var log = new HostLog(data.Log);
        var script = await AzuriteInstallation.EnsureAsync(options.Home, options.Notify, log.CreateLogger("Spiky.Npm"), cancellation);
        await using var azurite = new AzuriteServer(script, data, log.CreateLogger("Spiky.Azurite"));
        await using var front = await ListenAsync(options, log.CreateLogger("Spiky.Host"));
        WorkerLaunch Launch() =>
            new(
                options.AppDirectory,
                new Dictionary<string, string>(options.Settings)
                {
                    ["AzureWebJobsStorage"] = azurite.ConnectionString,
                    ["FUNCTIONS_WORKER_RUNTIME"] = "dotnet-isolated",
                },
                front.Workers,
                front.WorkerAddress,
                data.WorkerPid,
                log
            );

        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var ready = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        async Task<T> UseWhenReadyAsync()
        {
            await ready.Task.WaitAsync(stopping.Token);
            return await use(new LocalEndpoints(front.Address, azurite.ConnectionString, data.Log), stopping.Token);
        }

        var (hosting, work) = (HostAsync(azurite, front, Launch, ready, options.Notify, stopping.Token), UseWhenReadyAsync());
        await Task.WhenAny(hosting, work);
        await stopping.CancelAsync();
        await Task.WhenAll(hosting, work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return hosting.Exception?.InnerException is { } fault && !work.IsCompletedSuccessfully
            ? throw new LocalHostException($"{fault.Message} The log is {data.Log}.")
            : await work;
    }

    private static async Task<HttpFront> ListenAsync(LocalStackOptions options, ILogger logger)
    {
        if (await HttpFront.TryStartAsync(options.Port, logger) is { } front)
        {
            return front;
        }

        options.Notify($"Port {options.Port} is not free; taking another.");
        return await HttpFront.TryStartAsync(0, logger) ?? throw new LocalHostException("No port on 127.0.0.1 can be opened.");
    }

    private static async Task HostAsync(
        AzuriteServer azurite,
        HttpFront front,
        Func<WorkerLaunch> newLaunch,
        TaskCompletionSource ready,
        Action<string> notify,
        CancellationToken stopping
    )
    {
        var restarts = new RestartBudget("Azurite");
        while (true)
        {
            // The app needs no storage to load, so the two start side by side. It starts again if Azurite had to take other ports.
            var (launch, connection) = (newLaunch(), azurite.ConnectionString);
            await using var worker = new WorkerSupervisor(launch, notify, stopping);
            var (storage, preparing) = (azurite.EnsureRunningAsync(stopping), RunningApp.PrepareAsync(worker, launch));
            await Task.WhenAll(storage, preparing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await using var app = await preparing;
            await storage;
            if (azurite.ConnectionString != connection)
            {
                continue;
            }

            await app.StartAsync(stopping);
            front.App = app;
            ready.TrySetResult();
            await Task.WhenAny(azurite.Exited, worker.Failed, Task.Delay(Timeout.Infinite, stopping));
            front.App = null;
            stopping.ThrowIfCancellationRequested();
            await (worker.Failed.IsCompleted ? worker.Failed : azurite.Exited);
            notify(restarts.Spend());

            // An Azurite that was killed forgets its last seconds, perhaps the queues' very existence. So the app starts afresh too.
            await azurite.EnsureRunningAsync(stopping);
        }
    }
}
