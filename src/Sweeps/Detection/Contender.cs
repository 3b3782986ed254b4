using SpikyFunctions.Contracts;

namespace SpikyFunctions.Sweeps.Detection;

/// <summary>A search whose highest signal-to-noise ratio can be held against a threshold.</summary>
/// <param name="Name">Its name in detection.csv.</param>
/// <param name="Label">Its name for readers.</param>
/// <param name="Statistic">Its result in a trial.</param>
/// <param name="MostSpikes">Its limit on spikes, where it is one of the series with a limit; 0 for the oscillation.</param>
internal sealed record Contender(string Name, string Label, Func<TrialRun, double> Statistic, int? MostSpikes = null)
{
    /// <summary>The chirp alone comes first; it is the yardstick.</summary>
    public static IReadOnlyList<Contender> Of(SearchSpec search) =>
        [
            new("chirp", "chirp alone", run => run.Chirp),
            new("oscillation", "+ oscillation", run => run.Oscillation, 0),
            .. Enumerable
                .Range(1, 10)
                .Select(most => new Contender(
                    $"spikes_{most}",
                    $"+ at most {most} spike{(most > 1 ? "s" : "")}",
                    run => WithSpikes(run, most),
                    most
                )),
            new("spikes", "+ all spikes", run => WithSpikes(run, int.MaxValue)),
            .. Enumerable.Repeat(new Contender("refined", "refined", run => run.Refined!.Value), search.Refine ? 1 : 0),
            .. Enumerable.Repeat(new Contender(SearchSpec.Bcv, "BCV", run => run.Bcv!.Value), search.Compare is null ? 0 : 1),
        ];

    private static double WithSpikes(TrialRun run, int most) =>
        run.Spikes.Length == 0 ? run.Oscillation : run.Spikes[Math.Min(most, run.Spikes.Length) - 1];
}
