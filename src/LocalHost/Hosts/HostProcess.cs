using System.Diagnostics;
using System.Text.Json;

namespace SpikyFunctions.LocalHost.Hosts;

/// <summary>A <see cref="SharedHost"/>, as the stack that started it sees it.</summary>
internal sealed class HostProcess : IAsyncDisposable
{
    /// <summary>A host that is dismissed needs under six seconds to drain.</summary>
    private static readonly TimeSpan TimeToStop = TimeSpan.FromSeconds(10);

    private readonly HostOrders orders;
    private readonly ChildProcess process;
    private readonly TaskCompletionSource<Uri> ready = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public HostProcess(IEnumerable<string> command, HostOrders orders, HostLog log, Action<string> notify)
    {
        this.orders = orders;
        var start = new ProcessStartInfo(ChildProcess.Dotnet, command)
        {
            Environment = { [HostOrders.Variable] = JsonSerializer.Serialize(orders) },
        };
        process = new ChildProcess(start, line => Hear(line, log, notify), log.Write);
        Id = process.Id;
        File.WriteAllText(orders.HostPid, $"{Id}");
    }

    public int Number => orders.Number;

    public int Id { get; }

    public Task Exited => process.Exited;

    /// <summary>Where it takes requests; null while it starts.</summary>
    public Uri? Address => ready.Task.IsCompletedSuccessfully ? ready.Task.Result : null;

    public bool IsDraining { get; private set; }

    /// <summary>Why it could not go on, where it has said so.</summary>
    public string? Fault { get; private set; }

    /// <summary>Whether it has ended in order. This is known once it is disposed.</summary>
    public bool HasDrained { get; private set; }

    /// <exception cref="LocalHostException">It has ended instead.</exception>
    public async Task WaitUntilReadyAsync(CancellationToken cancellation)
    {
        await Task.WhenAny(ready.Task, Exited).WaitAsync(cancellation);
        if (Address is null)
        {
            throw new LocalHostException($"Host {Number} does not start. {Fault ?? process.LastWords}".TrimEnd());
        }
    }

    /// <summary>Dismisses it, if it still runs.</summary>
    public async ValueTask DisposeAsync()
    {
        await process.StopAsync(TimeToStop);
        HasDrained = Exited.IsCompleted && process.ExitCode == 0;
        await process.DisposeAsync();
        File.Delete(orders.HostPid);
        File.Delete(orders.WorkerPid);
    }

    private void Hear(string line, HostLog log, Action<string> notify)
    {
        try
        {
            var report = JsonSerializer.Deserialize<HostReport>(line) ?? new();
            _ = report.Address is { } address && ready.TrySetResult(address);
            (IsDraining, Fault) = (IsDraining || report.IsDraining, Fault ?? report.Fault);
            if (report.Notice is { } notice)
            {
                notify($"Host {Number}: {notice}");
            }
        }
        catch (JsonException)
        {
            // A library has printed something.
            log.Write(line);
        }
    }
}
