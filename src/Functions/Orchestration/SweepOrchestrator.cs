using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using SpikyFunctions.Functions.Publishing;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>
/// Keeps a window of a sweep's messages in the queue until all have an outcome, then has the tables written.
/// It makes no call and gets no event for a single message, and starts afresh every few ticks, so its history stays small.
/// </summary>
/// <remarks>Running sweeps replay this code. A change in the order of its calls needs a new function name, with this one kept.</remarks>
internal static class SweepOrchestrator
{
    // Each wake-up replays the generation so far. Running histories depend on this number, as on the order of the calls.
    private const int TicksPerGeneration = 10;

    // Six attempts wait 1 + 2 + 4 + 8 + 16 = 31 s in all, to outlast a short fault of storage.
    private static readonly TaskOptions Retries = TaskOptions.FromRetryPolicy(
        new RetryPolicy(6, TimeSpan.FromSeconds(1), backoffCoefficient: 2)
    );

    [Function(nameof(RunSweep))]
    public static async Task RunSweep([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var cursor = context.GetInput<Cursor>()!;
        try
        {
            if (await AdvanceAsync(context, cursor) is { } next)
            {
                context.ContinueAsNew(next);
                return;
            }
        }
        catch (TaskFailedException e)
        {
            var what = e.TaskName == nameof(Ending.Publish) ? "The result files could not be written" : $"{e.TaskName} keeps failing";
            await context.CallActivityAsync(
                nameof(Ending.Abandon),
                new AbandonRequest(cursor.Claim, $"{what}. {e.FailureDetails.ErrorMessage}"),
                Retries
            );
        }

        // Workers notice within a second that a sweep has ended. What they store until then goes too.
        await context.CreateTimer(TimeSpan.FromSeconds(3), CancellationToken.None);
        await context.CallActivityAsync(nameof(Ending.Tidy), cursor.Claim, Retries);
    }

    /// <summary>One generation. Returns the cursor for the next, or null where this orchestration's work is over.</summary>
    private static async Task<Cursor?> AdvanceAsync(TaskOrchestrationContext context, Cursor cursor)
    {
        DateTime? shortPauseEnd = null;
        for (var tick = 0; tick < TicksPerGeneration; tick++)
        {
            var stall = cursor.Stall(context.CurrentUtcDateTime);
            var snapshot = await context.CallActivityAsync<Snapshot>(
                nameof(Aggregator.Collect),
                new CollectRequest(cursor.Claim, cursor.Seen.Closed, stall) { NotBefore = shortPauseEnd },
                Retries
            );
            if (snapshot.Verdict == NextStep.Leave)
            {
                return null;
            }

            var before = cursor;
            var now = context.CurrentUtcDateTime;
            cursor = cursor.After(snapshot, now);
            if (snapshot.Verdict == NextStep.Publish || cursor.IsHopeless(now))
            {
                var request = new PublishRequest(cursor.Claim, snapshot.Finished.Completed, cursor.IsHopeless(now) ? stall : null);
                return await context.CallActivityAsync<bool?>(nameof(Ending.Publish), request, Retries) switch
                {
                    true => null,
                    false => new Cursor(cursor.Claim),
                    null => cursor,
                };
            }

            (var feed, cursor) = cursor.Feed(now);
            if (feed.From < feed.To)
            {
                await context.CallActivityAsync(nameof(Feeder.Enqueue), feed, Retries);
            }

            var wake = now + cursor.Pause(before, now);
            shortPauseEnd = wake - context.CurrentUtcDateTime < TimeSpan.FromSeconds(1) ? wake : null;
            if (wake > context.CurrentUtcDateTime)
            {
                await context.CreateTimer(wake, CancellationToken.None);
            }
        }

        return cursor;
    }
}
