using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>The injections of one row of results at one probability, and for a verdict the best member of each family.</summary>
/// <remarks>The best of several noisy figures is too high. So some injections only pick that member, and the others measure it.</remarks>
internal sealed class Contest(Func<InjectionTally> newTally, bool hasVerdict)
{
    /// <summary>One injection in this many picks.</summary>
    public const int Stride = 4;

    /// <summary>All injections; and then those that pick, and those that measure.</summary>
    private readonly InjectionTally[] tallies = [.. Enumerable.Range(0, hasVerdict ? 3 : 1).Select(_ => newTally())];

    /// <inheritdoc cref="InjectionTally.Add"/>
    public void Add(long index, double weight, double[][] statistics)
    {
        tallies[0].Add(weight, statistics);
        tallies.ElementAtOrDefault(index % Stride == 0 ? 1 : 2)?.Add(weight, statistics);
    }

    public void SaveOrLoad(Checkpoint state) => Array.ForEach(tallies, tally => tally.SaveOrLoad(state));

    /// <summary>Each search's result, and then those that were picked.</summary>
    public IReadOnlyList<DetectionResult> Results() =>
        tallies is [var all, var picking, var measuring]
            ?
            [
                .. all.Results(),
                .. from pair in picking.Results().Zip(measuring.Results())
                   where pair.First.Search.Family is not null
                   group pair by pair.First.Search.Family into family
                   select family.MaxBy(pair => pair.First.Volume.Value).Second with { IsPicked = true },
            ]
            : tallies[0].Results();
}
