using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>Hands invocations to the worker, and knows which are still running.</summary>
internal sealed class Dispatcher(WorkerSupervisor worker, ILogger logger)
{
    /// <summary>How long a cancelled invocation may still run.</summary>
    public static readonly TimeSpan TimeToGiveWay = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<Task, CancellationTokenSource> running = new();

    public async Task<object?> RunAsync(AppFunction function, object?[] arguments, CancellationToken cancellation)
    {
        // It holds no timer or handle, and a drain may cancel it at any moment, so it is not disposed.
        var source = new CancellationTokenSource();
        await using var link = cancellation.Register(source.Cancel);
        var invocation = Invocations.RunAsync(worker, function, arguments, source.Token);
        running[invocation] = source;
        try
        {
            return await invocation;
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

    /// <summary>Lets the running invocations finish, and cancels those that take too long.</summary>
    public async Task DrainAsync()
    {
        logger.Draining(running.Count);
        await WaitAsync(TimeToFinish);
        await Task.WhenAll(running.Values.Select(source => source.CancelAsync()));
        await WaitAsync(TimeToGiveWay);
    }

    private Task<Task> WaitAsync(TimeSpan limit) => Task.WhenAny(Task.WhenAll(running.Keys), Task.Delay(limit));
}
