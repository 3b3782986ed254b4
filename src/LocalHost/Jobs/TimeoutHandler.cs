using System.Runtime.ExceptionServices;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Azure.WebJobs.Host.Timers;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>
/// The SDK cancels an invocation that outlasts <c>functionTimeout</c>. Where that does not end it, this restarts the worker,
/// as Microsoft's host does. The SDK's own handler would end the host instead.
/// </summary>
internal sealed class TimeoutHandler(WorkerSupervisor worker, Func<IWebJobsExceptionHandler> standard) : IWebJobsExceptionHandler
{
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

    public Task OnUnhandledExceptionAsync(ExceptionDispatchInfo exceptionInfo) => standard().OnUnhandledExceptionAsync(exceptionInfo);
}
