using System.Diagnostics;

namespace SpikyFunctions.LocalHost;

/// <summary>Tells a process that has crashed from one that always will.</summary>
internal sealed class RestartBudget(string name)
{
    private const int PerMinute = 10;

    private readonly Queue<long> recent = new();

    /// <summary>Counts a restart, and returns the notice for it.</summary>
    /// <exception cref="LocalHostException">There have been too many.</exception>
    public string Spend()
    {
        recent.Enqueue(Stopwatch.GetTimestamp());
        return recent.Count > PerMinute && Stopwatch.GetElapsedTime(recent.Dequeue()).TotalMinutes < 1
            ? throw new LocalHostException($"{name} has stopped more than {PerMinute} times in a minute.")
            : $"{name} has stopped; restarting it.";
    }
}
