using System.Collections.Concurrent;
using SpikyFunctions.StackTests;

[assembly: AssemblyFixture(typeof(InProcess))]

namespace SpikyFunctions.StackTests;

/// <summary>The in-process engine's results, against which the stack's are held. Each spec is computed once for all tests.</summary>
public sealed class InProcess : IDisposable
{
    private static readonly TestFolder Folder = new();
    private static readonly ConcurrentDictionary<string, Lazy<Task<string>>> Runs = new();

    /// <summary>The directory with a spec's results. Any files that it names lie in <paramref name="inputs"/>.</summary>
    internal static Task<string> ResultsAsync(string spec, TestFolder inputs) =>
        Runs.GetOrAdd(spec, _ => new(() => RunAsync(spec, inputs))).Value;

    public void Dispose() => Folder.Dispose();

    private static async Task<string> RunAsync(string spec, TestFolder inputs)
    {
        var name = $"{Guid.NewGuid()}";
        await SpikyProcess.RunAsync(0, ["run", inputs.Write($"{name}.json", spec), "--out", Folder[name], "--engine", "in-process"]);
        return Folder[name];
    }
}
