using System.Diagnostics;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The unit tests, each at its full <see cref="Volume"/>.</summary>
internal static class VolumeBenchmark
{
    /// <param name="only">Runs just the classes whose names hold this text; null for all.</param>
    public static async Task<bool> RunAsync(string? only)
    {
        string[] arguments = ["test", "--project", "tests/SpikyFunctions.Tests", "--filter-class", only is null ? "Spiky*" : $"*{only}*"];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = Repository.PathOf(), Environment = { [Volume.Variable] = "1" } }
        )!;
        await process.WaitForExitAsync();
        return process.ExitCode == 0;
    }
}
