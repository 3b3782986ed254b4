using Microsoft.Extensions.Logging;

namespace SpikyFunctions.Functions;

/// <summary>All that the app logs. No entry holds a setting, a key or users' text.</summary>
internal static partial class Logs
{
    [LoggerMessage(1, LogLevel.Information, "Sweep {SweepId} launched with {Total} configurations in {Messages} messages.")]
    public static partial void Launched(this ILogger logger, string sweepId, long total, long messages);

    [LoggerMessage(2, LogLevel.Information, "Sweep {SweepId} is {State}: {Completed} configurations completed, {Failed} failed.")]
    public static partial void Ended(this ILogger logger, string sweepId, SweepState state, long completed, long failed);

    [LoggerMessage(3, LogLevel.Information, "Sweep {SweepId}: {Count} messages enqueued from number {First} on.")]
    public static partial void Enqueued(this ILogger logger, string sweepId, int count, long first);

    [LoggerMessage(4, LogLevel.Warning, "Sweep {SweepId}: its orchestration has been silent since {HeartbeatAt}, so a new one takes over.")]
    public static partial void TakenOver(this ILogger logger, string sweepId, DateTimeOffset heartbeatAt);

    [LoggerMessage(5, LogLevel.Warning, "Sweep {SweepId}: stored results have gone missing and will be made again.")]
    public static partial void ResultsLost(this ILogger logger, string sweepId);

    [LoggerMessage(6, LogLevel.Warning, "Sweep {SweepId}: message {Number} failed. {Reason}")]
    public static partial void MessageFailed(this ILogger logger, string sweepId, long number, string reason);

    [LoggerMessage(7, LogLevel.Error, "Sweep {SweepId}: message {Number} failed too often and is given up.")]
    public static partial void MessagePoisoned(this ILogger logger, string sweepId, long number);

    [LoggerMessage(8, LogLevel.Error, "A queue message of {Length} characters could not be read and is dropped. {Reason}")]
    public static partial void MessageUnreadable(this ILogger logger, int length, string reason);

    [LoggerMessage(9, LogLevel.Error, "Sweep {SweepId} cannot go on. {Reason}")]
    public static partial void Abandoned(this ILogger logger, string sweepId, string reason);

    [LoggerMessage(10, LogLevel.Information, "Sweep {SweepId}: {Action} requested.")]
    public static partial void Requested(this ILogger logger, string sweepId, string action);

    [LoggerMessage(11, LogLevel.Error, "{Function} failed for sweep {SweepId}.")]
    public static partial void RequestFailed(this ILogger logger, Exception exception, string function, object? sweepId);

    [LoggerMessage(12, LogLevel.Information, "Sweep {SweepId}: part {Part} is being written.")]
    public static partial void PartBegun(this ILogger logger, string sweepId, long part);

    [LoggerMessage(13, LogLevel.Information, "Sweep {SweepId}: part {Part} is written.")]
    public static partial void PartWritten(this ILogger logger, string sweepId, long part);

    [LoggerMessage(14, LogLevel.Warning, "Sweep {SweepId}: part {Part} failed, and is left to the sweep's end. {Reason}")]
    public static partial void PartFailed(this ILogger logger, string sweepId, long part, string reason);

    [LoggerMessage(15, LogLevel.Information, "Sweep {SweepId}: the summary has taken in {Parts} parts.")]
    public static partial void Summarised(this ILogger logger, string sweepId, long parts);

    [LoggerMessage(16, LogLevel.Information, "Sweep {SweepId}: its last result was stored at {StoredAt:O}.")]
    public static partial void Searched(this ILogger logger, string sweepId, DateTimeOffset storedAt);

    [LoggerMessage(17, LogLevel.Error, "Sweep {SweepId}: message {Number} could not be given up, and will be sent again. {Reason}")]
    public static partial void PoisonUncounted(this ILogger logger, string sweepId, long number, string reason);
}
