using Azure.Core;
using Azure.Core.Pipeline;
using Azure.Storage.Queues.Models;
using Microsoft.Azure.WebJobs.Host.Executors;
using Microsoft.Azure.WebJobs.Host.Queues;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>
/// Lets a host stop taking queue messages without dropping any. A listener that is simply stopped cancels its request for messages,
/// which storage may have hidden already. The queue extension then also leaves those that it has finished hidden in the queue.
/// </summary>
/// <param name="abandoned">Says that there is no more time to settle messages.</param>
internal sealed class Intake(CancellationToken abandoned) : HttpPipelinePolicy, IQueueProcessorFactory
{
    private int fetching;
    private volatile bool closed;

    /// <summary>Holds back all later requests for messages, and waits for the answers to those that are under way.</summary>
    public async Task CloseAsync()
    {
        closed = true;
        while (Interlocked.CompareExchange(ref fetching, 0, 0) > 0)
        {
            await Task.Delay(20, abandoned);
        }
    }

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        if (message.Request.Method != RequestMethod.Get || !message.Request.Uri.Path.EndsWith("/messages", StringComparison.Ordinal))
        {
            await ProcessNextAsync(message, pipeline);
            return;
        }

        Interlocked.Increment(ref fetching);
        try
        {
            if (!closed)
            {
                await ProcessNextAsync(message, pipeline);
                return;
            }
        }
        finally
        {
            Interlocked.Decrement(ref fetching);
        }

        await Task.Delay(Timeout.Infinite, message.CancellationToken);
    }

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) => ProcessNext(message, pipeline);

    public QueueProcessor Create(QueueProcessorOptions queueProcessorOptions) => new Processor(queueProcessorOptions, abandoned);

    private sealed class Processor(QueueProcessorOptions options, CancellationToken abandoned) : QueueProcessor(options)
    {
        protected override Task CompleteProcessingMessageAsync(
            QueueMessage message,
            FunctionResult result,
            CancellationToken cancellationToken
        ) => base.CompleteProcessingMessageAsync(message, result, abandoned);
    }
}
