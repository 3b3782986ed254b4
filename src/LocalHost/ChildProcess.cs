using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace SpikyFunctions.LocalHost;

/// <summary>A process of ours whose output goes to the log, and whose standard input stays open for as long as we live.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> lastLines = new();
    private readonly Lock killing = new();
    private bool killed;

    public ChildProcess(ProcessStartInfo start, ILogger logger, Action<string>? onLine = null)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        process = new Process { StartInfo = start };
        void Take(object sender, DataReceivedEventArgs output)
        {
            if (output.Data is { Length: > 0 } line)
            {
                logger.Relay(LogLevel.Information, line);
                lastLines.Enqueue(line);
                _ = lastLines.Count > 5 && lastLines.TryDequeue(out _);
                onLine?.Invoke(line);
            }
        }

        process.OutputDataReceived += Take;
        process.ErrorDataReceived += Take;
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Exited = process.WaitForExitAsync();
    }

    public int Id => process.Id;

    public Task Exited { get; }

    public int ExitCode => process.ExitCode;

    /// <summary>The last few lines that it printed, for an error message.</summary>
    public string LastWords => string.Join(" | ", lastLines);

    /// <summary>Closes its input, which asks it to stop, and gives it this long to do so.</summary>
    public async Task StopAsync(TimeSpan grace)
    {
        process.StandardInput.BaseStream.Close();
        await Task.WhenAny(Exited, Task.Delay(grace));
    }

    /// <summary>May be called by many at once, and during or after disposal, which waits for a kill that is under way.</summary>
    public void Kill()
    {
        lock (killing)
        {
            if (!killed && !Exited.IsCompleted)
            {
                process.Kill(entireProcessTree: true);
                killed = true;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        Kill();
        await Exited;
        process.Dispose();
    }
}
