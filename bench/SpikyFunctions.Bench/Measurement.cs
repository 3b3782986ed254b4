using System.Diagnostics;
using System.Globalization;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>A whole process, timed from outside.</summary>
/// <param name="Seconds">From its start to its end.</param>
/// <param name="PeakMegabytes">The highest resident memory of the process and of each of its children, by name.</param>
/// <param name="Error">What it wrote to standard error.</param>
internal sealed record Measurement(double Seconds, IReadOnlyDictionary<string, double> PeakMegabytes, string Error)
{
    /// <summary>What it wrote to standard output.</summary>
    public string Output { get; private init; } = "";

    /// <summary>Runs <c>spiky run</c> on a spec, pinned to some cores if they are named.</summary>
    public static async Task<Measurement> SweepAsync(string spec, string? cores, params string[] flags)
    {
        var folder = Directory.CreateTempSubdirectory("spiky-bench-");
        try
        {
            var path = Path.Combine(folder.FullName, "spec.json");
            await File.WriteAllTextAsync(path, spec);
            return await OfAsync(cores, [Repository.Spiky, "run", path, "--out", Path.Combine(folder.FullName, "out"), .. flags]);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static async Task<Measurement> OfAsync(string? cores, string[] command)
    {
        command = cores is null ? command : ["taskset", "-c", cores, .. command];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1", ["PYTHONDONTWRITEBYTECODE"] = "1" },
            }
        )!;
        var (output, error, exit) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync(),
            process.WaitForExitAsync()
        );
        var peaks = new SortedDictionary<string, double>();
        while (await Task.WhenAny(exit, Task.Delay(500)) != exit)
        {
            NotePeaks($"{process.Id}", peaks);
        }

        var seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new Measurement(seconds, peaks, await error) { Output = await output }
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {await error}");
    }

    private static void NotePeaks(string id, SortedDictionary<string, double> peaks)
    {
        try
        {
            var status = File.ReadLines($"/proc/{id}/status")
                .Select(line => line.Split(':', 2))
                .ToDictionary(pair => pair[0], pair => pair[1].Trim());
            peaks[status["Name"]] = double.Parse(status["VmHWM"].Split(' ')[0], CultureInfo.InvariantCulture) * 1.024e-3;
            foreach (
                var child in Directory
                    .GetDirectories($"/proc/{id}/task")
                    .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
            )
            {
                NotePeaks(child, peaks);
            }
        }
        catch (Exception e) when (e is IOException or KeyNotFoundException)
        {
            // It has just ended.
        }
    }
}
