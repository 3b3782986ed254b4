using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Plans;

/// <summary>What is known of a search before its tables are built.</summary>
internal sealed record SearchSize(SignalSet Signals, SearchGrids Grids, SearchCost Cost);

/// <summary>The searches for masses within about 10% of one another, which are costed by their lightest.</summary>
internal sealed record CostGroup(Binary Masses, int Searches, int Binaries, long Configurations, SearchCost Search)
{
    public double TotalSeconds => Configurations * Search.Seconds + Searches * Search.BuildSeconds;
}

/// <summary>The searches that one sweep needs: their sizes, and their tables. Any number of threads may use it.</summary>
internal sealed class SweepSearches(SearchPlan plan, SearchSpec search, string fingerprint, Configurations configurations)
{
    private static readonly BoundedCache<(string, Binary), SpikySearch> Built = new(capacity: 64 << 20);

    private readonly BoundedCache<Binary, SearchSize> sizes = new(capacity: 64);

    /// <summary>One binary for each search that must be built: in the simple model, one for each pair of masses.</summary>
    public IReadOnlyList<Binary> Binaries => field ??= [.. configurations.Counts.Select(count => count.Binary).DistinctBy(StandIn)];

    /// <summary>Those of which the detector hears any binary. They are known at once, even for 100,000 different masses.</summary>
    public IReadOnlyList<CostGroup> Groups =>
        field ??=
        [
            .. from count in configurations.Counts
            group count by (Bin(count.Binary.M1), Bin(count.Binary.M2)) into near
            let lightest = near.Where(item => plan.HasBand(item.Binary))
                .OrderBy(item => item.Binary.ChirpMass)
                .Select(item => SizeIfHeard(item.Binary))
                .FirstOrDefault(size => size is not null)
            where lightest is not null
            let searches = near.DistinctBy(item => StandIn(item.Binary)).Count()
            select new CostGroup(lightest.Signals.Binary, searches, near.Count(), near.Sum(item => item.Count), lightest.Cost),
        ];

    public static bool IsAffordable(SearchCost cost) =>
        cost.Seconds + cost.BuildSeconds <= Limits.ConfigurationSeconds && cost.Bytes <= Limits.SearchBytes;

    /// <summary>The grids that a spec asks for, for one set of signals.</summary>
    public static SearchGrids GridsOf(SearchSpec search, IChirpBank bank, SignalSet signals)
    {
        var usual = search.Grids?.Base switch
        {
            GridsSpec.Paper => PaperGrids.For(signals.Binary.M1, signals.Binary.M2)!,
            GridsSpec.Auto => bank.AutomaticGrids(signals),
            _ => bank.UsualGrids(signals),
        };
        var changed = search.Grids is { } changes ? GridAxis.All.Aggregate(usual, (current, axis) => axis.Apply(current, changes)) : usual;
        return (search.OwnChirp ? changed.AtOwnChirp() : changed) with
        {
            QuadraturePoints = search.QuadraturePoints ?? changed.QuadraturePoints,
        };
    }

    /// <inheritdoc cref="ISignalModel.StandIn"/>
    public Binary StandIn(Binary binary) => plan.Signal.StandIn(binary);

    /// <exception cref="NoBandException">The detector hears nothing of the binary.</exception>
    public SearchSize SizeOf(Binary binary) =>
        sizes.GetOrAdd(StandIn(binary), size: 1, () => SizeOf(plan.SignalsOf(StandIn(binary))));

    /// <summary>The same; null where the detector hears nothing of the binary, or its model refuses it.</summary>
    public SearchSize? SizeIfHeard(Binary binary)
    {
        try
        {
            return SizeOf(binary);
        }
        catch (Exception e) when (e is NoBandException or WaveformException)
        {
            return null;
        }
    }

    /// <summary>The search for a binary. All binaries that can use its tables share them, through a cache of bounded size.</summary>
    /// <exception cref="TooDearException">The search is for a row of a population, and would not fit a worker.</exception>
    public SpikySearch For(Binary binary)
    {
        var (signals, grids, cost) = Afforded(SizeOf(binary));
        return Built.GetOrAdd((fingerprint, signals.Binary), (long)(cost.Bytes - cost.PassingBytes), () => new(new(plan, signals, grids)));
    }

    /// <summary>The same for signals that the caller has made, and may share with other banks. Nothing of it is kept.</summary>
    public SpikySearch For(SignalSet signals) => new(new(plan, signals, Afforded(SizeOf(signals)).Grids));

    private static int Bin(double mass) => (int)Math.Floor(10 * Math.Log(mass));

    private SearchSize SizeOf(SignalSet signals)
    {
        var grids = GridsOf(search, plan.Bank, signals);
        return new(signals, grids, plan.CostOf(signals, grids));
    }

    private SearchSize Afforded(SearchSize size)
    {
        var (seconds, megabytes) = (size.Cost.Seconds + size.Cost.BuildSeconds, size.Cost.Bytes / 1e6);
        return configurations.ArePopulation && !IsAffordable(size.Cost)
            ? throw new TooDearException($"its search would take about {seconds:F0} s and {megabytes:F0} MB, which is too much; raise fLow")
            : size;
    }
}
