using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Populations;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Studies;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps;

/// <summary>A spec in the terms of the physics: what there is to compute, and the searches that do it.</summary>
internal sealed class Sweep
{
    private static readonly BoundedCache<(string, Binary), SpikySearch> Searches = new(capacity: 64 << 20);

    private readonly BoundedCache<Binary, SearchSize> sizes = new(capacity: 64);
    private IReadOnlyList<Reading>? readings;

    /// <param name="spec">The checked spec.</param>
    /// <param name="blocks">The blocks that it names, if any, by their digests.</param>
    public Sweep(SweepSpec spec, IReadOnlyDictionary<string, byte[]>? blocks = null)
    {
        Spec = spec;
        Blocks = blocks ?? new Dictionary<string, byte[]>();
        Rows = spec.ConfigurationBlocks is { } digests ? new PackedRows(digests.Select(digest => Blocks[digest])) : spec.Configurations;
        Plan = SweepPlan.Of(spec, Blocks);
        Configurations = Configurations.Of(spec, Rows);
        Studies = [.. Catalogue.Studies.Select(studyFor => studyFor(this)).OfType<IStudy>()];
        Total = Studies.Sum(study => study.Count);
        var shaping = spec with { ConfigurationsPerMessage = 1, Notices = null };
        Fingerprint = Digest.Of(JsonSerializer.SerializeToUtf8Bytes(shaping, ContractJson.Default.SweepSpec));
    }

    public SweepSpec Spec { get; private set; }

    public IReadOnlyDictionary<string, byte[]> Blocks { get; }

    /// <summary>The rows of a population; null for a list of binaries.</summary>
    public IReadOnlyList<ConfigurationSpec>? Rows { get; }

    /// <summary>The rows of the user's file that could not be used.</summary>
    public IEnumerable<SkippedRecord> SkippedRows => (Rows as PackedRows)?.Skipped ?? [];

    public SweepPlan Plan { get; }

    public Configurations Configurations { get; }

    /// <summary>Whether the configurations come from the user's own table.</summary>
    public bool IsPopulation => Rows is not null;

    /// <summary>One binary for each search that must be built: in the simple model, one for each pair of masses.</summary>
    public IReadOnlyList<Binary> MassPairs => field ??= [.. Configurations.Counts.Select(count => count.Binary).DistinctBy(StandIn)];

    /// <summary>Equal for two sweeps exactly when they ask for the same results, in any release. See <see cref="LateDefaults"/>.</summary>
    public string Fingerprint { get; }

    /// <summary>The late defaults for which the user is known to have chosen a value.</summary>
    public IReadOnlyList<LateDefault> Chosen { get; init; } = [];

    /// <inheritdoc cref="LateDefaults.ReadingsOf"/>
    public IReadOnlyList<Reading> Readings => readings ??= LateDefaults.ReadingsOf(this);

    /// <summary>The sweep's work is that of these, one after another.</summary>
    public IReadOnlyList<IStudy> Studies { get; }

    public long Total { get; }

    /// <summary>All that was assumed or warned of.</summary>
    public IReadOnlyList<string> Notices => field ??= [.. Spec.Notices ?? [], .. Specs.Notices.Derive(this)];

    public long Messages => BatchesOf(Spec.ConfigurationsPerMessage).Count;

    public PartPlan Parts => new(Total);

    public SweepCost Cost => field ??= new SweepCost(this);

    /// <summary>An estimate for the dearest message.</summary>
    public double MessageSeconds => Math.Max(BatchSeconds, Cost.LoneSeconds);

    /// <summary>The same, among the messages whose size the spec sets.</summary>
    public double BatchSeconds => Cost.SlowestSeconds * Math.Min(Spec.ConfigurationsPerMessage, Total);

    public bool Writes(string file) => Spec.ChosenFiles().Contains(file);

    /// <summary>The same sweep with another size of message, which shapes nothing worked out so far but its readings.</summary>
    public Sweep InMessagesOf(int configurations)
    {
        var copy = (Sweep)MemberwiseClone();
        copy.Spec = Spec with { ConfigurationsPerMessage = configurations };
        copy.readings = null;
        return copy;
    }

    /// <summary>The configurations of one queue message.</summary>
    public (long First, int Count) RangeOf(long message) => BatchesOf(Spec.ConfigurationsPerMessage).RangeOf(message);

    /// <summary>The queue message that computes this piece of work.</summary>
    public long MessageOf(long piece) => BatchesOf(Spec.ConfigurationsPerMessage).Holding(piece);

    public Batching BatchesOf(int size) =>
        Studies.FirstOrDefault(study => study.LoneCount > 0) is { } lone
            ? new(Total, size, Studies.TakeWhile(study => study != lone).Sum(study => study.Count), lone.LoneCount)
            : new(Total, size, 0, 0);

    /// <summary>The study to which a piece of the sweep's work belongs, and the piece's number there.</summary>
    public (int Study, long Number) Locate(long number)
    {
        var study = 0;
        for (; number >= Studies[study].Count; study++)
        {
            number -= Studies[study].Count;
        }

        return (study, number);
    }

    /// <inheritdoc cref="ISignalModel.StandIn"/>
    public Binary StandIn(Binary binary) => Plan.Search.Signal.StandIn(binary);

    /// <exception cref="NoBandException">The detector hears nothing of the binary.</exception>
    public SearchSize SizeOf(Binary binary) =>
        sizes.GetOrAdd(
            StandIn(binary),
            size: 1,
            () =>
            {
                var signals = Plan.Search.SignalsOf(StandIn(binary));
                var grids = GridsReader.Apply(Spec.Search, Plan.Search.Bank, signals);
                return new SearchSize(signals, grids, Plan.Search.CostOf(signals, grids));
            }
        );

    /// <summary>The same; null where the detector hears nothing of the binary.</summary>
    public SearchSize? SizeIfHeard(Binary binary)
    {
        try
        {
            return SizeOf(binary);
        }
        catch (NoBandException)
        {
            return null;
        }
    }

    /// <summary>The search for a binary. Its tables are shared with all binaries that can use them, through a cache of bounded size.</summary>
    public SpikySearch SearchFor(Binary binary)
    {
        var (signals, grids, cost) = SizeOf(binary);
        Feasibility.RequireAffordable(this, cost);
        return Searches.GetOrAdd(
            (Fingerprint, signals.Binary),
            (long)(cost.Bytes - cost.PassingBytes),
            () => new SpikySearch(new SearchSpace(Plan.Search, signals, grids))
        );
    }

    public ConfigurationRecord Search(Configuration configuration) =>
        Records.Of(configuration, SearchFor(configuration.Binary).Run(configuration.Binary, configuration.Orientation), Plan.Parts);
}

/// <summary>What is known of a search before its tables are built.</summary>
internal sealed record SearchSize(SignalSet Signals, SearchGrids Grids, SearchCost Cost);
