namespace SpikyFunctions.Functions.Work;

/// <summary>An instance holds more messages than it has cores, to hide the queue's latency. They take turns here.</summary>
internal sealed class SearchSlots(AppSettings settings) : IDisposable
{
    private readonly SemaphoreSlim free = new(settings.Threads);

    public bool IsBusy => free.CurrentCount < settings.Threads;

    public async Task<T> RunAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        await free.WaitAsync(cancellation);
        try
        {
            return await Task.Run(work, cancellation);
        }
        finally
        {
            free.Release();
        }
    }

    public void Dispose() => free.Dispose();
}
