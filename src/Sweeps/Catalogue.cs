using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Rivals;
using SpikyFunctions.Sweeps.Signals;
using SpikyFunctions.Sweeps.Studies;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Sweeps.Studies.FittingFactor;

namespace SpikyFunctions.Sweeps;

/// <summary>Every plug-in and study, under the name that a spec gives it. docs/developing/architecture.md shows how to add one.</summary>
internal static class Catalogue
{
    /// <summary>Our own signal models. Any other name is that of one of the field's.</summary>
    public static OrderedDictionary<string, SignalKind> Signals { get; } =
        ByName(kind => kind.Name, SimpleSignalPlugin.Kind, TwoSpinPlugin.Kind);

    /// <summary>The choices of <c>search.chirps</c>.</summary>
    public static OrderedDictionary<string, BankKind> Chirps { get; } =
        ByName(kind => kind.Name, PaperChirpsPlugin.Newtonian, PaperChirpsPlugin.TwoPN, AlignedChirpsPlugin.Kind);

    /// <summary>The choices of <c>search.compare</c>.</summary>
    public static OrderedDictionary<string, Func<SearchSpec, RivalPlugin>> Rivals { get; } =
        new() { [BcvPlugin.Name] = _ => new BcvPlugin(), [HarmonicsPlugin.Name] = search => new HarmonicsPlugin(search.Harmonics!) };

    public static SignalKind SignalOf(SignalSpec signal) => SignalOf(signal.Model ?? SimpleSignalPlugin.Kind.Name);

    public static SignalKind SignalOf(string name) => Signals.GetValueOrDefault(name) ?? NamedSignalPlugin.KindOf(name);

    /// <summary>The templates of step 1: the chirps of this name, or for null a user's bank.</summary>
    public static BankKind BankOf(string? chirps, bool withNamedModel) =>
        chirps is null ? (withNamedModel ? ListedBankPlugin.OfModel : ListedBankPlugin.Kind)
        : withNamedModel && chirps == AlignedChirpsPlugin.Kind.Name ? AlignedChirpsPlugin.OfModel
        : Chirps[chirps];

    /// <summary>Whether the signal or the templates are of one of the field's named models, beyond the usual TaylorF2 templates.</summary>
    public static bool HasNamedModel(SignalSpec signal, SearchSpec search) => SignalOf(signal).IsNamed || search.TemplateModel is not null;

    public static IEnumerable<FollowUpPlugin> FollowUpsOf(SearchSpec search) =>
        [.. If(search.Refine, new RefinementPlugin()), .. (search.Compare ?? []).Select(name => Rivals[name](search))];

    /// <summary>The plug-ins that a checked spec chooses, in the order of their columns.</summary>
    public static IReadOnlyList<Plugin> PluginsOf(SweepSpec spec, IReadOnlyDictionary<string, byte[]> blocks) =>
        [
            new AmplitudePlugin(spec.Search.Amplitude),
            .. FollowUpsOf(spec.Search),
            SignalOf(spec.Signal).Make(spec),
            BankOf(spec.Search.Bank is null ? spec.Search.Chirps ?? spec.Signal.Phasing : null, HasNamedModel(spec.Signal, spec.Search))
                .Make(spec, blocks),
            .. If(spec.Search.LightSpin < 1, new LightSpinPlugin(new(spec.Search.LightSpin ?? 1))),
            .. If(spec.Weighted is true, new WeightsPlugin()),
            .. If(spec.Output?.Sigma is true, new SigmaPlugin()),
            new NamesPlugin(ofSets: spec.Sets?.Count > 1, ofBanks: spec.Search.Bank?.Others is not null),
        ];

    /// <summary>The studies that it asks for. Stored results are numbered in this order, so add at the end.</summary>
    public static IReadOnlyList<IStudy> StudiesOf(SweepSpec spec, SweepPlan plan) =>
        spec.Detection is null ? [new FittingFactorStudy(plan)] : [new FittingFactorStudy(plan), new DetectionStudy(plan, spec.Detection)];

    /// <summary>The layout of a spec's results, which needs none of its blocks.</summary>
    public static ResultLayout LayoutOf(SweepSpec spec) =>
        new(PluginsOf(spec.Build is null ? spec : BuildPlan.CheckOf(spec), new Dictionary<string, byte[]>()), spec.Search.Steps ?? 3);

    private static T[] If<T>(bool isChosen, T plugin) => isChosen ? [plugin] : [];

    private static OrderedDictionary<string, T> ByName<T>(Func<T, string> name, params T[] entries) =>
        new(entries.Select(entry => KeyValuePair.Create(name(entry), entry)));
}
