using Microsoft.AspNetCore.Http;
using SpikyFunctions.LocalHost.Azurite;
using SpikyFunctions.LocalHost.Hosts;
using SpikyFunctions.LocalHost.Http;
using SpikyFunctions.LocalHost.Jobs;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Stack;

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
)
{
    /// <summary>Without this there is one host, in the stack's own process.</summary>
    public ManyHosts? Many { get; init; }

    /// <summary>With this, that one host scales each queue's function as Azure would, up to so many instances.</summary>
    public int? MostInstances { get; init; }
}

/// <summary>How to run several hosts, each in a process of its own.</summary>
/// <param name="Count">How many start.</param>
/// <param name="Threads">How many messages each computes at once.</param>
/// <param name="Command">The assembly, and its arguments, that call <see cref="SharedHost.RunAsync"/>.</param>
internal sealed record ManyHosts(int Count, int Threads, IReadOnlyList<string> Command);

/// <summary>Where a running stack is reached.</summary>
internal sealed record LocalEndpoints(Uri Address, string ConnectionString, string Log)
{
    /// <summary>Its user sets this where the stored state will be deleted, so that stopping need not leave it in order.</summary>
    public bool IsSpent { get; set; }
}

/// <summary>Azurite, one or more WebJobs hosts, and a worker of the app for each, on loopback.</summary>
internal sealed class LocalStack(LocalStackOptions options, DataFolder data, HostLog log, AzuriteServer azurite, HttpFront front)
{
    private readonly TaskCompletionSource ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly RestartBudget azuriteRestarts = new("Azurite");
    private readonly RestartBudget hostRestarts = new("The host");
    private LocalEndpoints? endpoints;

    private Dictionary<string, string> AppSettings =>
        new(options.Settings) { ["AzureWebJobsStorage"] = azurite.ConnectionString, ["FUNCTIONS_WORKER_RUNTIME"] = "dotnet-isolated" };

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
        using var reserve = new DiskReserve(data);
        using var log = HostLog.Create(data.Log);
        var script = await AzuriteInstallation.EnsureAsync(options.Home, options.Notify, log.CreateLogger("Spiky.Npm"), cancellation);
        await using var azurite = new AzuriteServer(script, data, log.CreateLogger("Spiky.Azurite"));
        await using var front = await ListenAsync(options);
        var stack = new LocalStack(options, data, log, azurite, front);

        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        async Task<T> UseWhenReadyAsync()
        {
            await stack.ready.Task.WaitAsync(stopping.Token);
            return await use(stack.endpoints = new LocalEndpoints(front.Address, azurite.ConnectionString, data.Log), stopping.Token);
        }

        var hosting = options.Many is { } many ? stack.HostManyAsync(many, stopping.Token) : stack.HostAsync(stopping.Token);
        var work = UseWhenReadyAsync();
        await Task.WhenAny(hosting, work, azurite.DiskFull);
        await stopping.CancelAsync();
        await Task.WhenAll(hosting, work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return work.IsCompletedSuccessfully ? await work
            : azurite.DiskFull.IsCompleted ? throw data.Full()
            : hosting.Exception?.InnerException is { } fault ? throw new LocalHostException($"{fault.Message} The log is {data.Log}.")
            : await work;
    }

    private static async Task<HttpFront> ListenAsync(LocalStackOptions options)
    {
        if (await HttpFront.TryStartAsync(options.Port) is { } front)
        {
            return front;
        }

        options.Notify($"Port {options.Port} is not free; taking another.");
        return await HttpFront.StartOnAnyPortAsync();
    }

    private async Task HostAsync(CancellationToken stopping)
    {
        while (true)
        {
            // The app needs no storage to load, so the two start side by side. It starts again if Azurite had to take other ports.
            var connection = azurite.ConnectionString;
            var launch = new WorkerLaunch(options.AppDirectory, AppSettings, front.Workers, front.WorkerAddress, data.WorkerPid, log);
            await using var worker = new WorkerSupervisor(launch, options.Notify, stopping);
            var storage = StartStorageAsync(data.WasUsed, stopping);
            var preparing = RunningApp.PrepareAsync(worker, launch, share: null, options.MostInstances);
            await Task.WhenAll(storage, preparing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await using var app = await preparing;
            await storage;
            if (azurite.ConnectionString != connection)
            {
                continue;
            }

            app.HandsBack = () => endpoints is not { IsSpent: true };
            await app.StartAsync(stopping);
            await ServeAsync(new AppRoutes(app, log.CreateLogger("Spiky.Host")).ServeAsync, worker.Failed, [app.Broken], stopping);
        }
    }

    private async Task HostManyAsync(ManyHosts many, CancellationToken stopping)
    {
        HostProcess Start(int number) =>
            new(
                many.Command,
                new HostOrders(number, many.Threads, options.AppDirectory, AppSettings, data.HostPidOf(number), data.WorkerPidOf(number)),
                log,
                Notify
            );

        // Ctrl-C reaches the hosts too, and their end is then no news.
        void Notify(string line)
        {
            if (!stopping.IsCancellationRequested)
            {
                options.Notify(line);
            }
        }

        var count = many.Count;
        while (true)
        {
            await StartStorageAsync(mayHoldLeases: true, stopping);
            await using var pool = new HostPool(Start, Notify);
            await pool.StartAsync(count, stopping);
            await ServeAsync(new PoolRoutes(pool).ServeAsync, pool.Failed, [], stopping);
            count = Math.Max(1, pool.Hosts.Count(host => !host.IsDraining));
        }
    }

    private async Task StartStorageAsync(bool mayHoldLeases, CancellationToken stopping)
    {
        await azurite.EnsureRunningAsync(stopping);
        if (mayHoldLeases)
        {
            await Partitions.ReleaseAsync(azurite.ConnectionString, options.AppDirectory, stopping);
        }
    }

    /// <summary>
    /// Takes requests until the app fails or the stack stops, which both throw. It returns when the app should start again, because
    /// Azurite has had to, or because one of <paramref name="breaks"/> has completed.
    /// </summary>
    private async Task ServeAsync(RequestDelegate app, Task failed, Task[] breaks, CancellationToken stopping)
    {
        front.App = app;
        ready.TrySetResult();
        await Task.WhenAny([azurite.Exited, failed, .. breaks, Task.Delay(Timeout.Infinite, stopping)]);
        front.App = null;
        stopping.ThrowIfCancellationRequested();
        if (failed.IsCompleted)
        {
            await failed;
        }

        options.Notify((azurite.Exited.IsCompleted ? azuriteRestarts : hostRestarts).Spend());

        // An Azurite that was killed forgets its last seconds, perhaps the queues' very existence. So the app starts afresh too.
        await azurite.EnsureRunningAsync(stopping);
    }
}
