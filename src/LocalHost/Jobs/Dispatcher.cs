using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>How many invocations of a function a host is running, and how many have succeeded there.</summary>
internal sealed record Tally(string Name, string Trigger, int Running, long Succeeded);

/// <summary>Hands invocations to the worker, and knows which are still running.</summary>
internal sealed class Dispatcher(WorkerSupervisor worker, ILogger logger)
{
    /// <summary>How long a cancelled invocation may still run.</summary>
    public static readonly TimeSpan TimeToGiveWay = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<Task, (AppFunction Function, CancellationTokenSource Source)> running = new();
    private readonly ConcurrentDictionary<string, long> succeeded = new();
    private volatile bool finishing;

    public Tally TallyOf(AppFunction function) =>
        new(
            function.Name,
            function.Trigger.Type,
            running.Values.Count(invocation => invocation.Function == function),
            succeeded.GetValueOrDefault(function.Name)
        );

    public async Task<object?> RunAsync(AppFunction function, object?[] arguments, CancellationToken cancellation)
    {
        // It holds no timer or handle, and a drain may cancel it at any moment, so it is not disposed.
        var source = new CancellationTokenSource();
        await using var link = cancellation.Register(() =>
        {
            if (!finishing)
            {
                source.Cancel();
            }
        });
        var invocation = Invocations.RunAsync(worker, function, arguments, source.Token);
        running[invocation] = (function, source);
        try
        {
            var result = await invocation;
            succeeded.AddOrUpdate(function.Name, 1, (_, count) => count + 1);
            return result;
        }
        catch (OperationCanceledException) when (source.IsCancellationRequested)
        {
            logger.Cancelled(function.Name);
            throw;
        }
        finally
        {
            running.TryRemove(invocation, out _);
        }
    }

    /// <summary>Stops the listeners, and lets running invocations take their time, though the queue extension cancels them.</summary>
    public async Task FinishAsync(Func<Task> stopListeners)
    {
        logger.HandingOver(running.Count);
        finishing = true;
        await stopListeners();
        await Task.WhenAll(running.Keys).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Lets the running invocations finish, and cancels those that take too long.</summary>
    public async Task DrainAsync()
    {
        logger.Draining(running.Count);
        await WaitAsync(running.Keys, TimeToFinish);

        // Those that the queue extension has cancelled have had their time to give way.
        var late = running.Where(invocation => !invocation.Value.Source.IsCancellationRequested).ToDictionary();
        await Task.WhenAll(late.Values.Select(invocation => invocation.Source.CancelAsync()));
        await WaitAsync(late.Keys, TimeToGiveWay);
    }

    private static Task<Task> WaitAsync(IEnumerable<Task> invocations, TimeSpan limit) =>
        Task.WhenAny(Task.WhenAll(invocations), Task.Delay(limit));
}
