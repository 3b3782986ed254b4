using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Contracts;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps.Running;

namespace SpikyFunctions.Functions.Work;

/// <summary>The queue triggers. A message may arrive twice, or after its sweep has ended or been deleted; neither does harm.</summary>
internal sealed class SearchFunctions(
    RecentRows rows,
    SpecStore specs,
    OutcomeStore outcomes,
    SearchSlots slots,
    ILogger<SearchFunctions> logger
)
{
    /// <summary>Runs the full search on each configuration of a message. On any failure it throws, and the host tries again.</summary>
    [Function(nameof(Search))]
    public async Task Search([QueueTrigger(StorageAccount.QueueName)] string text, CancellationToken cancellation)
    {
        var message = WorkMessage.Parse(text);
        if (!await IsWantedAsync(message))
        {
            return;
        }

        var sweep = await specs.LoadAsync(message.Sweep);
        var (first, count) = sweep.RangeOf(message.Number);
        Batch? batch;
        try
        {
            // The sweep may be cancelled while the message waits for its turn, or end while it is computed.
            batch = await slots.RunAsync(
                async () => await IsWantedAsync(message) ? BatchRunner.Run(sweep, first, count, cancellation) : null,
                cancellation
            );
            if (batch is null || await rows.OfAsync(message) is null or { Published: true })
            {
                return;
            }

            if (batch.Failed == 0)
            {
                await outcomes.SaveSuccessAsync(message, batch, moreAreComing: slots.IsBusy);
                return;
            }
        }
        catch (Exception e) when (!cancellation.IsCancellationRequested)
        {
            batch = Batch.AllFailed(first, count, Reasons.FirstLine(e.Message));
        }

        logger.MessageFailed(message.Sweep, message.Number, batch.Failures[0].Reason);
        await outcomes.SaveFailureAsync(message, batch);
        throw new InvalidOperationException($"Message {message.Number} of sweep {message.Sweep} failed. {batch.Failures[0].Reason}");
    }

    /// <summary>Counts a message that has failed too often, so that its sweep can end.</summary>
    /// <remarks>A poison queue gets no quick second try: where this throws, the host hides the message for ten minutes.</remarks>
    [Function(nameof(GiveUp))]
    public async Task GiveUp([QueueTrigger(StorageAccount.QueueName + "-poison")] string text)
    {
        try
        {
            var message = WorkMessage.Parse(text);
            if (await IsWantedAsync(message))
            {
                var (first, count) = (await specs.LoadAsync(message.Sweep)).RangeOf(message.Number);
                logger.MessagePoisoned(message.Sweep, message.Number);
                await outcomes.GiveUpAsync(
                    message,
                    Batch.AllFailed(first, count, "Every worker that took the message stopped, or could not reach storage.")
                );
            }
        }
        catch (Exception e) when (e is InvalidDataException or ArgumentOutOfRangeException)
        {
            // If it stood for real work, that work has no result, and its sweep will enqueue it again.
            logger.MessageUnreadable(text.Length, Reasons.FirstLine(e.Message));
        }
    }

    private async Task<bool> IsWantedAsync(WorkMessage message) =>
        await rows.OfAsync(message) is { CancelRequested: false, Published: false } row && row.IsActive();
}
