using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Plans;

/// <summary>What a checked spec asks for. It does not give the spec out, so the studies and their reports cannot read an option.</summary>
/// <remarks>Its physics is made at first use, so that a worker which lacks the sweep's LALSimulation can still say so.</remarks>
/// <param name="spec">The checked spec.</param>
/// <param name="fingerprint">Equal for two plans only where they search alike.</param>
/// <param name="configurations">What is searched for.</param>
/// <param name="plugins">Those that the spec chooses, in the order of their columns.</param>
internal sealed class SweepPlan(SweepSpec spec, string fingerprint, Configurations configurations, IReadOnlyList<Plugin> plugins)
{
    private SearchPlan? search;

    public Configurations Configurations => configurations;

    public IReadOnlyList<Plugin> Plugins => plugins;

    public SignalPlugin Signal => Plugins.OfType<SignalPlugin>().Single();

    public BankPlugin Bank => Plugins.OfType<BankPlugin>().Single();

    /// <summary>What is computed.</summary>
    public SearchPlan Search => search ?? LazyInitializer.EnsureInitialized(ref search, PlanSearch);

    public SweepSearches Searches => field ??= new(Search, spec.Search, fingerprint, configurations);

    /// <summary>What is written.</summary>
    public ResultLayout Layout { get; } = new(plugins, spec.Search.Steps ?? 3);

    public Audibility Audibility => field ??= new(Search.Noise, Search.FLow);

    public ulong Seed => spec.Seed;

    /// <inheritdoc cref="SweepSpec.ChosenFiles"/>
    public IReadOnlyList<string> Files => spec.ChosenFiles();

    /// <summary>Whether the report shows the loss by parameter. A plain table with one spin keeps the first release's figures.</summary>
    public bool ShowsLossByParameter =>
        Configurations.ArePopulation && spec is not { Signal.Model: null, Weighted: null, ConfigurationBlocks: null };

    /// <summary>The spec in words, as the rows of a table.</summary>
    public IEnumerable<(string Name, string Value)> Settings
    {
        get
        {
            var configurations = Configurations.ArePopulation
                ? $"a table of {Configurations.Count:N0} rows; seed {Seed}"
                : $"{spec.Orientations:N0} orientations for each binary, from seed {Seed}";
            var noise = spec.Noise.Curve
                ?? $"a table of {spec.Noise.Table!.Length:N0} rows that ends at {Search.Noise.HighestFrequency:G6} Hz";
            return
            [
                ("configurations", configurations),
                .. Signal.Settings,
                ("noise", $"{noise}, from {Search.FLow} Hz{(spec.Noise.FHigh is { } high ? $" to {high} Hz" : "")}"),
                .. spec.Lal is { } version ? [("LALSimulation", version)] : Array.Empty<(string, string)>(),
                .. Plugins.Except([Signal]).SelectMany(plugin => plugin.Settings),
                Search.Steps < 3 ? ("last step", $"{Search.Steps}") : ("spike threshold", $"{Search.SpikeThreshold}"),
            ];
        }
    }

    /// <inheritdoc cref="RerunCommand"/>
    public string CommandFor(ConfigurationRecord record) => RerunCommand.For(spec, record);

    /// <summary>Whether the signal model leaves out a merger that the detector would hear.</summary>
    public bool MissesMerger(Binary masses) =>
        !Search.Signal.HasMerger(masses) && Audibility.MergesInBand(masses.TotalMass, Search.Signal.LatestEndOf(masses));

    /// <summary>Whether the signal is an inspiral that ends too soon to be told from any other.</summary>
    public bool HasFewCycles(Binary binary, double end = double.PositiveInfinity) =>
        !Search.Signal.HasMerger(binary) && Audibility.Cycles(binary, Math.Min(end, Search.HighOf(binary))) < Audibility.FewestCycles;

    public ConfigurationRecord Run(Configuration configuration) =>
        RecordOf(configuration, Searches.For(configuration.Binary).Run(configuration.Binary, configuration.Orientation));

    /// <summary>The whole record, with warnings where the band holds too little for its FF to mean much.</summary>
    public ConfigurationRecord RecordOf(Configuration configuration, SearchResult result)
    {
        var common = Records.Of(configuration, result, hasOrbitalPhase: Search.Signal.Includes.HasFlag(SignalEffects.Named));
        var record = Plugins.Aggregate(common, (soFar, plugin) => plugin.AddTo(soFar, result));
        string?[] warnings =
        [
            HasFewCycles(configuration.Binary, result.EndFrequency) ? Records.FewCycles : null,
            MissesMerger(configuration.Binary) ? Records.MergerInBand : null,
            record.Chirp is { Template: >= 0, FF: 0 } ? Records.NoTemplateInBand : null,
        ];
        return record with { Warnings = [.. record.Warnings, .. warnings.OfType<string>()] };
    }

    private SearchPlan PlanSearch()
    {
        var settings = new SearchSettings
        {
            Noise = NoiseCurves.Of(spec.Noise),
            FLow = spec.Noise.FLow,
            SpikeThreshold = spec.Search.SpikeThreshold,
            Steps = spec.Search.Steps ?? 3,
        };
        return plugins.Aggregate(settings, (soFar, plugin) => plugin.AddTo(soFar)).Plan();
    }
}
