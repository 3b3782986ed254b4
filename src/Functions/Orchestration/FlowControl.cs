using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>How far ahead of its results a sweep may enqueue, and how long it should wait for them.</summary>
internal sealed class FlowControl(Sweep sweep, AppSettings settings)
{
    // The window also bounds queued work, so that a sweep of heavy messages holds up the others for seconds, not hours.
    private const double SecondsPerSlot = 0.04;

    /// <summary>How many messages may be unfinished at once.</summary>
    /// <remarks>However heavy they are, a twentieth of the setting remains, so that several workers still have one each.</remarks>
    public int Window { get; } =
        (int)
            Math.Clamp(
                SecondsPerSlot * settings.QueueWindow / sweep.MessageSeconds,
                Math.Ceiling(settings.QueueWindow / 20.0),
                settings.QueueWindow
            );

    /// <summary>A message's time is only an estimate, so a worker may be five times slower before its message counts as lost.</summary>
    public TimeSpan Patience => settings.Patience + TimeSpan.FromSeconds(5 * sweep.MessageSeconds);

    /// <summary>The end of the open stretch. It bounds the rows that pile up behind one lost message.</summary>
    /// <remarks>It spans a whole fold, or none could close, and a few windows more, so that one slow message idles no worker.</remarks>
    public long Horizon(Counts closed) => Math.Min(sweep.Messages, closed.Messages + OutcomeStore.FoldSize + 4L * Window);

    public long WindowEnd(Counts closed, Counts finished) => Math.Min(Horizon(closed), finished.Messages + Window);
}
