using SpikyFunctions.Functions.Publishing;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>All that an orchestration remembers of its sweep, a few numbers at any size, and the decisions that follow.</summary>
/// <param name="Claim">The sweep.</param>
internal sealed record Cursor(Claim Claim)
{
    // The status is updated, and a cancellation acted on, only between pauses.
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(4);

    /// <summary>What the aggregator last found.</summary>
    public Snapshot Seen { get; init; } = Snapshot.Empty(NextStep.GoOn);

    /// <summary>Every message before this one has been sent at least once.</summary>
    public long Enqueued { get; init; }

    /// <summary>When a message last finished, or the orchestration began.</summary>
    public DateTime? AdvancedAt { get; init; }

    /// <summary>How often the unfinished messages have been sent again since then.</summary>
    public int Resends { get; init; }

    public Cursor After(Snapshot snapshot, DateTime now)
    {
        var next = this with { Seen = snapshot, Enqueued = Math.Max(Enqueued, snapshot.Closed.Messages) };
        var advanced = AdvancedAt is null || snapshot.Finished.Messages > Seen.Finished.Messages;
        return advanced ? next with { AdvancedAt = now, Resends = 0 } : next;
    }

    /// <summary>What to enqueue now, and the cursor after that: the window's new end, and all that is open if it seems lost.</summary>
    public (EnqueueRequest Request, Cursor Next) Feed(DateTime now)
    {
        // Messages that still wait are probably not lost, only behind others. Each resend waits twice as long as the last,
        // so they come after 1, 3, 7, … times the patience. The cap on the exponent keeps the TimeSpan from overflowing.
        var lost = Silence(now) > Seen.Patience * (Math.Pow(2, Math.Min(Resends + 1, 20)) - 1) * (Seen.Backlog ? 8 : 1);
        var to = Math.Max(Enqueued, Seen.WindowEnd);
        return (
            new EnqueueRequest(Claim, lost ? Seen.Closed.Messages : Enqueued, to),
            this with
            {
                Enqueued = to,
                Resends = Resends + (lost ? 1 : 0),
            }
        );
    }

    /// <summary>
    /// How long to sleep: half the time that the unfinished messages should take at the latest rate, so that the queue never
    /// runs dry; or most of it, where there was nothing more to send. A rate is trusted for little longer than it was watched,
    /// since workers that have just started are slow.
    /// </summary>
    public TimeSpan Pause(Cursor before, DateTime now)
    {
        var finished = Seen.Finished.Messages - before.Seen.Finished.Messages;
        var share = Enqueued > before.Enqueued ? 0.5 : 0.8;
        var pause =
            finished > 0
                ? before.Silence(now) * Math.Min(1.5, share * Math.Max(0, Enqueued - Seen.Finished.Messages) / finished)
                : Silence(now) / 2 + TimeSpan.FromSeconds(0.2);
        return pause < LongestPause ? pause : LongestPause;
    }

    /// <summary>Why the sweep stands still, if it does.</summary>
    public string? Stall(DateTime now) =>
        Silence(now) <= Seen.Patience
            ? null
            : $"No message has finished for {Silence(now).TotalSeconds:F0} s. "
                + (
                    Seen.Backlog
                        ? "Messages wait in the queue: the workers are busy with other sweeps, or the Search function is not running."
                        : $"Workers hold the unfinished ones, or they were lost; they have been sent again {Resends} times."
                );

    /// <summary>Both are needed: a long silence may be a backlog, and with little patience five resends pass quickly.</summary>
    public bool IsHopeless(DateTime now) => Resends >= 5 && Silence(now) > TimeSpan.FromMinutes(30);

    private TimeSpan Silence(DateTime now) => now - (AdvancedAt ?? now);
}
