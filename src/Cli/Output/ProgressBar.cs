using System.Diagnostics;

namespace SpikyFunctions.Cli.Output;

/// <summary>Progress with rate and time left: one line that redraws on a terminal, and a line every few seconds in a log.</summary>
internal sealed class ProgressBar(Terminal terminal, long total) : IDisposable
{
    private const int Width = 24;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Queue<(double Seconds, long Done)> recent = new();
    private double drawnAt;
    private long done;

    /// <summary>How many pieces are done once the last ladder is. Until then the rate says nothing of the time left.</summary>
    public long LaddersEnd { get; init; }

    public void Report(long finished)
    {
        var now = clock.Elapsed.TotalSeconds;
        if (finished != done)
        {
            done = finished;
            recent.Enqueue((now, finished));
        }

        while (recent.Count > 2 && recent.Peek().Seconds < now - 20)
        {
            recent.Dequeue();
        }

        if (now - drawnAt >= (terminal.IsInteractive ? 0.1 : 3))
        {
            drawnAt = now;
            terminal.Error.Write(terminal.IsInteractive ? $"\r\e[K{Line()}" : Line() + Environment.NewLine);
        }
    }

    public void Dispose() => terminal.Notice(Line());

    private string Line()
    {
        var now = clock.Elapsed.TotalSeconds;
        var (since, before) = recent.Count > 1 && done < total ? recent.Peek() : (0, 0);
        var rate = (done - before) / (now - since);
        var time =
            done == total ? $"{Durations.Format(now)} in all"
            : done < LaddersEnd ? "the ladders come first, and take most of the time"
            : rate > 0 ? $"{Durations.Format((total - done) / rate)} left"
            : "waiting";
        var speed = rate is > 0 and < 1 ? $"{rate:F2}" : $"{rate:N0}";
        return $"[{new string('#', (int)(Width * done / Math.Max(total, 1))),-Width}] {done:N0}/{total:N0}  {speed}/s  {time}";
    }
}
