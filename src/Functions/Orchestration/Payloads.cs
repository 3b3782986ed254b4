using System.Text.Json.Serialization;
using SpikyFunctions.Functions.Publishing;

namespace SpikyFunctions.Functions.Orchestration;

// These records stand in the histories of running orchestrations. Add optional fields; never rename or remove one.

/// <summary>What the first <paramref name="Messages"/> messages, or any that many, came to, in configurations.</summary>
internal sealed record Counts(long Messages, long Completed, long Failed)
{
    public static Counts None { get; } = new(0, 0, 0);

    public static Counts operator +(Counts a, Counts b) => new(a.Messages + b.Messages, a.Completed + b.Completed, a.Failed + b.Failed);
}

internal sealed record CollectRequest(Claim Claim, Counts Closed, string? Detail)
{
    /// <summary>
    /// When to look. A Durable timer is a hidden queue message, which counts whole seconds, so a shorter pause is no pause.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTime? NotBefore { get; init; }
}

internal enum NextStep
{
    /// <summary>Keep the queue fed.</summary>
    GoOn = 0,

    /// <summary>All is done, or the sweep is cancelled: write the tables.</summary>
    Publish = 1,

    /// <summary>The sweep has been deleted, has ended, or has a new owner.</summary>
    Leave = 2,
}

/// <summary>What the aggregator found.</summary>
/// <param name="Verdict">What to do next. Stored histories fix this name.</param>
/// <param name="Closed">The folds at the sweep's start that need no further look.</param>
/// <param name="Finished">Those, and the final outcomes after them.</param>
/// <param name="WindowEnd">The messages before this one should have been sent.</param>
/// <param name="Patience">How long no message may finish before the unfinished ones count as lost.</param>
/// <param name="Backlog">Whether messages of any sweep wait in the queue.</param>
internal sealed record Snapshot(NextStep Verdict, Counts Closed, Counts Finished, long WindowEnd, TimeSpan Patience, bool Backlog)
{
    public static Snapshot Empty(NextStep next) => new(next, Counts.None, Counts.None, 0, TimeSpan.Zero, Backlog: false);
}

/// <summary>The messages from <paramref name="From"/> to just before <paramref name="To"/>.</summary>
internal sealed record EnqueueRequest(Claim Claim, long From, long To);

internal sealed record AbandonRequest(Claim Claim, string Reason);
