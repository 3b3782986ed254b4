namespace SpikyFunctions.Functions.Work;

/// <summary>A local host holds more messages than it has cores, to hide the queue's latency. They take turns here.</summary>
internal sealed class SearchSlots(AppSettings settings) : IDisposable
{
    private readonly SemaphoreSlim free = new(settings.Threads);

    public bool IsBusy => free.CurrentCount < settings.Threads;

    /// <inheritdoc cref="Turns.TakeTurnAsync"/>
    public Task<IDisposable> TakeAsync(CancellationToken cancellation) => free.TakeTurnAsync(cancellation);

    public void Dispose() => free.Dispose();
}
