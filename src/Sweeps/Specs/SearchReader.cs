using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Rivals;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>search</c>. Defaults that the first release lacked are left out, so that its specs keep their fingerprints.</summary>
internal static class SearchReader
{
    private static readonly string[] Fields =
    [
        "chirps",
        "bank",
        "templateModel",
        "steps",
        "amplitude",
        "refine",
        "compare",
        "harmonics",
        "lightSpin",
        "spikeThreshold",
        "ownChirp",
        "quadraturePoints",
        "grids",
        "placement",
    ];

    public static SpecObject Open(SpecNode node) => node.Object(Fields);

    /// <summary>What the rest of a spec must know of its search: whether it has a bank, and any other templates than TaylorF2.</summary>
    public static (bool HasBank, string? TemplateModel) Peek(SpecNode node, ModelNames names)
    {
        var search = Open(node);
        return (search["bank"].IsGiven, ReadModel(search["templateModel"], names));
    }

    /// <summary>In a build, the limit on light spins is for new templates alone, and is left to <see cref="BuildReader"/>.</summary>
    public static SearchSpec Read(SpecObject root, SignalSpec signal, NoiseSpec noise, SpecSource source)
    {
        var (search, detection, isBuild) = (Open(root["search"]), root["detection"], root["build"].IsGiven);
        var (model, aligned) = (ReadModel(search["templateModel"], source.Models), AlignedChirpsPlugin.Kind.Name);
        var chirps = search["chirps"].Choice([.. Catalogue.Chirps.Keys]) ?? (model is null && !isBuild ? signal.Phasing : null) ?? aligned;
        var rivals = ReadRivals(search["compare"]);
        var spec = new SearchSpec(
            search["amplitude"].Flag(),
            search["refine"].Flag(),
            search["spikeThreshold"].OptionalNumber(new(1e-4, 1)) ?? SearchSettings.UsualSpikeThreshold
        )
        {
            Compare = rivals,
            Harmonics = ReadHarmonics(search["harmonics"], rivals?.Contains(HarmonicsPlugin.Name) is true),
            LightSpin = search["lightSpin"].OptionalNumber(new(0, 1)) is < 1 and var largest && !isBuild ? largest : null,
            OwnChirp = search["ownChirp"].Flag(),
            QuadraturePoints = search["quadraturePoints"].Count(8, Limits.QuadraturePoints),
            Grids = GridsReader.Read(search["grids"]),
            Chirps = chirps == signal.Phasing ? null : chirps,
            Steps = search["steps"].Count(1, 3) is < 3 and var steps ? steps : null,
            Placement = search["placement"].Choice(SearchSpec.Metric, SearchSpec.Lattice),
            TemplateModel = model,
        };
        var kind = Catalogue.BankOf(search["bank"].IsGiven ? null : chirps, Catalogue.HasNamedModel(signal, spec));
        if (search["bank"].IsGiven)
        {
            search["chirps"].RefuseIfGiven(kind.Title);
            CheckSupport(kind, spec, search, detection);
            return BankReader.AddTo(spec with { Chirps = null, Steps = search["steps"].Count(1, 3) ?? 1 }, search["bank"], noise, source);
        }

        if (chirps != aligned || model == SignalSpec.FromFile)
        {
            search["templateModel"].RefuseIfGiven(kind.Title, chirps == aligned ? "a bank" : $"\"{aligned}\" as search.chirps");
        }

        if (spec is { LightSpin: not null, Harmonics: null } && (chirps != aligned || spec.OwnChirp))
        {
            search["lightSpin"].RefuseIfGiven(
                spec.OwnChirp ? "ownChirp" : $"{kind.Title}, which have no spins", $"\"{aligned}\" chirps that are free"
            );
        }

        CheckSupport(kind, spec, search, detection);
        return spec;
    }

