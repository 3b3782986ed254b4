using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Detection;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Studies;

namespace SpikyFunctions.Sweeps;

/// <summary>A spec in the terms of the physics: what there is to compute, and the searches that do it.</summary>
internal sealed class Sweep
{
    private static readonly BoundedCache<(string, double, double), SpikySearch> Searches = new(capacity: 64 << 20);

    private readonly BoundedCache<(double, double), (SearchGrids Grids, SearchCost Cost)> sizes = new(capacity: 64);

    public Sweep(SweepSpec spec)
    {
        Spec = spec;
        Configurations = Configurations.Of(spec);
        Settings = new SearchSettings
        {
            Noise = NoiseReader.CurveOf(spec.Noise),
            FLow = spec.Noise.FLow,
            Phasing = spec.Signal.Phasing == SignalSpec.TwoPN ? Phasing.TwoPN : Phasing.Newtonian,
            Thomas = spec.Signal.Thomas,
            Refine = spec.Search.Refine,
            CompareWithBcv = spec.Search.Compare is not null,
            Amplitude = spec.Search.Amplitude,
            SpikeThreshold = spec.Search.SpikeThreshold,
        };
        Studies = spec.Detection is { } detection
            ? [new FittingFactorStudy(this), new DetectionStudy(this, detection)]
            : [new FittingFactorStudy(this)];
        Total = Studies.Sum(study => study.Count);
        var shaping = spec with { ConfigurationsPerMessage = 1, Notices = null };
        Fingerprint = Digest.Of(JsonSerializer.SerializeToUtf8Bytes(shaping, ContractJson.Default.SweepSpec));
    }

    public SweepSpec Spec { get; }

    public SearchSettings Settings { get; }

    public Configurations Configurations { get; }

    /// <summary>Whether the configurations come from the user's own table.</summary>
    public bool IsPopulation => Spec.Configurations is not null;

    /// <summary>One binary for each distinct pair of masses.</summary>
    public IReadOnlyList<Binary> MassPairs =>
        field ??= [.. Configurations.Counts.Select(count => count.Binary).DistinctBy(binary => (binary.M1, binary.M2))];

    /// <summary>Equal for two sweeps exactly when they ask for the same results.</summary>
    public string Fingerprint { get; }

    /// <summary>The sweep's work is that of these, one after another.</summary>
    public IReadOnlyList<IStudy> Studies { get; }

    public long Total { get; }

    /// <summary>All that was assumed or warned of.</summary>
    public IReadOnlyList<string> Notices => field ??= [.. Spec.Notices ?? [], .. Specs.Notices.Derive(this)];

    public long Messages => (Total + Spec.ConfigurationsPerMessage - 1) / Spec.ConfigurationsPerMessage;

    public SweepCost Cost => field ??= new SweepCost(this);

    /// <summary>An estimate for the dearest message.</summary>
    public double MessageSeconds => Cost.SlowestSeconds * Math.Min(Spec.ConfigurationsPerMessage, Total);

    /// <summary>The configurations of one queue message.</summary>
    public (long First, int Count) RangeOf(long message)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(message);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(message, Messages);
        var first = message * Spec.ConfigurationsPerMessage;
        return (first, (int)Math.Min(Spec.ConfigurationsPerMessage, Total - first));
    }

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

    public SearchGrids GridsOf(Binary masses) => SizeOf(masses).Grids;

    public SearchCost CostOf(Binary masses) => SizeOf(masses).Cost;

    /// <summary>The search for these masses. Its tables are shared by all their spins and tilts, through a cache of bounded size.</summary>
    public SpikySearch SearchFor(Binary masses) =>
        Searches.GetOrAdd((Fingerprint, masses.M1, masses.M2), (long)CostOf(masses).Bytes, () =>
            new SpikySearch(new SearchSpace(masses, Settings, GridsOf(masses)))
        );

    public ConfigurationRecord Search(Configuration configuration) =>
        Records.Of(configuration, SearchFor(configuration.Binary).Run(configuration.Binary, configuration.Orientation));

    private (SearchGrids Grids, SearchCost Cost) SizeOf(Binary masses) => sizes.GetOrAdd((masses.M1, masses.M2), size: 1, () =>
        {
            var search = Spec.Search;
            var usual = search.Grids?.Base switch
            {
                GridsSpec.Paper => PaperGrids.For(masses.M1, masses.M2)!,
                GridsSpec.Auto => AutomaticGrids.For(masses, Settings),
                _ => SearchGrids.UsualFor(masses, Settings),
            };
            var changed = search.Grids is { } changes
                ? GridAxis.All.Aggregate(usual, (current, axis) => axis.Apply(current, changes))
                : usual;
            var grids = (search.OwnChirp ? changed.AtOwnChirp() : changed) with
            {
                QuadraturePoints = search.QuadraturePoints ?? changed.QuadraturePoints,
            };
            return (grids, SearchCost.Of(masses, grids, Settings));
        });
}
