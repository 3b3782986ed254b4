using System.Collections.Concurrent;
using System.Diagnostics;

namespace SpikyFunctions.Testing;

/// <summary>The built command, as a process of its own.</summary>
internal sealed class SpikyProcess : IAsyncDisposable
{
    private readonly Process process = new();
    private readonly ConcurrentQueue<string?> output = new();
    private readonly ConcurrentQueue<string?> error = new();

    public SpikyProcess(string[] arguments, params (string Name, string Value)[] environment)
        : this(Repository.Spiky, arguments, environment) { }

    private SpikyProcess(string program, string[] arguments, (string Name, string Value)[] environment)
    {
        process.StartInfo = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A short run is mostly compilation, which is cheaper where the runtime maps its code once, and seldom optimises it again.
        process.StartInfo.Environment["DOTNET_TC_CallCountThreshold"] = $"{60_000:X}";
        process.StartInfo.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        process.StartInfo.Environment["DOTNET_EnableDiagnostics"] = "0";
        Array.ForEach(environment, variable => process.StartInfo.Environment[variable.Name] = variable.Value);
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => error.Enqueue(line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Out => string.Join('\n', output).TrimEnd();

    public string Error => string.Join('\n', error).TrimEnd();

    /// <summary>Runs the command to its end, asserts its exit status, and returns its standard output.</summary>
    public static async Task<string> RunAsync(int status, string[] arguments, params (string Name, string Value)[] environment)
    {
        await using var spiky = new SpikyProcess(arguments, environment);
        await spiky.AssertExitAsync(status);
        return spiky.Out;
    }

    /// <summary>Starts the command as a terminal does, in a process group of its own.</summary>
    /// <remarks>SIGUSR2 then stands for Ctrl-C, which reaches the whole group.</remarks>
    public static SpikyProcess AsInTerminal(string[] arguments, params (string Name, string Value)[] environment) =>
        new(
            "node",
            [
                "-e",
                """
                const child = require("child_process").spawn(process.argv[1], process.argv.slice(2), { detached: true, stdio: "inherit" });
                process.on("SIGUSR2", () => process.kill(-child.pid, "SIGINT"));
                child.on("exit", (status) => process.exit(status ?? 128));
                """,
                Repository.Spiky,
                .. arguments,
            ],
            environment
        );

    /// <summary>Sends a signal to a process that the test has started, itself or through the command.</summary>
    public static void Signal(int id, string signal)
    {
        // Zero would mean the whole process group.
        Assert.True(id > 0, $"There is no process to send {signal} to.");
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {id}"]);
        kill.WaitForExit();
    }

    /// <summary>An orphan that has ended may stay listed, as a zombie, where nothing reaps it.</summary>
    public static bool IsAlive(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return !OperatingSystem.IsLinux() || !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
        }
        catch (Exception e) when (e is ArgumentException or IOException)
        {
            return false;
        }
    }

    public Task ExitAsync() => process.WaitForExitAsync().WaitAsync(Eventually.Limit);

    public async Task AssertExitAsync(int status)
    {
        await ExitAsync();
        Assert.True(process.ExitCode == status, $"Exit status {process.ExitCode}, not {status}:\n{Error}");
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
