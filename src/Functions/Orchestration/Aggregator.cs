using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>The activity that follows a sweep's results. It may run twice, even at the same time.</summary>
internal sealed class Aggregator(
    SweepCatalogue catalogue,
    SpecStore specs,
    OutcomeStore outcomes,
    WorkQueue queue,
    AppSettings settings,
    ILogger<Aggregator> logger
)
{
    // Bounds the length of one call, such as a retry's first. The next call goes on from there.
    private const int FoldsPerCall = 40;

    /// <summary>
    /// Looks at the open stretch of a sweep, folds what is finished, sends for the parts that can be written, and updates the status.
    /// </summary>
    [Function(nameof(Collect))]
    public async Task<Snapshot> Collect([ActivityTrigger] CollectRequest request)
    {
        // The clocks of two instances may differ.
        await Task.Delay((int)Math.Clamp((request.NotBefore - DateTime.UtcNow)?.TotalMilliseconds ?? 0, 0, 1000));
        var claim = request.Claim;
        var closed = request.Closed;
        if (await catalogue.FindAsync(claim.Sweep) is not { } row || !row.IsOwnedBy(claim.Owner))
        {
            return Snapshot.Empty(NextStep.Leave);
        }

        if (row.Published)
        {
            return Snapshot.Empty(NextStep.Publish);
        }

        var sweep = await specs.LoadAsync(claim.Sweep);
        var flow = new FlowControl(sweep, settings);
        var open = (await outcomes.CountsAsync(claim.Sweep, closed.Messages, flow.Horizon(closed))).FindAll(outcome =>
            outcome.IsFinal(claim.Round)
        );
        for (var fold = 0; fold < FoldsPerCall && await CloseFoldAsync(claim.Sweep, sweep, closed.Messages, open) is { } counts; fold++)
        {
            closed += counts;
        }

        var numbers = open.Select(outcome => outcome.Number()).ToHashSet();
        var unfinished = Enumerable.InfiniteSequence(closed.Messages, 1).First(number => !numbers.Contains(number));
        var sent = await SendPartsAsync(row, sweep, unfinished);
        var finished = closed + CountsOf(open.FindAll(outcome => outcome.Number() >= closed.Messages));
        await catalogue.UpdateAsync(
            claim.Sweep,
            current => current.IsOwnedBy(claim.Owner),
            current =>
                current with
                {
                    State = SweepState.Running,
                    Completed = Math.Max(current.Completed, finished.Completed),
                    Failed = finished.Failed,
                    Detail = finished.Completed > current.Completed ? null : request.Detail,
                    PartsSent = Math.Max(current.PartsSent, sent),
                    HeartbeatAt = DateTimeOffset.UtcNow,
                }
        );
        if (closed.Messages == sweep.Messages && open.Max(outcome => outcome.Timestamp) is { } last)
        {
            logger.Searched(claim.Sweep, last);
        }

        // A build's later messages need the earlier ones, so it keeps to its stages, and cannot go on past a failure.
        var isOver = row.CancelRequested || closed.Messages == sweep.Messages || (sweep.Build is not null && finished.Failed > 0);
        var end = Math.Min(flow.WindowEnd(closed, finished), sweep.StageEndOf(unfinished));
        return new Snapshot(isOver ? NextStep.Publish : NextStep.GoOn, closed, finished, end, flow.Patience, await queue.HasBacklogAsync());
    }

    private static Counts CountsOf(List<OutcomeRow> rows) =>
        new(rows.Count, rows.Sum(row => (long)row.Completed), rows.Sum(row => (long)row.Failed));

    /// <summary>
    /// The counts of the fold that begins at message <paramref name="first"/>, if it is finished. One with failures keeps its rows, for a
    /// retry.
    /// </summary>
    private async Task<Counts?> CloseFoldAsync(string id, Sweep sweep, long first, List<OutcomeRow> open)
    {
        var fold = first / OutcomeStore.FoldSize;
        var size = (int)Math.Min(OutcomeStore.FoldSize, sweep.Messages - first);
        if (size == 0)
        {
            return null;
        }

        if (await outcomes.IsFoldedAsync(id, fold))
        {
            var last = sweep.RangeOf(first + size - 1);
            return new Counts(size, last.First + last.Count - sweep.RangeOf(first).First, 0);
        }

        var counts = CountsOf(open.FindAll(outcome => outcome.Number() / OutcomeStore.FoldSize == fold));
        if (counts.Messages == size && counts.Failed == 0)
        {
            await outcomes.FoldAsync(id, fold, size);
        }

        return counts.Messages == size ? counts : null;
    }

    /// <summary>Sends for the parts before the first unfinished message, and returns how many parts have been sent for.</summary>
    private async Task<long> SendPartsAsync(SweepRow row, Sweep sweep, long unfinished)
    {
        var ready = unfinished < sweep.Messages ? sweep.Parts.Before(sweep.RangeOf(unfinished).First) : 0;
        if (ready > row.PartsSent)
        {
            await queue.SendPartsAsync(row.RowKey, row.Round, Enumerable.Sequence(row.PartsSent, ready - 1, 1));
        }

        return ready;
    }
}
