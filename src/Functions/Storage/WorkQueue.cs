using Azure.Storage.Queues;

namespace SpikyFunctions.Functions.Storage;

/// <summary>The queues that all sweeps share.</summary>
internal sealed class WorkQueue(StorageAccount storage)
{
    public Task SendAsync(IEnumerable<WorkMessage> messages) => SendAsync(storage.Queue, messages);

    /// <summary>Asks for these parts of a sweep to be written.</summary>
    public async Task SendPartsAsync(string id, int round, IEnumerable<long> parts)
    {
        // A sweep of an earlier release may go on before any request has made this queue.
        await storage.EnsureCreatedAsync();
        await SendAsync(storage.PartQueue, parts.Select(part => new WorkMessage(Formats.Message, id, round, part)));
    }

    /// <summary>Whether any message waits for a worker. One that a worker holds, or held when it died, does not.</summary>
    public async Task<bool> HasBacklogAsync() => (await storage.Queue.PeekMessagesAsync(1)).Value.Length > 0;

    private static Task SendAsync(QueueClient queue, IEnumerable<WorkMessage> messages) =>
        Parallel.ForEachAsync(messages, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (message, cancellation) =>
            await queue.SendMessageAsync(message.ToJson(), cancellation)
        );
}
