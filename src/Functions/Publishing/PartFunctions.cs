using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Publishing;

/// <summary>The trigger of the queue of parts. It does ahead of time what <see cref="Publisher"/> would otherwise do at the end.</summary>
internal sealed class PartFunctions(
    SweepCatalogue catalogue,
    SpecStore specs,
    ResultStore results,
    PartStore parts,
    PartWork work,
    AppSettings settings,
    ILogger<PartFunctions> logger
)
{
    // A checkpoint takes tens of megabytes, and a part's scores far less, so the summary advances only now and then.
    private const int PartsPerCheckpoint = 10;

    /// <summary>Writes a part. A message may arrive twice, or after its sweep has ended or been deleted; neither does harm.</summary>
    /// <remarks>A failure is only logged. The sweep's end finds the part missing, tries it again, and reports what it then meets.</remarks>
    [Function(nameof(WritePart))]
    public async Task WritePart([QueueTrigger(StorageAccount.PartQueueName)] string text, CancellationToken cancellation)
    {
        WorkMessage? message = null;
        try
        {
            message = WorkMessage.Parse(text);
            if (await catalogue.FindAsync(message.Sweep) is { Published: false } row && row.IsActive() && row.Round == message.Round)
            {
                await work.WriteAsync(message.Sweep, message.Round, message.Number, cancellation);
                await AdvanceSummaryAsync(message);
            }
        }
        catch (InvalidDataException e) when (message is null)
        {
            logger.MessageUnreadable(text.Length, Reasons.FirstLine(e.Message));
        }
        catch (Exception e) when (message is not null && !(e is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            logger.PartFailed(message.Sweep, message.Number, Reasons.FirstLine(e.Message));
            if (await catalogue.FindAsync(message.Sweep) is null)
            {
                // The sweep was deleted meanwhile, so the blocks that were just uploaded must go too.
                await results.DeleteAsync(message.Sweep);
            }
        }
    }

    private async Task AdvanceSummaryAsync(WorkMessage written)
    {
        var sweep = await specs.LoadAsync(written.Sweep);
        if ((written.Number + 1) % PartsPerCheckpoint == 0 && written.Number + 1 < sweep.Parts.Count)
        {
            using var time = new CancellationTokenSource(settings.SummaryTimeLimit);
            using var draft = await Draft.OpenAsync(sweep, written.Sweep, written.Round, parts, results);
            await draft.AdvanceAsync(sweep.Parts.Count, time.Token);
            await draft.SaveAsync();
            logger.Summarised(written.Sweep, draft.Summary.Parts);
        }
    }
}
