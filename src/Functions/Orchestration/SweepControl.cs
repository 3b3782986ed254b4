using System.Diagnostics;
using System.Security.Cryptography;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Functions.Publishing;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>What users can do to a sweep. Every operation can safely be repeated, and returns null for an unknown id.</summary>
internal sealed class SweepControl(
    SweepCatalogue catalogue,
    SpecStore specs,
    OutcomeStore outcomes,
    ResultStore results,
    InputStore inputs,
    OldSweeps old,
    AppSettings settings,
    ILogger<SweepControl> logger
)
{
    /// <summary>How long one request for the list goes on describing old sweeps. The next takes up the rest.</summary>
    private static readonly TimeSpan ListStint = TimeSpan.FromSeconds(2);

    /// <summary>Launches a sweep. With a key that was used before it returns that sweep instead, or null if its spec differed.</summary>
    public async Task<SweepRow?> LaunchAsync(DurableTaskClient durable, Submission submission, string? idempotencyKey)
    {
        var (id, sweep) = (SweepId.New(), submission.Sweep);
        var keyHash = idempotencyKey is null ? null : Digest.Of(idempotencyKey);
        if (keyHash is not null)
        {
            // An earlier release may have read the same spec otherwise. Its sweep must keep the spec that it began with.
            (id, var earlier) = await catalogue.ClaimKeyAsync(keyHash, id, RequestOf(sweep));
            if (sweep.Readings.FirstOrDefault(reading => RequestOf(reading.Sweep) == earlier) is not { } begun)
            {
                return null;
            }

            sweep = begun.Sweep;
        }

        var found = await catalogue.FindAsync(id);
        await Task.WhenAll(
            found is { Published: true } ? Task.CompletedTask : specs.SaveAsync(id, sweep),
            found is null ? inputs.SaveAsync(id, submission.Spec, submission.FindFile) : Task.CompletedTask
        );

        var row = WithNewOwner(
            new SweepRow
            {
                RowKey = id,
                Name = sweep.Spec.Name,
                Total = sweep.Total,
                Skipped = sweep.Configurations.Unread.Count(),
                CreatedAt = DateTimeOffset.UtcNow,
                KeyHash = keyHash,
            }.DescribedBy(sweep.Spec)
        );
        if (!await catalogue.TryAddAsync(row))
        {
            return await LookAfterAsync(durable, id) ?? row;
        }

        logger.Launched(id, sweep.Total, sweep.Messages);
        await StartAsync(durable, row);
        return row;
    }

    /// <summary>The row of the sweep with this id, or whose idempotency key has this SHA-256.</summary>
    public async Task<SweepRow?> StatusAsync(DurableTaskClient durable, string id) =>
        await LookAfterAsync(durable, await catalogue.SweepOfKeyAsync(id) ?? id);

    /// <inheritdoc cref="SweepCatalogue.ListAsync"/>
    public async Task<List<SweepRow>> ListAsync(DurableTaskClient durable, string after, int limit)
    {
        var rows = await catalogue.ListAsync(after, limit);
        var clock = Stopwatch.StartNew();
        for (var i = 0; i < rows.Count; i++)
        {
            await AdoptAsync(durable, rows[i]);
            rows[i] = clock.Elapsed < ListStint ? await old.DescribeAsync(rows[i]) : rows[i];
        }

        return rows;
    }

    /// <summary>Asks a sweep to stop, unless it has ended. It is cancelled once the tables of what is finished are written.</summary>
    public async Task<SweepRow?> CancelAsync(DurableTaskClient durable, string id)
    {
        if (await catalogue.UpdateAsync(id, row => row.IsActive(), row => row with { CancelRequested = true }) is not null)
        {
            logger.Requested(id, "cancel");
        }

        return await LookAfterAsync(durable, id);
    }

    /// <summary>Has a failed or cancelled sweep do what is missing. Any other stays as it is.</summary>
    public async Task<SweepRow?> RetryAsync(DurableTaskClient durable, string id)
    {
        var reopened = await catalogue.UpdateAsync(
            id,
            row => row.State is SweepState.Failed or SweepState.Cancelled,
            row =>
                WithNewOwner(row) with
                {
                    State = SweepState.Queued,
                    Round = row.Round + 1,
                    Failed = 0,
                    Searched = null,
                    PartsSent = 0,
                    Detail = null,
                    CancelRequested = false,
                }
        );
        if (reopened is null)
        {
            return await LookAfterAsync(durable, id);
        }

        logger.Requested(id, "retry");
        await StartAsync(durable, reopened);
        return reopened;
    }

    /// <summary>Removes a sweep in any state. If it is running, its orchestration notices, and removes what workers still store.</summary>
    public async Task<SweepRow?> DeleteAsync(DurableTaskClient durable, string id)
    {
        // The row goes last, so that a deletion which is interrupted can be repeated.
        if (
            await catalogue.UpdateAsync(id, _ => true, row => row with { State = SweepState.Cancelled, CancelRequested = true, Files = "" })
            is not { } deleted
        )
        {
            return null;
        }

        logger.Requested(id, "delete");
        await Task.WhenAll(results.DeleteAsync(id), inputs.DeleteAsync(id), outcomes.DeleteAllAsync(id));
        await foreach (var instance in durable.GetAllInstancesAsync(new OrchestrationQuery(InstanceIdPrefix: id)))
        {
            if (instance.IsCompleted)
            {
                await durable.PurgeInstanceAsync(instance.InstanceId);
            }
        }

        await catalogue.DeleteAsync(deleted);
        return deleted;
    }

    /// <summary>What a key is held to. It is stored, so its form must not change.</summary>
    private static string RequestOf(Sweep sweep) => $"{sweep.Fingerprint}/{sweep.Spec.ConfigurationsPerMessage}";

    private static SweepRow WithNewOwner(SweepRow row) =>
        row with
        {
            Owner = $"{row.RowKey}-{RandomNumberGenerator.GetHexString(8, lowercase: true)}",
            HeartbeatAt = DateTimeOffset.UtcNow,
        };

    private async Task<SweepRow?> LookAfterAsync(DurableTaskClient durable, string id)
    {
        if (await catalogue.FindAsync(id) is not { } found)
        {
            return null;
        }

        await AdoptAsync(durable, found);
        return await old.DescribeAsync(found);
    }

    /// <summary>
    /// Where a sweep's orchestration has fallen silent, a new one takes over: the stored results say all that it needs. So nobody who
    /// asks waits for ever, whatever became of the old one.
    /// </summary>
    private async Task AdoptAsync(DurableTaskClient durable, SweepRow found)
    {
        bool IsOrphan(SweepRow row) => row.IsActive() && DateTimeOffset.UtcNow - row.HeartbeatAt > 2 * settings.Patience;
        if (IsOrphan(found) && await catalogue.UpdateAsync(found.RowKey, IsOrphan, WithNewOwner) is { } adopted)
        {
            logger.TakenOver(found.RowKey, found.HeartbeatAt);
            await StartAsync(durable, adopted);
        }
    }

    private async Task StartAsync(DurableTaskClient durable, SweepRow row)
    {
        var claim = new Claim(row.RowKey, row.Owner, row.Round);
        await durable.ScheduleNewOrchestrationInstanceAsync(
            nameof(SweepOrchestrator.RunSweep),
            new Cursor(claim),
            new StartOrchestrationOptions(row.Owner)
        );
    }
}