    /// <summary>Fills in <c>placement</c>, but only where it changes the chirps, so that all other specs keep their fingerprints.</summary>
    public static SearchSpec WithUsualPlacement(SweepSpec spec)
    {
        var search = spec.Search;
        var masses =
            spec.Binaries?.SelectMany(group => group.M1.SelectMany(m1 => group.M2.Select(m2 => (M1: m1, M2: m2))))
            ?? spec.Configurations?.Select(row => (row.M1, row.M2));
        var isPapers =
            search.Grids?.Base is null
            && spec.Signal.Model is null
            && spec.Noise is { Curve: NoiseCurves.Usual, FLow: PaperGrids.FLow }
            && masses is not null
            && masses.All(pair => PaperGrids.For(pair.M1, pair.M2) is not null);
        return
            (search.Chirps ?? spec.Signal.Phasing) == SignalSpec.TwoPN
            && !isPapers
            && !search.OwnChirp
            && search.Bank is null
            && LatticeField(search) is null
            ? search with { Placement = search.Placement ?? SearchSpec.Metric }
            : search;
    }

    /// <summary>The templates' model in one spelling; null for TaylorF2.</summary>
    private static string? ReadModel(SpecNode node, ModelNames names) =>
        node.Text(1000)?.Trim() switch
        {
            null => null,
            var text when text.Equals(SignalSpec.FromFile, StringComparison.OrdinalIgnoreCase) => SignalSpec.FromFile,
            var text => new TemplateChoice(text, names).Text is not nameof(TaylorF2) and var spelt ? spelt : null,
        };

    /// <summary>Refuses the first field that needs something of step 1 which its templates do not support.</summary>
    private static void CheckSupport(BankKind bank, SearchSpec spec, SpecObject search, SpecNode detection)
    {
        (SpecNode Field, BankFeatures Needs)[] asked =
        [
            (detection, DetectionStudy.Needs),
            (search["placement"], BankFeatures.ChoiceOfPlacement),
            .. Catalogue.FollowUpsOf(spec).Select(plugin => (search[plugin.Field], plugin.FollowUp.Needs)),
            (search["ownChirp"], spec.OwnChirp ? BankFeatures.FreeChirps : BankFeatures.None),
        ];
        foreach (var (field, _) in asked.Where(ask => !bank.Supports.HasFlag(ask.Needs)))
        {
            field.RefuseIfGiven(bank.Title);
        }

        if (LatticeField(spec) is { } lattice && (!bank.Supports.HasFlag(BankFeatures.Lattice) || spec.Placement == SearchSpec.Metric))
        {
            var (title, instead) = bank.Supports.HasFlag(BankFeatures.FreeChirps)
                ? ("chirps that are placed by the metric", "\"newtonian\" or \"2pn\" as search.chirps, on a lattice")
                : (bank.Title, null);
            search[lattice].RefuseIfGiven(title, instead);
        }
    }

    /// <summary>The first field that asks for something which only a lattice of chirps has.</summary>
    private static string? LatticeField(SearchSpec search) =>
        search.Amplitude ? "amplitude"
        : search.Grids is { } grids && (grids.Base == GridsSpec.Paper || (grids.ChirpMass ?? grids.TotalMass ?? grids.Tc) is not null)
            ? "grids"
        : null;

    private static int[]? ReadHarmonics(SpecNode node, bool areCompared)
    {
        if (!areCompared)
        {
            node.RefuseIfGiven("a search that does not compare them", $"\"{HarmonicsPlugin.Name}\" in search.compare");
            return null;
        }

        const string Allowed = "a whole number from 1 to 5";
        return node.IsGiven
            ? [.. node.OneOrMany($"{Allowed}, or a list of them").Select(
                item => item.Count(1, 5) ?? throw item.Refuse(Allowed)
            ).Distinct().Order()]
            : HarmonicsPlugin.UsualCounts;
    }

    private static string[]? ReadRivals(SpecNode node)
    {
        string[] names = [.. Catalogue.Rivals.Keys];
        var allowed = string.Join(", ", names.Select(name => $"\"{name}\""));
        return node.Items($"[{allowed}]", most: 100) is [_, ..] items
            ? [.. items.Select(item => item.Choice(names) ?? throw item.Refuse(allowed)).Distinct()]
            : null;
    }
}
