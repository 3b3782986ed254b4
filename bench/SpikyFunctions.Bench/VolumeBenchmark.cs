using System.Diagnostics;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The unit tests, each at its full <see cref="Volume"/>.</summary>
internal static class VolumeBenchmark
{
    /// <param name="only">Runs just the classes whose names hold this text; null for all.</param>
    public static async Task<bool> RunAsync(string? only)
    {
        var build = Path.GetRelativePath(Repository.PathOf("src/Cli"), Path.GetDirectoryName(Repository.Spiky)!);
        var tests = Repository.PathOf("tests/SpikyFunctions.Tests", build, "SpikyFunctions.Tests");
        using var process = Process.Start(
            new ProcessStartInfo(tests, only is null ? [] : ["-class", $"*{only}*"]) { Environment = { [Volume.Variable] = "1" } }
        )!;
        await process.WaitForExitAsync();
        return process.ExitCode == 0;
    }
}
