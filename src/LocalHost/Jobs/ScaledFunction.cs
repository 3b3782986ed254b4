using System.Runtime.ExceptionServices;
using Microsoft.Azure.WebJobs.Host.Scale;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Newtonsoft.Json.Linq;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>
/// Runs a queue's function on as many instances as the queue extension's own scaler asks for, as Azure does, but without its delays.
/// An instance is a listener with the settings of host.json. It is drained by the extension alone, faults and all.
/// </summary>
/// <remarks>All instances share one worker, so there are at most as many as it has threads, counting those that drain.</remarks>
internal sealed class ScaledFunction(AppFunction function, int most, JobHosts hosts, Dispatcher dispatcher, ILogger logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.25);

    private readonly Queue<IHost> listening = new();
    private readonly List<Task> draining = [];
    private volatile bool stopping;
    private Task scaling = Task.CompletedTask;

    public void Start(BackgroundFaults faults) =>
        scaling = Task.Run(async () =>
        {
            try
            {
                await FollowScalerAsync();
            }
            catch (Exception e)
            {
                await faults.OnUnhandledExceptionAsync(ExceptionDispatchInfo.Capture(e));
            }
        });

    /// <summary>Drains every instance, and ends when their invocations have.</summary>
    public async Task StopAsync()
    {
        stopping = true;
        await scaling;
        await Task.WhenAll([.. draining, .. listening.Select(DrainAsync)]);
    }

    private static async Task DrainAsync(IHost instance)
    {
        using (instance)
        {
            await JobHosts.DrainAsync(instance);
            await instance.StopAsync();
        }
    }

    private async Task FollowScalerAsync()
    {
        var trigger = new TriggerMetadata(JObject.FromObject(new { functionName = function.Name, queueName = function.Trigger.QueueName }));
        using var controller = hosts.For([], tuning: [], builder => builder.AddAzureStorageQueuesScaleForTrigger(trigger)).Build();
        var scaler = controller.Services.GetRequiredService<ITargetScalerProvider>().GetTargetScaler();
        for (; !stopping; await Task.Delay(Interval))
        {
            var wanted = (await scaler.GetScaleResultAsync(new TargetScalerContext())).TargetWorkerCount;
            while (listening.Count > wanted)
            {
                logger.ScalingIn(function.Name, wanted, dispatcher.TallyOf(function).Running);
                draining.Add(DrainAsync(listening.Dequeue()));
            }

            draining.RemoveAll(drain => drain.IsCompleted);
            while (listening.Count < Math.Min(wanted, most - draining.Count))
            {
                logger.ScalingOut(function.Name, wanted);
                var instance = hosts.For([function], tuning: []).Build();
                listening.Enqueue(instance);
                await instance.StartAsync();
            }
        }
    }
}
