using Azure;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Functions.Publishing;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>The activities that end a sweep. Each may run twice, even at the same time.</summary>
internal sealed class Ending(
    SweepCatalogue catalogue,
    OutcomeStore outcomes,
    ResultStore results,
    InputStore inputs,
    Publisher publisher,
    AppSettings settings,
    ILogger<Ending> logger
)
{
    /// <summary>
    /// Has the result files finished, and ends the sweep. Returns false where storage holds less than was counted, and null where it
    /// must be called again to go on. (Stored histories fix the type.)
    /// </summary>
    [Function(nameof(Publish))]
    public async Task<bool?> Publish([ActivityTrigger] PublishRequest request, CancellationToken cancellation)
    {
        var claim = request.Claim;

        // An owner counts as dead after twice the patience, which is four beats, so a lost beat or two does no harm.
        await using var heartbeat = new Heartbeat(catalogue, claim, settings.Patience / 2);
        if (await catalogue.FindAsync(claim.Sweep) is not { } row || !row.IsOwnedBy(claim.Owner))
        {
            return true;
        }

        try
        {
            switch (row.Published ? Attempt.Done : await publisher.PublishAsync(request, row, cancellation))
            {
                case Attempt.Unfinished:
                    return null;
                case Attempt.Lost:
                    logger.ResultsLost(claim.Sweep);
                    return false;
            }
        }
        catch (RequestFailedException e) when (e.Status is 400 or 403 or 409 or 412 or 413)
        {
            // Such a refusal would only come again.
            await Abandon(new AbandonRequest(claim, $"The result files could not be written. {e.Message}"));
            return true;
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
        var detail =
            $"{reason.TrimEnd('.')}. All finished searches are kept. Once the cause is mended, retry the sweep "
            + $"(spiky retry {request.Claim.Sweep}), and it goes on from here.";

        // The files of an earlier round may have been replaced in part.
        return EndAsync(request.Claim, row =>
            row with
            {
                State = SweepState.Failed,
                Detail = detail,
                Files = row.Published ? row.Files : "",
            }
        );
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
            await Task.WhenAll(results.DeleteAsync(claim.Sweep), inputs.DeleteAsync(claim.Sweep));
        }
    }

    private async Task EndAsync(Claim claim, Func<SweepRow, SweepRow> end)
    {
        if (await catalogue.UpdateAsync(claim.Sweep, row => row.IsOwnedBy(claim.Owner), end) is { } ended)
        {
            logger.Ended(claim.Sweep, ended.State, ended.Completed, ended.Failed);
        }
    }
}
