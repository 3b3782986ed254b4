using System.Text.Json;
using SpikyFunctions.Sweeps.Notices;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Studies;
using SpikyFunctions.Sweeps.Studies.Building;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps;

/// <summary>A checked spec as numbered pieces of work, and how those are dealt into messages and parts.</summary>
internal sealed class Sweep
{
    private IReadOnlyList<Reading>? readings;

    /// <param name="spec">The checked spec.</param>
    /// <param name="blocks">The blocks that it names, if any, by their digests.</param>
    public Sweep(SweepSpec spec, IReadOnlyDictionary<string, byte[]>? blocks = null)
    {
        Spec = spec;
        Blocks = blocks ?? new Dictionary<string, byte[]>();
        var shaping = spec with { ConfigurationsPerMessage = 1, Notices = null, FileNames = null };
        Fingerprint = Digest.Of(JsonSerializer.SerializeToUtf8Bytes(shaping, ContractJson.Default.SweepSpec));
        SweepPlan PlanOf(SweepSpec own, string name) =>
            new(own, Fingerprint + name, Configurations.Of(own, Blocks), each => Catalogue.PluginsOf(each, Blocks));
        Build = spec.Build is null ? null : new(new(spec, Blocks, PlanOf));
        Plan = Build?.Plan.Check ?? PlanOf(spec, "");
        Studies = Build is null ? Catalogue.StudiesOf(spec, Plan) : [Build];
        Total = Studies.Sum(study => study.Count);
    }

    public SweepSpec Spec { get; private set; }

    public IReadOnlyDictionary<string, byte[]> Blocks { get; }

    /// <summary>For a build, the plan of its check.</summary>
    public SweepPlan Plan { get; }

    /// <summary>Its only study, where it builds a bank; else null.</summary>
    public BuildStudy? Build { get; }

    public Configurations Configurations => Plan.Configurations;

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
    public IReadOnlyList<string> Notices =>
        field ??= [.. Spec.Notices ?? [], .. Build is null ? SweepNotices.Of(Spec, Plan) : BuildNotices.Of(Spec, Build.Plan)];

    public long Messages => BatchesOf(Spec.ConfigurationsPerMessage).Count;

    public PartPlan Parts => new(Total);

    /// <summary>What all its studies should take of one core.</summary>
    public StudyCost Cost => field ??= CostOfStudies();

    /// <summary>An estimate for the dearest message.</summary>
    public double MessageSeconds => Math.Max(BatchSeconds, Cost.UnbatchedSeconds);

    /// <summary>The same, among the messages whose size the spec sets.</summary>
    public double BatchSeconds => Cost.SlowestSeconds * Math.Min(Spec.ConfigurationsPerMessage, Total);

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

    /// <summary>While this is the first batch that is unfinished, none may begin from the one that is returned on.</summary>
    public long StageEndOf(long batch) => Build?.Order.StageEndOf(batch) ?? long.MaxValue;

    /// <summary>How many pieces are done once the last ladder is.</summary>
    public long LaddersEnd => Build is null ? BatchesOf(1).UnbatchedEnd : 0;

    public Batching BatchesOf(int size) =>
        Studies.FirstOrDefault(study => study.UnbatchedCount > 0) is { } unbatched
            ? new(Total, size, Studies.TakeWhile(study => study != unbatched).Sum(study => study.Count), unbatched.UnbatchedCount)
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

    private StudyCost CostOfStudies()
    {
        var searched = Plan.Searches.Groups.Where(group => !Spec.IsPopulation() || SweepSearches.IsAffordable(group.Search)).ToList();
        var costs = Studies.Select(study => searched.Count > 0 ? study.CostOf(searched) : new StudyCost(0, 0)).ToList();
        return new(costs.Sum(c => c.TotalSeconds), costs.Max(c => c.SlowestSeconds), costs.Max(c => c.UnbatchedSeconds));
    }
}
