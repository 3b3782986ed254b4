namespace SpikyFunctions.Cli.Client;

/// <summary>
/// When to ask for a sweep's status again: seldom while its end is far off, and often around the time when it should come.
/// </summary>
internal sealed class PollPace
{
    private (long Left, TimeSpan At)? latest;
    private TimeSpan? end;

    /// <summary>The pause after an answer at this time, by which so many configurations are left.</summary>
    public TimeSpan After(long left, TimeSpan now)
    {
        if (left != latest?.Left)
        {
            // A day is as far off as a year, which could overflow.
            end =
                left == 0 ? now
                : latest is var (before, at) && left < before
                    ? now + TimeSpan.FromSeconds(Math.Min(86400, (now - at).TotalSeconds * left / (before - left)))
                : null;
            latest = (left, now);
        }

        var seconds = end is not { } expected ? 0.3 + now.TotalSeconds / 10
            : now < expected ? (expected - now).TotalSeconds / 3
            : (now - expected).TotalSeconds / 10;
        return TimeSpan.FromSeconds(Math.Clamp(seconds, 0.1, 2));
    }
}
