using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>How one search's ladders are dealt into strands, each a piece of work, and how a strand is climbed.</summary>
/// <remarks>
/// A strand is one ladder, unless a precision is asked for. Pieces know nothing of one another, so then a strand has enough ladders to
/// judge its own error, and goes on until that meets its share of the precision.
/// </remarks>
internal sealed class LadderPlan(SweepPlan plan, DetectionSpec spec, Windows windows)
{
    /// <summary>With fewer ladders than this, an interval is itself uncertain.</summary>
    public const int StrandSize = 8;

    /// <summary>With this many trials above it, a threshold is as good as the ladders would make it.</summary>
    private const int EnoughFalseAlarms = 100;

    /// <summary>The strands of one search for one set of thresholds.</summary>
    public int Strands =>
        !spec.FalseAlarmProbability.Any(AreNeeded) ? 0 : spec.Precision is null ? spec.Ladders!.Value : Math.Max(
            1, spec.Ladders!.Value / StrandSize
        );

    /// <summary>The ladders that a strand has at least.</summary>
    public int Least => Strands == 0 ? 0 : (spec.Ladders!.Value + Strands - 1) / Strands;

    private int Rungs => SubsetSimulation.RungsFor(spec.FalseAlarmProbability.Min());

    /// <summary>
    /// Whether ladders give the threshold for this probability. With a precision they give all, since only they can add to it.
    /// </summary>
    public bool AreNeeded(double probability) =>
        spec.Ladders is not null && (spec.Precision is not null || spec.Trials * probability + 1e-9 < EnoughFalseAlarms);

    /// <summary>What the dearest search's ladder should take, for the binaries of a group.</summary>
    public double SecondsFor(CostGroup group)
    {
        var (signals, grids, _) = plan.Searches.SizeOf(group.Masses);
        return Strands == 0 ? 0 : plan.Search.SecondsToClimb(signals, grids, Rungs);
    }

    public List<LadderRecord> Climb(int set, int strand, DetectionStatistic statistic, CancellationToken cancellation)
    {
        var (ladders, soFar, wanted) = (new List<LadderRecord>(), new LadderSet(), spec.Precision * Math.Sqrt(Strands));
        var most = wanted is null ? 1 : Math.Min(Limits.Ladders / Strands, Limits.StrandSeconds / plan.Searches.Groups.Max(SecondsFor));
        while (ladders.Count < Least || (ladders.Count + 1 <= most && soFar.WidestError(spec.FalseAlarmProbability) > wanted))
        {
            var index = strand + (long)Strands * ladders.Count;
            var binary = windows.ForLadder(set, index);
            var search = plan.Searches.For(binary);
            var simulation = new SubsetSimulation(
                search.Space.Quadrature,
                search.Searcher(statistic.Depth, statistic.OfResult),
                windows.SeedFor($"ladder {index} of {statistic.Name} for pair {set}")
            );
            var rungs = Array.ConvertAll(simulation.Climb(
                Rungs, statistic.Depth.FollowedStates, cancellation
            ), rung => new RungRecord(rung.Levels, rung.Acceptance, rung.Step));
            ladders.Add(new(index, Records.Of(binary), statistic.Name, rungs));
            soFar.Add(rungs);
        }

        return ladders;
    }
}
