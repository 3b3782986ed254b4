using System.Collections.Immutable;

namespace SpikyFunctions.LocalHost.Hosts;

/// <summary>The processes of a stack's hosts. One that ends is not replaced, unless it was the last.</summary>
/// <param name="start">Starts the host of this number.</param>
/// <param name="notify">Takes lines that the user should see.</param>
internal sealed class HostPool(Func<int, HostProcess> start, Action<string> notify) : IAsyncDisposable
{
    /// <summary>Each host takes a few hundred megabytes, and all share one Azurite.</summary>
    public const int Largest = 16;

    private readonly Lock changing = new();
    private readonly List<Task> keepers = [];
    private readonly TaskCompletionSource closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource failed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly RestartBudget restarts = new("The last host");
    private bool hasStarted;

    /// <summary>Those that run, or are starting, in the order of their numbers.</summary>
    public ImmutableList<HostProcess> Hosts { get; private set; } = [];

    /// <summary>Faults when no host can be kept running.</summary>
    public Task Failed => failed.Task;

    public async Task StartAsync(int count, CancellationToken cancellation)
    {
        await Task.WhenAll(Enumerable.Range(0, count).Select(_ => AddAsync(cancellation)));
        hasStarted = true;
    }

    /// <summary>Starts a host under a number that none has had, and waits until it takes work.</summary>
    /// <exception cref="LocalHostException">There are too many, or it does not start.</exception>
    public async Task<HostProcess> AddAsync(CancellationToken cancellation)
    {
        HostProcess host;
        lock (changing)
        {
            host =
                closed.Task.IsCompleted ? throw new LocalHostException("The stack is stopping.")
                : Hosts.Count < Largest ? start(keepers.Count + 1)
                : throw new LocalHostException($"The stack has {Largest} hosts, which is the most allowed.") { IsBadInput = true };
            Hosts = Hosts.Add(host);
            keepers.Add(Task.Run(() => KeepAsync(host), CancellationToken.None));
        }

        await host.WaitUntilReadyAsync(cancellation);
        notify($"Host {host.Number} is ready, as process {host.Id}.");
        return host;
    }

    public async ValueTask DisposeAsync()
    {
        lock (changing)
        {
            closed.TrySetResult();
        }

        await Task.WhenAll(keepers);
    }

    private async Task KeepAsync(HostProcess host)
    {
        await Task.WhenAny(host.Exited, closed.Task);
        await host.DisposeAsync();
        int left;
        lock (changing)
        {
            Hosts = Hosts.Remove(host);
            left = Hosts.Count;
        }

        if (closed.Task.IsCompleted || !hasStarted)
        {
            return;
        }

        notify($"Host {host.Number} has {(host.HasDrained ? "drained" : "stopped")}; {left} left. {host.Fault}".TrimEnd());
        if (left == 0)
        {
            try
            {
                notify(restarts.Spend());
                await AddAsync(CancellationToken.None);
            }
            catch (Exception e) when (e is LocalHostException or IOException)
            {
                failed.TrySetException(e);
            }
        }
    }
}
