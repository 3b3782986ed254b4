using System.Diagnostics;
using System.Text.Json;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Release;

/// <summary>
/// The command, in a process without AVX-512. A new process spends far longer compiling code than a sample takes to search, so one serves
/// all calls: this very program, in which <see cref="StartupHook"/> answers each line of arguments with a line of JSON.
/// </summary>
internal sealed class NarrowSpiky : IDisposable
{
    private static readonly string Tests = typeof(NarrowSpiky).Assembly.Location;

    private readonly Process process = Process.Start(
        new ProcessStartInfo(Path.ChangeExtension(Tests, OperatingSystem.IsWindows() ? "exe" : null))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_STARTUP_HOOKS"] = Tests, [Golden.WithoutAvx512.Name] = Golden.WithoutAvx512.Value },
        }
    )!;

    public async Task<Call> CallAsync(string[] arguments)
    {
        await process.StandardInput.WriteLineAsync(JsonSerializer.Serialize(arguments));
        var answer = await process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Limit);
        return JsonSerializer.Deserialize<Call>(answer ?? throw new IOException("The process without AVX-512 has ended."))!;
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }
}
