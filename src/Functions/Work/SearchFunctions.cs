using Azure;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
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
    // A shorter search costs little more than asking whether it is needed.
    private static readonly TimeSpan FirstLook = TimeSpan.FromSeconds(0.25);

    private static readonly TimeSpan LongPause = TimeSpan.FromSeconds(15);

    /// <summary>Runs the full search on each configuration of a message. On any failure it throws, and the host tries again.</summary>
    /// <remarks>Once it has a core it finishes, even where the host cancels it. <see cref="Turns"/> says why.</remarks>
    [Function(nameof(Search))]
    public async Task Search([QueueTrigger(StorageAccount.QueueName)] string text, CancellationToken cancellation)
    {
        var message = WorkMessage.Parse(text);
        if (!await IsWantedAsync(message))
        {
            return;
        }

        Batch? batch;
        using (await slots.TakeAsync(cancellation))
        {
            // The sweep may be cancelled while the message waits for its turn, or end while it is computed.
            batch = await IsWantedAsync(message) ? await ComputeAsync(message) : null;
        }

        if (batch is null || await rows.OfAsync(message) is null or { Published: true })
        {
            return;
        }

        try
        {
            if (batch.Failed == 0)
            {
                await outcomes.SaveSuccessAsync(message, batch, moreAreComing: slots.IsBusy);
                return;
            }
        }
        catch (Exception e)
        {
            batch = Batch.AllFailed(batch.First, batch.Count, Reasons.FirstLine(e.Message));
        }

        logger.MessageFailed(message.Sweep, message.Number, batch.Failures[0].Reason);
        await outcomes.SaveFailureAsync(message, batch);
        throw new InvalidOperationException($"Message {message.Number} of sweep {message.Sweep} failed. {batch.Failures[0].Reason}");
    }

    /// <summary>Counts a message that has failed too often, so that its sweep can end.</summary>
    /// <remarks>
    /// It never throws. The host would hide the message for ten minutes, and after the fifth time pass it over in silence. If a message
    /// that is dropped stood for real work, that work has no result, and its sweep will enqueue it again.
    /// </remarks>
    [Function(nameof(GiveUp))]
    public async Task GiveUp([QueueTrigger(StorageAccount.QueueName + "-poison")] string text)
    {
        WorkMessage? message = null;
        try
        {
            message = WorkMessage.Parse(text);
            if (await IsWantedAsync(message) && !await outcomes.HasSucceededAsync(message))
            {
                var (first, count) = (await specs.LoadAsync(message.Sweep)).RangeOf(message.Number);
                logger.MessagePoisoned(message.Sweep, message.Number);
                await outcomes.GiveUpAsync(
                    message,
                    Batch.AllFailed(first, count, "Every worker that took the message stopped, or could not reach storage.")
                );
            }
        }
        catch (Exception e) when (message is null || e is InvalidDataException or ArgumentOutOfRangeException)
        {
            logger.MessageUnreadable(text.Length, Reasons.FirstLine(e.Message));
        }
        catch (Exception e) when (message is not null)
        {
            logger.PoisonUncounted(message.Sweep, message.Number, Reasons.FirstLine(e.Message));
        }
    }

    /// <summary>The message's batch; null where it has proved needless, which a long search asks at doubling intervals.</summary>
    private async Task<Batch?> ComputeAsync(WorkMessage message)
    {
        var sweep = await specs.LoadAsync(message.Sweep);
        var (first, count) = sweep.RangeOf(message.Number);
        foreach (var (from, to) in sweep.Build?.Lacking(first) ?? [])
        {
            await foreach (var earlier in outcomes.ReadAsync(message.Sweep, message.Round, from, to))
            {
                sweep.Build!.Learn(earlier);
            }
        }

        using var needless = new CancellationTokenSource();
        var search = Task.Run(() => BatchRunner.Run(sweep, first, count, needless.Token));
        for (var pause = FirstLook; await Task.WhenAny(search, Task.Delay(pause)) != search; pause = pause < LongPause ? 2 * pause : pause)
        {
            if (await IsNeedlessAsync(message))
            {
                await needless.CancelAsync();
            }
        }

        try
        {
            return await search;
        }
        catch (Exception e)
        {
            return needless.IsCancellationRequested ? null : Batch.AllFailed(first, count, Reasons.FirstLine(e.Message));
        }
    }

    /// <summary>A message that ends during a drain comes again with its result stored, since the extension fails to delete it.</summary>
    private async Task<bool> IsNeedlessAsync(WorkMessage message)
    {
        try
        {
            return !await IsWantedAsync(message) || await outcomes.HasSucceededAsync(message);
        }
        catch (Exception e) when (e is RequestFailedException or AggregateException or OperationCanceledException)
        {
            // Storage may be back by the time that the result is ready.
            return false;
        }
    }

    private async Task<bool> IsWantedAsync(WorkMessage message) =>
        await rows.OfAsync(message) is { CancelRequested: false, Published: false } row && row.IsActive();
}
