namespace SpikyFunctions.Functions;

/// <summary>Work takes turns for an instance's cores and memory.</summary>
internal static class Turns
{
    /// <summary>Takes a turn, which lasts until it is disposed. Only work that must wait gives way to the cancellation.</summary>
    /// <remarks>
    /// Azure's scaler takes a queue whose messages are all held for empty, and drains the instances that hold them. Queue extension 5.3.3
    /// then cancels their invocations at once, though Azure waits an hour for them. So work that has its turn must not heed the host's
    /// token, or a long message would be begun and dropped until it was poisoned.
    /// </remarks>
    public static async Task<IDisposable> TakeTurnAsync(this SemaphoreSlim free, CancellationToken cancellation)
    {
        if (!free.Wait(0, CancellationToken.None))
        {
            await free.WaitAsync(cancellation);
        }

        return new Turn(free);
    }

    private sealed class Turn(SemaphoreSlim free) : IDisposable
    {
        public void Dispose() => free.Release();
    }
}
