using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>Times this checkout's search and an older <c>spiky</c>'s in turns, each as a whole in-process sweep on one core.</summary>
internal static class ReleaseBenchmark
{
    private const int Rounds = 5;
    private const double SlowestRatio = 1.05;

    private const string Usual = """ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [-0.5, 0.4] }] """;

    // Each takes some seconds, so that starting the process is a small part.
    private static readonly (string Name, string Fields)[] Sweeps =
    [
        ("plain", Usual + """, "orientations": 2000"""),
        ("2PN, Thomas precession", Usual + """, "orientations": 400, "signal": { "phasing": "2pn", "thomas": true }"""),
        ("amplitude", Usual + """, "orientations": 300, "search": { "amplitude": true }"""),
        ("refinement and BCV", Usual + """, "orientations": 20, "search": { "refine": true, "compare": ["bcv"] }"""),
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

    /// <summary>The seconds of each program in each round. They take turns at going first, so that a drift favours neither.</summary>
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
                rounds[round] = new double[programs.Length];
                for (var turn = 0; turn < programs.Length; turn++)
                {
                    var which = (round + turn) % programs.Length;
                    var output = Path.Combine(folder.FullName, $"out-{which}");
                    string[] command = [programs[which], "run", path, "--out", output, "--engine", "in-process", "--threads", "1"];
                    rounds[round][which] = (await Measurement.OfAsync("0", command)).Seconds;
                }
            }

            return rounds;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
