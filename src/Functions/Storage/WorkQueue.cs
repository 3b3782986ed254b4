using SpikyFunctions.Contracts;

namespace SpikyFunctions.Functions.Storage;

/// <summary>The queue that all sweeps share.</summary>
internal sealed class WorkQueue(StorageAccount storage)
{
    public Task SendAsync(IEnumerable<WorkMessage> messages) =>
        Parallel.ForEachAsync(messages, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (message, cancellation) =>
            await storage.Queue.SendMessageAsync(message.ToJson(), cancellation)
        );

    /// <summary>Whether any message waits for a worker. One that a worker holds, or held when it died, does not.</summary>
    public async Task<bool> HasBacklogAsync() => (await storage.Queue.PeekMessagesAsync(1)).Value.Length > 0;
}
