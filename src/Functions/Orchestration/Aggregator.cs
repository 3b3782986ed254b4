using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Contracts;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>The activities that gather a sweep's results and write its tables. Each may run twice, even at the same time.</summary>
internal sealed class Aggregator(
    SweepCatalogue catalogue,
    SpecStore specs,
    OutcomeStore outcomes,
    ResultStore results,
    WorkQueue queue,
    AppSettings settings,
    ILogger<Aggregator> logger
)
{
    // Bounds the length of one call, such as a retry's first. The next call goes on from there.
    private const int PartsPerCall = 40;

    // Fetches overlap to hide storage's latency, but only a few, so that memory does not grow with the sweep.
    private const int BatchesAhead = 8;

    /// <summary>Looks at the open stretch of a sweep, folds the parts that are finished, and updates the status.</summary>
    [Function(nameof(Collect))]
    public async Task<Snapshot> Collect([ActivityTrigger] CollectRequest request)
    {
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
        for (var part = 0; part < PartsPerCall && await ClosePartAsync(claim.Sweep, sweep, closed.Messages, open) is { } counts; part++)
        {
            closed += counts;
        }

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
                    HeartbeatAt = DateTimeOffset.UtcNow,
                }
        );
        var next = row.CancelRequested || closed.Messages == sweep.Messages ? NextStep.Publish : NextStep.GoOn;
        return new Snapshot(next, closed, finished, flow.WindowEnd(closed, finished), flow.Patience, await queue.HasBacklogAsync());
    }

    /// <summary>
    /// Writes the result files and ends the sweep. Returns false, having written nothing, where storage holds fewer
    /// results than were counted.
    /// </summary>
    [Function(nameof(Publish))]
    public async Task<bool> Publish([ActivityTrigger] PublishRequest request)
    {
        var claim = request.Claim;

        // An owner counts as dead after twice the patience, which is four beats, so a lost beat or two does no harm.
        await using var heartbeat = new Heartbeat(catalogue, claim, settings.Patience / 2);
        if (await catalogue.FindAsync(claim.Sweep) is not { } row || !row.IsOwnedBy(claim.Owner))
        {
            return true;
        }

        if (!row.Published)
        {
            try
            {
                await WriteFilesAsync(request, row);
            }
            catch (ResultsLostException)
            {
                logger.ResultsLost(claim.Sweep);
                return false;
            }
        }

        await Tidy(claim);
        await EndAsync(claim, current => current.Published ? current with { State = SweepState.Completed, Detail = null }
            : current.CancelRequested ? current with { State = SweepState.Cancelled, Detail = null }
            : current with { State = SweepState.Failed });
        return true;
    }

    /// <summary>Ends a sweep whose orchestration cannot go on. What is finished is kept for a retry.</summary>
    [Function(nameof(Abandon))]
    public Task Abandon([ActivityTrigger] AbandonRequest request)
    {
        var reason = Reasons.FirstLine(request.Reason);
        logger.Abandoned(request.Claim.Sweep, reason);
        return EndAsync(request.Claim, row => row with { State = SweepState.Failed, Detail = reason });
    }

    /// <summary>Removes the intermediate data of a completed sweep, and all data of a deleted one.</summary>
    [Function(nameof(Tidy))]
    public async Task Tidy([ActivityTrigger] Claim claim)
    {
        var row = await catalogue.FindAsync(claim.Sweep);
        if (row is null or { Published: true })
        {
            await outcomes.DeleteAllAsync(claim.Sweep);
        }

        if (row is null)
        {
            await results.DeleteAsync(claim.Sweep);
        }
    }

    private static Counts CountsOf(List<OutcomeRow> rows) =>
        new(rows.Count, rows.Sum(row => (long)row.Completed), rows.Sum(row => (long)row.Failed));

    /// <summary>The counts of the part that begins at message <paramref name="first"/>, if it is finished. One with failures keeps its rows, for a retry.</summary>
    private async Task<Counts?> ClosePartAsync(string id, Sweep sweep, long first, List<OutcomeRow> open)
    {
        var part = first / OutcomeStore.PartSize;
        var size = (int)Math.Min(OutcomeStore.PartSize, sweep.Messages - first);
        if (size == 0)
        {
            return null;
        }

        if (await outcomes.IsFoldedAsync(id, part))
        {
            var last = sweep.RangeOf(first + size - 1);
            return new Counts(size, last.First + last.Count - sweep.RangeOf(first).First, 0);
        }

        var counts = CountsOf(open.FindAll(outcome => outcome.Number() / OutcomeStore.PartSize == part));
        if (counts.Messages == size && counts.Failed == 0)
        {
            await outcomes.FoldAsync(id, part, size);
        }

        return counts.Messages == size ? counts : null;
    }

    private async Task WriteFilesAsync(PublishRequest request, SweepRow row)
    {
        var claim = request.Claim;
        var sweep = await specs.LoadAsync(claim.Sweep);
        var manifest = await ResultWriter.WriteAsync(
            sweep,
            BatchesAsync(request),
            results.Folder(claim.Sweep),
            new RunDetails(claim.Sweep, row.CreatedAt, row.CancelRequested)
        );
        await catalogue.UpdateAsync(
            claim.Sweep,
            current => current.IsOwnedBy(claim.Owner),
            current =>
                current with
                {
                    Published = manifest.State == SweepState.Completed,
                    Completed = manifest.Completed,
                    Failed = manifest.Failed,
                    Files = string.Join(' ', manifest.Files),
                    Detail = request.Detail ?? manifest.FailureSummary(),
                }
        );
    }

    /// <summary>The sweep's batches in order, fetched a few ahead.</summary>
    private async IAsyncEnumerable<Batch> BatchesAsync(PublishRequest request)
    {
        var ahead = new Queue<Task<Batch?>>();
        long completed = 0;
        await using var fetches = outcomes.ReadAllAsync(request.Claim.Sweep, request.Claim.Round).GetAsyncEnumerator();
        for (var more = true; more || ahead.Count > 0;)
        {
            while (ahead.Count < BatchesAhead && (more = more && await fetches.MoveNextAsync()))
            {
                ahead.Enqueue(fetches.Current);
            }

            if (ahead.TryDequeue(out var fetch) && await fetch is { } batch)
            {
                completed += batch.Count - batch.Failed;
                yield return batch;
            }
        }

        // An orchestration that has been replaced must not overwrite its successor's files.
        if (completed < request.Expected || (await catalogue.FindAsync(request.Claim.Sweep))?.IsOwnedBy(request.Claim.Owner) != true)
        {
            throw new ResultsLostException();
        }
    }

    private async Task EndAsync(Claim claim, Func<SweepRow, SweepRow> end)
    {
        if (await catalogue.UpdateAsync(claim.Sweep, row => row.IsOwnedBy(claim.Owner), end) is { } ended)
        {
            logger.Ended(claim.Sweep, ended.State, ended.Completed, ended.Failed);
        }
    }

    private sealed class ResultsLostException : Exception;
}
