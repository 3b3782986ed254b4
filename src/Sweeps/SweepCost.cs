using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps;

/// <summary>Mass pairs within about 10% of one another, which are costed by their lightest.</summary>
internal sealed record CostGroup(Binary Masses, int MassPairs, int Binaries, long Configurations, SearchCost Search)
{
    public double TotalSeconds => Configurations * Search.Seconds + MassPairs * Search.BuildSeconds;
}

/// <summary>What a sweep should take of one core. It is known at once, even for a population of 100,000 different masses.</summary>
internal sealed class SweepCost
{
    public SweepCost(Sweep sweep)
    {
        static int Bin(double mass) => (int)Math.Floor(10 * Math.Log(mass));
        Groups =
        [
            .. from count in sweep.Configurations.Counts
            group count by (Bin(count.Binary.M1), Bin(count.Binary.M2)) into near
            let lightest = near.Where(item => Feasibility.HasBand(sweep, item.Binary))
                .OrderBy(item => item.Binary.ChirpMass)
                .Select(item => sweep.SizeIfHeard(item.Binary))
                .FirstOrDefault(size => size is not null)
            where lightest is not null
            let pairs = near.DistinctBy(item => sweep.StandIn(item.Binary)).Count()
            select new CostGroup(lightest.Signals.Binary, pairs, near.Count(), near.Sum(item => item.Count), lightest.Cost),
        ];
        var searched = Groups.Where(group => !sweep.IsPopulation || Feasibility.IsAffordable(group.Search)).ToList();
        var studies = sweep.Studies.Select(study => searched.Count > 0 ? study.CostOf(searched) : default).ToList();
        SlowestSeconds = studies.Max(study => study.SlowestSeconds);
        LoneSeconds = studies.Max(study => study.LoneSeconds);
        TotalSeconds = studies.Sum(study => study.TotalSeconds);
    }

    /// <summary>Those of which the detector hears any binary.</summary>
    public IReadOnlyList<CostGroup> Groups { get; }

    /// <summary>The dearest configuration or injection, with its share of the time to build its tables.</summary>
    public double SlowestSeconds { get; }

    /// <summary>The dearest piece that has a message to itself.</summary>
    public double LoneSeconds { get; }

    public double TotalSeconds { get; }
}
