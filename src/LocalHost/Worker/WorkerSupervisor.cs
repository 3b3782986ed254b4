using SpikyFunctions.LocalHost.Worker.Protocol;

namespace SpikyFunctions.LocalHost.Worker;

/// <summary>Keeps a worker running. Calls that come while it restarts wait for the new one.</summary>
/// <remarks>Cancellation only ends the restarts. A running worker lives until disposal, so that its invocations can drain.</remarks>
internal sealed class WorkerSupervisor : IAsyncDisposable
{
    private readonly CancellationTokenSource stopping;
    private readonly CancellationTokenSource disposing = new();
    private volatile TaskCompletionSource<WorkerProcess> current = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public WorkerSupervisor(WorkerLaunch launch, Action<string> notify, CancellationToken cancellation)
    {
        stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Failed = SuperviseAsync(launch, notify);
    }

    /// <summary>Faults when the worker cannot be kept running.</summary>
    public Task Failed { get; }

    public async Task<IReadOnlyList<FunctionMetadata>> FunctionsAsync() => (await current.Task).Functions;

    public async Task<Value?> InvokeAsync(Invocation invocation, CancellationToken cancellation) =>
        await (await current.Task.WaitAsync(cancellation)).Channel.InvokeAsync(invocation, cancellation);

    /// <summary>Ends the running worker, whose place a new one takes.</summary>
    public void Restart()
    {
        if (current.Task is { IsCompletedSuccessfully: true } running)
        {
            running.Result.Kill();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await disposing.CancelAsync();
        await Failed.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.Dispose();
        disposing.Dispose();
    }

    private async Task SuperviseAsync(WorkerLaunch launch, Action<string> notify)
    {
        var restarts = new RestartBudget("The Functions worker");
        try
        {
            while (true)
            {
                await using var worker = await WorkerProcess.StartAsync(launch, stopping.Token);
                current.SetResult(worker);
                await worker.Exited.WaitAsync(disposing.Token);
                current = new(TaskCreationOptions.RunContinuationsAsynchronously);
                stopping.Token.ThrowIfCancellationRequested();
                notify(restarts.Spend());
            }
        }
        catch (Exception e)
        {
            current.TrySetException(e);
            throw;
        }
    }
}
