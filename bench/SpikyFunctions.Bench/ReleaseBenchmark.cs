using System.Globalization;
using System.Text.Json;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>Times this checkout's search and an older <c>spiky</c>'s, each as a whole in-process sweep on one core.</summary>
/// <remarks>
/// A shared machine's speed drifts by more than the target from one run to the next. So the two run at once on the same core, where they
/// meet the same drift, and their processor times are compared. Time in which a program only waits is not seen.
/// </remarks>
internal static class ReleaseBenchmark
{
    private const int Rounds = 3;
    private const double SlowestRatio = 1.05;

    private const string Usual = """ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [-0.5, 0.4] }] """;

    private const string TwoSpins = """
        "binaries": [{ "m1": 10, "m2": 1.4, "spin": 0.9, "kappa": [-0.5, 0.4], "spin2": 0.05, "kappa2": 0, "phi12": 1 }],
        "signal": { "model": "spin-taylor-t4" }
        """;

    private static readonly string Bank = JsonSerializer.Serialize(Repository.PathOf("tests/Data/lal/bank.csv"));

    // Each takes about five seconds. Much less would time the start of the process, and more would make the whole take too long.
    private static readonly (string Name, string Fields)[] Sweeps =
    [
        ("plain", Usual + """, "orientations": 3200"""),
        ("2PN, Thomas precession", Usual + """, "orientations": 800, "signal": { "phasing": "2pn", "thomas": true }"""),
        ("amplitude", Usual + """, "orientations": 110, "search": { "amplitude": true }"""),
        ("refinement and BCV", Usual + """, "orientations": 80, "search": { "refine": true, "compare": ["bcv"] }"""),
        ("two spins, aligned chirps", TwoSpins + """, "orientations": 280, "search": { "chirps": "aligned" }"""),
        ("a bank", TwoSpins + $$""", "orientations": 1300, "search": { "bank": { "file": {{Bank}} } }"""),
    ];

    public static async Task<bool> RunAsync(string? older)
    {
        if (!File.Exists(older))
        {
            Console.Error.WriteLine($"release: \"{older}\" is no file; give the path of an older, built spiky.");
            return false;
        }

        var card = new Scorecard();
        Scorecard.Header("sweep", "older (s)", "this (s)", $"this / older, median of {Rounds} (at most {SlowestRatio})", "range");
        foreach (var (name, fields) in Sweeps)
        {
            var rounds = await TimeAsync([Path.GetFullPath(older), Repository.Spiky], $"{{{fields}}}");
            var ratios = Array.ConvertAll(rounds, seconds => seconds[1] / seconds[0]);
            Scorecard.Row(
                name,
                $"{Median(rounds.Select(seconds => seconds[0])):F2}",
                $"{Median(rounds.Select(seconds => seconds[1])):F2}",
                card.Target($"{Median(ratios):F3}", Median(ratios) <= SlowestRatio),
                $"{ratios.Min():F3} to {ratios.Max():F3}"
            );
        }

        return card.AllMet;
    }

    private static double Median(IEnumerable<double> rounds) => rounds.Order().ElementAt(Rounds / 2);

    /// <summary>The processor seconds of each program in each round.</summary>
    private static async Task<double[][]> TimeAsync(string[] programs, string spec)
    {
        var folder = Directory.CreateTempSubdirectory("spiky-bench-");
        try
        {
            var path = Path.Combine(folder.FullName, "spec.json");
            await File.WriteAllTextAsync(path, spec);
            var rounds = new double[Rounds][];
            for (var round = 0; round < Rounds; round++)
            {
                rounds[round] = await Task.WhenAll(
                    programs.Select((program, which) => ProcessorSecondsAsync(program, path, Path.Combine(folder.FullName, $"out-{which}")))
                );
            }

            return rounds;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<double> ProcessorSecondsAsync(string program, string spec, string output)
    {
        string[] timed = ["bash", "-c", """LC_NUMERIC=C TIMEFORMAT='%U %S'; time "$@" """, "bash"];
        string[] sweep = [program, "run", spec, "--out", output, "--engine", "in-process", "--threads", "1", "--force"];
        var times = (await Measurement.OfAsync("0", [.. timed, .. sweep])).Error.TrimEnd().Split('\n')[^1];
        return times.Split(' ').Sum(seconds => double.Parse(seconds, CultureInfo.InvariantCulture));
    }
}
