using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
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
        : this(start, Relay(logger) + onLine, Relay(logger) + onLine) { }

    public ChildProcess(ProcessStartInfo start, Action<string> onOutput, Action<string> onError)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput, start.RedirectStandardError) = (true, true, true);
        process = new Process { StartInfo = start };
        void Take(DataReceivedEventArgs output, Action<string> onLine)
        {
            if (output.Data is { Length: > 0 } line)
            {
                lastLines.Enqueue(line);
                _ = lastLines.Count > 5 && lastLines.TryDequeue(out _);
                onLine(line);
            }
        }

        process.OutputDataReceived += (_, output) => Take(output, onOutput);
        process.ErrorDataReceived += (_, output) => Take(output, onError);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Exited = process.WaitForExitAsync();
    }

    /// <summary>The program that runs a .NET assembly on the runtime that we run on.</summary>
    public static string Dotnet
    {
        get
        {
            var name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
            var path = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..", name));
            return File.Exists(path) ? path : name;
        }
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

    private static Action<string> Relay(ILogger logger) => line => logger.Relay(LogLevel.Information, line);
}
