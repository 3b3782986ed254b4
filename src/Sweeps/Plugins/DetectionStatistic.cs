using SpikyFunctions.Physics.Search;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>A search whose highest signal-to-noise ratio can be held against a threshold.</summary>
/// <param name="Name">Its name in detection.csv.</param>
/// <param name="Label">Its name for readers.</param>
/// <param name="Statistic">Its result in a trial.</param>
/// <param name="MostSpikes">Its limit on spikes, where it is one of the series with a limit; 0 for the oscillation.</param>
internal sealed record DetectionStatistic(string Name, string Label, Func<TrialRun, double> Statistic, int? MostSpikes = null)
{
    private static readonly DetectionStatistic[] OfSteps =
        [
            new("chirp", "chirp alone", run => run.Chirp) { PlotStyle = 0, Depth = new(Steps: 1) },
            new("oscillation", "+ oscillation", run => run.Oscillation, 0) { PlotStyle = 1, Depth = new(Steps: 2) },
            .. Enumerable
                .Range(1, 10)
                .Select(most => new DetectionStatistic(
                    $"spikes_{most}",
                    $"+ at most {most} spike{(most > 1 ? "s" : "")}",
                    run => WithSpikes(run, most),
                    most
                ) { Depth = new(Steps: 3, most), Family = "spikes" }),
            new("spikes", "+ spikes", run => WithSpikes(run, int.MaxValue)) { PlotStyle = 2, Family = "spikes" },
        ];

    /// <summary>The style of its own curves in the report; null where it has none.</summary>
    public int? PlotStyle { get; init; }

    /// <summary>The series that it belongs to, of which an analyst would run only one member; null for none.</summary>
    public string? Family { get; init; }

    /// <summary>The least that must be run to find it.</summary>
    public SearchDepth Depth { get; init; } = new(Steps: 3);

    /// <summary>Its value in the result of a search of that depth.</summary>
    public Func<SearchResult, double> OfResult { get; init; } = result => result.Best.FF;

    public static IEnumerable<DetectionStatistic> UpToStep(int step) => step < 3 ? OfSteps[..step] : OfSteps;

    private static double WithSpikes(TrialRun run, int most) =>
        run.Spikes.Length == 0 ? run.Oscillation : run.Spikes[Math.Min(most, run.Spikes.Length) - 1];
}
