using Azure.Core;
using Azure.Core.Pipeline;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Azure.WebJobs.Host.Queues;
using Microsoft.Extensions.Azure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>What sets one of several hosts apart from a host that is alone.</summary>
/// <param name="Name">Its name on its leases.</param>
/// <param name="Threads">How many messages its worker computes at once.</param>
/// <param name="Intake">Where its messages come in.</param>
internal sealed record Share(string Name, int Threads, Intake Intake);

/// <summary>The app's functions, fired by Microsoft's own queue and Durable extensions on the WebJobs SDK.</summary>
internal sealed class RunningApp(
    IHost jobs,
    IReadOnlyList<AppFunction> functions,
    ScaledFunction[] scaled,
    Dispatcher dispatcher,
    BackgroundFaults faults
) : IAsyncDisposable
{
    /// <summary>Where a local run differs from host.json: Azurite is near, no request is billed, and one machine does it all.</summary>
    private static readonly Dictionary<string, string> LocalTuning = new()
    {
        ["queues:batchSize"] = "32",
        ["queues:newBatchThreshold"] = "16",
        ["queues:maxPollingInterval"] = "00:00:00.5",
        ["queues:visibilityTimeout"] = "00:00:01",
        ["durableTask:maxConcurrentActivityFunctions"] = "20",
        ["durableTask:useAppLease"] = "false",
        ["durableTask:storageProvider:partitionCount"] = "1",
        ["durableTask:storageProvider:maxQueuePollingInterval"] = "00:00:00.5",
    };

    /// <summary>Durable Functions does not tell when it has passed on a fetched message, or stored a function's result.</summary>
    private static readonly TimeSpan TimeToSettle = TimeSpan.FromSeconds(1);

    private readonly Lazy<Task> listenersStopped = new(() =>
        Task.WhenAll([JobHosts.DrainAsync(jobs), .. scaled.Select(function => function.StopAsync())])
    );

    public IReadOnlyList<AppFunction> Functions => functions;

    /// <summary>Whether stopping should wait for messages and leases to be handed back.</summary>
    public Func<bool> HandsBack { get; set; } = () => true;

    /// <summary>Completes when a queue listener has failed. It may never poll again, so the app must start afresh.</summary>
    public Task Broken => faults.ListenerFailed;

    public IEnumerable<Tally> Tallies => functions.Select(dispatcher.TallyOf);

    /// <summary>Does all of the start that needs no storage.</summary>
    /// <remarks>With <paramref name="mostInstances"/>, each queue's function is a <see cref="ScaledFunction"/>.</remarks>
    public static async Task<RunningApp> PrepareAsync(WorkerSupervisor worker, WorkerLaunch launch, Share? share, int? mostInstances)
    {
        // The Durable extension reads these from the environment. The first makes it pass orchestrations on to a worker;
        // with the second it would take itself to be on Azure, and log to standard output.
        Environment.SetEnvironmentVariable("FUNCTIONS_WORKER_RUNTIME", "dotnet-isolated");
        Environment.SetEnvironmentVariable("CONTAINER_NAME", null);

        AppFunction[] functions = [.. (await worker.FunctionsAsync()).Select(AppFunction.From)];
        var logger = launch.Log.CreateLogger("Spiky.Host");
        var (dispatcher, faults) = (new Dispatcher(worker, logger), new BackgroundFaults(worker, logger));
        var hosts = new JobHosts(launch, dispatcher, faults);
        var scaled = Array.FindAll(functions, function => mostInstances is not null && function.Trigger.QueueName is not null);
        var polls = (HttpPipelinePolicy?)share?.Intake ?? new IdlePolls();
        var jobs = hosts
            .For([.. functions.Except(scaled)], share is null ? LocalTuning : TuningOf(share), builder => builder.AddDurableTask())
#pragma warning disable CS0618 // Obsolete for apps, but the Durable extension still asks its host for one.
            .ConfigureServices(services => services.AddSingleton<IWebHookProvider, NoWebHooks>())
#pragma warning restore CS0618
            .ConfigureServices(services =>
            {
                if (share is { Intake: var intake })
                {
                    services.AddSingleton<IQueueProcessorFactory>(intake);
                }

                services.AddAzureClients(clients =>
                    clients.ConfigureDefaults(options => options.AddPolicy(polls, HttpPipelinePosition.PerCall))
                );
            })
            .Build();
        var durable = DurableSettings.Of(jobs.Services);
        durable.AddQueuePolicy(polls, launch.Settings["AzureWebJobsStorage"]);
        if (share is not null)
        {
            Partitions.Join(durable, share.Name);
        }

        // Asking about any function has the SDK load its extensions and index them all.
#pragma warning disable CS0618 // Meant for hosts, not for apps.
        jobs.Services.GetRequiredService<IJobHostMetadataProvider>().GetFunctionMetadata(functions[0].Name);
#pragma warning restore CS0618
        var scalers = Array.ConvertAll(scaled, function => new ScaledFunction(function, mostInstances!.Value, hosts, dispatcher, logger));
        return new RunningApp(jobs, functions, scalers, dispatcher, faults);
    }

    /// <summary>Starts the listeners.</summary>
    public async Task StartAsync(CancellationToken cancellation)
    {
        await jobs.StartAsync(cancellation).WaitAsync(cancellation);
        Array.ForEach(scaled, function => function.Start(faults));
    }

    /// <summary>Runs an HTTP function through the SDK, which supplies its Durable client.</summary>
    public Task CallAsync(AppFunction function, HttpContext context) =>
        jobs
            .Services.GetRequiredService<IJobHost>()
            .CallAsync(function.Name, new Dictionary<string, object> { [function.Trigger.Name] = context }, context.RequestAborted);

    /// <summary>Leaves new work and its partitions to the other hosts, and finishes what it has taken, however long it takes.</summary>
    public async Task HandOverAsync(Intake intake, CancellationToken cancellation)
    {
        await intake.CloseAsync();
        await Task.Delay(TimeToSettle, cancellation);
        await dispatcher.FinishAsync(() => listenersStopped.Value).WaitAsync(cancellation);
        await Task.Delay(TimeToSettle, cancellation);
    }

    /// <summary>
    /// Drains: the listeners take no more work, what runs gets time to finish, and messages and leases are handed back.
    /// Whatever takes longer is recovered as after a crash.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        var listeners = listenersStopped.Value;
        await dispatcher.DrainAsync();
        var stopped = Task.Run(async () =>
        {
            await listeners;
            await jobs.StopAsync();
            jobs.Dispose();
        });
        await Task.WhenAny(stopped, Task.Delay(TimeSpan.FromSeconds(HandsBack() ? 0.4 : 0)));
    }

    /// <summary>One of several hosts takes only four messages for each core, so that it leaves some for the others.</summary>
    private static Dictionary<string, string> TuningOf(Share share) =>
        new(LocalTuning)
        {
            ["queues:batchSize"] = $"{Math.Min(3 * share.Threads, 32)}",
            ["queues:newBatchThreshold"] = $"{share.Threads}",
            ["durableTask:useGracefulShutdown"] = "true",
            ["durableTask:storageProvider:partitionCount"] = $"{Partitions.Shared}",
        };

#pragma warning disable CS0618
    /// <summary>The extension puts this address into management links, which the app never hands out.</summary>
    private sealed class NoWebHooks : IWebHookProvider
#pragma warning restore CS0618
    {
        public Uri GetUrl(IExtensionConfigProvider extension) => new("http://127.0.0.1/runtime/webhooks/durabletask");
    }
}
