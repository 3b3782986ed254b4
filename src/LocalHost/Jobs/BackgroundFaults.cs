using System.Runtime.ExceptionServices;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>Takes the faults that the SDK cannot hand to any caller. Its own handler would abort the process for each of them.</summary>
internal sealed class BackgroundFaults(WorkerSupervisor worker, ILogger logger) : IWebJobsExceptionHandler
{
    private readonly TaskCompletionSource listenerFailed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task ListenerFailed => listenerFailed.Task;

    /// <summary>
    /// The SDK cancels an invocation that outlasts <c>functionTimeout</c>. Where that does not end it, this restarts the worker,
    /// as Microsoft's host does.
    /// </summary>
    public async Task OnTimeoutExceptionAsync(ExceptionDispatchInfo exceptionInfo, TimeSpan timeoutGracePeriod)
    {
        if (
            exceptionInfo.SourceException is FunctionTimeoutException { Task: { } invocation }
            && await Task.WhenAny(invocation, Task.Delay(timeoutGracePeriod)) != invocation
        )
        {
            worker.Restart();
        }
    }

    /// <summary>A queue listener comes here when a call to storage has used up its retries, or is cancelled during one.</summary>
    public Task OnUnhandledExceptionAsync(ExceptionDispatchInfo exceptionInfo)
    {
        logger.ListenerFailed(exceptionInfo.SourceException);
        listenerFailed.TrySetResult();
        return Task.CompletedTask;
    }
}
