using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>Sweeps of many windows and folds, and with files too large for one answer, through Azurite and in process.</summary>
internal static class EnginesBenchmark
{
    public static async Task<bool> RunAsync()
    {
        var card = new Scorecard();
        Scorecard.Header("configurations", "in a message", "through Azurite (s)", "in process (s)", "files that differ");
        foreach (var (configurations, perMessage) in ((int, int)[])[(1500, 1), (24_000, 701)])
        {
            var folder = Directory.CreateTempSubdirectory("spiky-bench-");
            try
            {
                var spec = Path.Combine(folder.FullName, "spec.json");
                await File.WriteAllTextAsync(
                    spec,
                    $$"""
                    { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }], "orientations": {{configurations}},
                      "configurationsPerMessage": {{perMessage}} }
                    """
                );
                var (stack, alone) = (await SweepAsync(spec, "azurite"), await SweepAsync(spec, "in-process"));
                var differ = stack.Files.Keys.Union(alone.Files.Keys).Where(name =>
                    name != "manifest.json" && stack.Files.GetValueOrDefault(name) != alone.Files.GetValueOrDefault(name)
                );
                var verdict = card.Target(string.Join(", ", differ.DefaultIfEmpty("none")), !differ.Any());
                Scorecard.Row($"{configurations:N0}", $"{perMessage}", $"{stack.Seconds:F1}", $"{alone.Seconds:F1}", verdict);
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }

        return card.AllMet;
    }

    /// <summary>The time of a run, and the content of each file that it has written.</summary>
    private static async Task<(double Seconds, Dictionary<string, string> Files)> SweepAsync(string spec, string engine)
    {
        var output = new DirectoryInfo(Path.ChangeExtension(spec, engine));
        var run = await Measurement.OfAsync(null, [Repository.Spiky, "run", spec, "--out", output.FullName, "--engine", engine]);
        return (run.Seconds, output.GetFiles().ToDictionary(file => file.Name, file => File.ReadAllText(file.FullName)));
    }
}
