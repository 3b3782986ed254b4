using SpikyFunctions.Physics.Noise;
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
/// <param name="pluginsOf">Gives those that a spec chooses, in the order of their columns.</param>
internal sealed class SweepPlan(
    SweepSpec spec,
    string fingerprint,
    Configurations configurations,
    Func<SweepSpec, IReadOnlyList<Plugin>> pluginsOf
)
{
    private SearchPlan? search;
    private IReadOnlyList<SweepPlan>? banks;
    private ResultLayout? layout;

    public Configurations Configurations => configurations;

    public IReadOnlyList<Plugin> Plugins { get; } = pluginsOf(spec);

    public SignalPlugin Signal => Plugins.OfType<SignalPlugin>().Single();

    public BankPlugin Bank => Plugins.OfType<BankPlugin>().Single();

    /// <summary>A plan for each bank that is compared. The first is this one, and without a user's bank it is the only one.</summary>
    public IReadOnlyList<SweepPlan> Banks => banks ?? LazyInitializer.EnsureInitialized(ref banks, PlanBanks);

    /// <summary>What is computed.</summary>
    public SearchPlan Search => search ?? LazyInitializer.EnsureInitialized(ref search, PlanSearch);

    public SweepSearches Searches => field ??= new(Search, spec.Search, fingerprint, configurations);

    /// <summary>What is written.</summary>
    public ResultLayout Layout => layout ?? LazyInitializer.EnsureInitialized(ref layout, () => new(Plugins, spec.Search.Steps ?? 3));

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
            var sets = Configurations.Sets.Count > 1 ? $" in {Configurations.Sets.Count:N0} sets" : "";
            var configurations = Configurations.ArePopulation
                ? $"a table of {Configurations.Count:N0} rows{sets}; seed {Seed}"
                : $"{spec.Orientations:N0} orientations for each binary, from seed {Seed}";
            var noise = spec.Noise.Curve
                ?? $"a table of {spec.Noise.Table!.Length:N0} rows that ends at {Search.Noise.HighestFrequency:G6} Hz";
            return
            [
                ("configurations", configurations),
                .. Signal.Settings,
                ("noise", $"{noise}, from {Search.FLow} Hz{(spec.Noise.FHigh is { } high ? $" to {high} Hz" : "")}"),
                .. spec.Lal is { } version ? [("LALSimulation", version)] : Array.Empty<(string, string)>(),
                .. Banks.Count > 1 ? Banks.Select((plan, k) => ($"bank {k + 1}", plan.Bank.Settings.First().Value)) : [],
                .. Bank.Settings.Skip(Banks.Count > 1 ? 1 : 0),
                .. Plugins.Except([Signal, Bank]).SelectMany(plugin => plugin.Settings),
                Search.Steps < 3 ? ("last step", $"{Search.Steps}") : ("spike threshold", $"{Search.SpikeThreshold}"),
            ];
        }
    }

    /// <summary>The plans that are made from this one share it, since tables are kept by its identity.</summary>
    private Lazy<NoiseCurve> Noise { get; init; } = new(() => NoiseCurves.Of(spec.Noise), LazyThreadSafetyMode.PublicationOnly);

    /// <summary>The same plan with these plug-ins in place of its bank's. The name must tell them from any others.</summary>
    public SweepPlan With(string name, params Plugin[] bank) =>
        new(spec, $"{fingerprint} {name}", configurations, _ => [.. Plugins.SelectMany(plugin => plugin is BankPlugin ? bank : [plugin])])
        {
            Noise = Noise,
        };

    /// <summary>Why a configuration can never be searched, as a clause; null for a fault that may pass.</summary>
    public string? ReasonToSkip(Exception e) =>
        e switch
        {
            NoBandException => $"has no band: {e.Message}",
            WaveformException => e.Message,
            TooDearException => $"is too light: {e.Message}",
            ArgumentException { ParamName: "orientation" } when Configurations.ArePopulation => "lies where the detector is blind",
            _ => null,
        };

    /// <inheritdoc cref="RerunCommand"/>
    public string CommandFor(ConfigurationRecord record) => RerunCommand.For(spec, record);

    /// <summary>Whether the signal model leaves out a merger that the detector would hear.</summary>
    public bool MissesMerger(Binary masses) =>
        !Search.Signal.HasMerger(masses) && Audibility.MergesInBand(masses.TotalMass, Search.Signal.LatestEndOf(masses));

    /// <summary>Whether the signal is an inspiral that ends too soon to be told from any other.</summary>
    public bool HasFewCycles(Binary binary, double end = double.PositiveInfinity) =>
        !Search.Signal.HasMerger(binary) && Audibility.Cycles(binary, Math.Min(end, Search.HighOf(binary))) < Audibility.FewestCycles;

    /// <summary>The configuration's record, which with several banks is the first one's.</summary>
    public ConfigurationRecord Run(Configuration configuration) => RunEachBank(configuration)[0];

    /// <summary>Its record for each of the <see cref="Banks"/>. The signal is made once for all.</summary>
    public IReadOnlyList<ConfigurationRecord> RunEachBank(Configuration configuration)
    {
        var (binary, set) = (configuration.Binary, configurations.SetOf(configuration));
        var shared = Banks.Count > 1 ? Search.SignalsOf(Searches.StandIn(binary)) : null;
        shared?.KeepSamples();
        return
        [
            .. from plan in Banks
            let search = shared is null ? Searches.For(binary) : plan.Searches.For(shared)
            let record = plan.RecordOf(configuration, search.Run(binary, configuration.Orientation))
            select record with { Set = set, Bank = shared is null ? null : plan.Bank.Name },
        ];
    }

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

    private IReadOnlyList<SweepPlan> PlanBanks()
    {
        SweepPlan PlanOf(SweepSpec other, int place) => new(other, $"{fingerprint} {place}", configurations, pluginsOf) { Noise = Noise };
        return [this, .. spec.WithOtherBanks().Select(PlanOf)];
    }

    private SearchPlan PlanSearch()
    {
        var settings = new SearchSettings
        {
            Noise = Noise.Value,
            FLow = spec.Noise.FLow,
            SpikeThreshold = spec.Search.SpikeThreshold,
            Steps = spec.Search.Steps ?? 3,
        };
        return Plugins.Aggregate(settings, (soFar, plugin) => plugin.AddTo(soFar)).Plan();
    }
}
