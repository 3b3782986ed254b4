using System.Diagnostics;
using Azure;
using Azure.Storage.Blobs.Models;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Functions.Publishing;

/// <summary>How an attempt to publish ended.</summary>
internal enum Attempt
{
    /// <summary>The files are in place, or the sweep is no longer this orchestration's.</summary>
    Done,

    /// <summary>The time was up. The next attempt goes on from there.</summary>
    Unfinished,

    /// <summary>Storage holds less than was counted. What is missing must be done again.</summary>
    Lost,
}

/// <summary>The end of a sweep: it sees to the parts that are not yet written, finishes the summary, and commits the files.</summary>
internal sealed class Publisher(
    SweepCatalogue catalogue,
    SpecStore specs,
    OutcomeStore outcomes,
    ResultStore results,
    PartStore parts,
    PartWork work,
    WorkQueue queue,
    AppSettings settings
)
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    /// <summary>The largest part takes seconds. When none is written for this long, those that are missing count as lost.</summary>
    private TimeSpan Patience => TimeSpan.FromSeconds(Math.Min(30, settings.Patience.TotalSeconds));

    public async Task<Attempt> PublishAsync(PublishRequest request, SweepRow row, CancellationToken cancellation)
    {
        var claim = request.Claim;
        var sweep = await specs.LoadAsync(claim.Sweep);
        var end = request.Expected == sweep.Total ? sweep.Parts.Count : await PartsBegunAsync(claim.Sweep, sweep);
        var opening = Draft.OpenAsync(sweep, claim.Sweep, claim.Round, parts, results);
        await Task.WhenAll(opening, StartLastPartsAsync(claim, sweep, row.PartsSent, end));
        using var draft = await opening;
        using var time = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        time.CancelAfter(settings.SummaryTimeLimit);
        await GatherAsync(claim, draft, end, time.Token);
        if (draft.Summary.Parts < end)
        {
            await draft.SaveAsync();
            await UpdateAsync(claim, now =>
                now with { Detail = $"The result files are being written: {draft.Summary.Parts} of {end} parts." }
            );
            return Attempt.Unfinished;
        }

        if (draft.Summary.Completed < request.Expected)
        {
            return await LoseAsync(claim, completeToo: false);
        }

        var manifest = draft.Summary.Finish(new RunDetails(claim.Sweep, row.CreatedAt, row.CancelRequested));
        try
        {
            await CommitAsync(request, sweep, draft, manifest);
            return Attempt.Done;
        }
        catch (RequestFailedException e) when (e.ErrorCode == BlobErrorCode.InvalidBlockList)
        {
            // Azure discards uncommitted blocks after a week, and at a commit that leaves them out.
            return await LoseAsync(claim, completeToo: true);
        }
    }

    /// <summary>
    /// How many parts a sweep needs that ends early: up to its last outcome, and at least the first, which has the headers.
    /// </summary>
    private async Task<long> PartsBegunAsync(string id, Sweep sweep)
    {
        var (first, count) = sweep.RangeOf(Math.Clamp(await outcomes.EndAsync(id), 1, sweep.Messages) - 1);
        return sweep.Parts.Before(first + count - 1) + 1;
    }

    /// <summary>Sends for the parts that nobody has been asked for. The very last are quicker written here than sent.</summary>
    private async Task StartLastPartsAsync(Claim claim, Sweep sweep, long sent, long end)
    {
        var own = Math.Max(sent, end - Math.Max(1, PartPlan.UsualSize / sweep.Parts.Size));
        if (sent < own)
        {
            await queue.SendPartsAsync(claim.Sweep, claim.Round, Enumerable.Sequence(sent, own - 1, 1));
            await UpdateAsync(claim, row => row with { PartsSent = own });
        }

        for (; own < end; own++)
        {
            await work.WriteAsync(claim.Sweep, claim.Round, own, CancellationToken.None);
        }
    }

    /// <summary>
    /// Takes parts into the draft as they are written. If they stop coming it sends for them once more, and then writes them itself.
    /// </summary>
    private async Task GatherAsync(Claim claim, Draft draft, long end, CancellationToken timeIsUp)
    {
        var (silence, seen, timeouts) = (Stopwatch.StartNew(), 0, 0);
        while (await draft.AdvanceAsync(end, timeIsUp) is var written && draft.Summary.Parts < end && !timeIsUp.IsCancellationRequested)
        {
            var missing = Enumerable.Sequence(draft.Summary.Parts, end - 1, 1).Except(written).ToList();
            var isLate = written.Count == seen && silence.Elapsed > Patience;
            if (isLate || written.Count != seen)
            {
                (silence, seen, timeouts) = (Stopwatch.StartNew(), written.Count, timeouts + (isLate ? 1 : 0));
            }

            await (
                timeouts > 1 ? work.WriteAsync(claim.Sweep, claim.Round, draft.Summary.Parts, CancellationToken.None)
                : isLate ? queue.SendPartsAsync(claim.Sweep, claim.Round, missing)
                : Task.Delay(Poll * Math.Min(missing.Count, 20), CancellationToken.None)
            );
        }
    }

    private async Task CommitAsync(PublishRequest request, Sweep sweep, Draft draft, Manifest manifest)
    {
        // A row that could not be read is skipped, but was never part of the total.
        var searched = manifest.Completed - (manifest.Skipped ?? 0) + sweep.Configurations.Unread.Count();

        // An orchestration that has been replaced must not overwrite its successor's files.
        if ((await catalogue.FindAsync(request.Claim.Sweep))?.IsOwnedBy(request.Claim.Owner) == true)
        {
            await draft.CommitAsync();
            await UpdateAsync(
                request.Claim,
                row =>
                    row with
                    {
                        Published = manifest.State == SweepState.Completed,
                        Completed = manifest.Completed,
                        Failed = manifest.Failed,
                        Skipped = manifest.Skipped ?? 0,
                        Searched = sweep.Build is null ? searched : null,
                        Files = string.Join(' ', manifest.Files),
                        Detail = request.Detail ?? manifest.FailureSummary(),
                    }
            );
        }
    }

    private async Task<Attempt> LoseAsync(Claim claim, bool completeToo)
    {
        if (await UpdateAsync(claim, row => row with { PartsSent = 0 }) is { Published: false })
        {
            await parts.ForgetAsync(claim.Sweep, completeToo);
        }

        return Attempt.Lost;
    }

    private Task<SweepRow?> UpdateAsync(Claim claim, Func<SweepRow, SweepRow> change) =>
        catalogue.UpdateAsync(claim.Sweep, row => row.IsOwnedBy(claim.Owner), change);
}
