using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>The activity that fills the queue.</summary>
internal sealed class Feeder(OutcomeStore outcomes, WorkQueue queue, ILogger<Feeder> logger)
{
    /// <summary>Sends those messages of a range that have no final outcome. First runs, resends and retries are all this case.</summary>
    [Function(nameof(Enqueue))]
    public async Task Enqueue([ActivityTrigger] EnqueueRequest request)
    {
        var (claim, from, to) = request;
        var done = (await outcomes.CountsAsync(claim.Sweep, from, to))
            .Where(row => row.IsFinal(claim.Round))
            .Select(row => row.Number())
            .ToHashSet();
        var missing = new List<WorkMessage>();
        foreach (var fold in Enumerable.Sequence(from, to - 1, 1).GroupBy(number => number / OutcomeStore.FoldSize))
        {
            if (!await outcomes.IsFoldedAsync(claim.Sweep, fold.Key))
            {
                missing.AddRange(
                    fold.Where(number => !done.Contains(number))
                        .Select(number => new WorkMessage(Formats.Message, claim.Sweep, claim.Round, number))
                );
            }
        }

        await queue.SendAsync(missing);
        logger.Enqueued(claim.Sweep, missing.Count, from);
    }
}
