using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Banks.Listed;
using SpikyFunctions.Sweeps.Parts;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>search</c>. A default that the first release had no field for is left out, so that its specs keep their fingerprints.</summary>
internal static class SearchReader
{
    private static readonly string[] Fields =
    [
        "chirps",
        "bank",
        "steps",
        "amplitude",
        "refine",
        "compare",
        "spikeThreshold",
        "ownChirp",
        "quadraturePoints",
        "grids",
        "placement",
    ];

    public static bool HasBank(SpecNode node) => node.Object(Fields)["bank"].IsGiven;

    public static SearchSpec Read(SpecNode node, SignalSpec signal, NoiseSpec noise, SpecSource source)
    {
        var search = node.Object(Fields);
        var chirps = search["chirps"].Choice([.. Catalogue.Banks.Keys]) ?? signal.Phasing ?? AlignedPart.Name;
        var spec = new SearchSpec(
            search["amplitude"].Flag(),
            search["refine"].Flag(),
            search["spikeThreshold"].OptionalNumber(new(1e-4, 1)) ?? SearchSettings.UsualSpikeThreshold
        )
        {
            Compare = ReadRivals(search["compare"]),
            OwnChirp = search["ownChirp"].Flag(),
            QuadraturePoints = search["quadraturePoints"].Count(8, Limits.QuadraturePoints),
            Grids = GridsReader.Read(search["grids"]),
            Chirps = chirps == signal.Phasing ? null : chirps,
            Steps = search["steps"].Count(1, 3) is < 3 and var steps ? steps : null,
            Placement = search["placement"].Choice(SearchSpec.Metric, SearchSpec.Lattice),
        };
        if (search["bank"].IsGiven)
        {
            // Each of these would change step 1's template, or needs a range of templates around the signal.
            (string Field, bool IsSet)[] others =
            [
                ("chirps", true),
                ("placement", true),
                ("refine", spec.Refine),
                ("compare", spec.Compare is not null),
                ("ownChirp", spec.OwnChirp),
                (LatticeField(spec) ?? "", true),
            ];
            foreach (var (other, _) in others.Where(other => other.IsSet))
            {
                search[other].RefuseIfGiven("a bank");
            }

            return spec with
            {
                Chirps = null,
                Steps = search["steps"].Count(1, 3) ?? 1,
                Bank = BankReader.Read(search["bank"], noise, source),
            };
        }

        if (chirps != SignalSpec.TwoPN)
        {
            search["placement"].RefuseIfGiven($"the chirps \"{chirps}\"");
        }

        if ((chirps == AlignedPart.Name || spec.Placement == SearchSpec.Metric) && LatticeField(spec) is { } field)
        {
            search[field].RefuseIfGiven("chirps that are placed by the metric", "\"newtonian\" or \"2pn\" as search.chirps, on a lattice");
        }

        return spec;
    }

    /// <summary>2PN chirps are placed by the metric, unless the spec needs a lattice or all its grids are the paper's.</summary>
    public static SearchSpec WithUsualPlacement(SweepSpec spec)
    {
        var search = spec.Search;
        var masses =
            spec.Binaries?.SelectMany(group => group.M1.SelectMany(m1 => group.M2.Select(m2 => (M1: m1, M2: m2))))
            ?? spec.Configurations?.Select(row => (row.M1, row.M2));
        var isPapers =
            search.Grids?.Base is null
            && spec.Signal.Model is null
            && spec.Noise is { Curve: NoiseReader.UsualCurve, FLow: PaperGrids.FLow }
            && masses is not null
            && masses.All(pair => PaperGrids.For(pair.M1, pair.M2) is not null);
        return
            (search.Chirps ?? spec.Signal.Phasing) == SignalSpec.TwoPN
            && !isPapers
            && !search.OwnChirp
            && search.Bank is null
            && LatticeField(search) is null
            ? search with
            {
                Placement = search.Placement ?? SearchSpec.Metric,
            }
            : search;
    }

    /// <summary>The first field that asks for something which only a lattice of chirps has.</summary>
    private static string? LatticeField(SearchSpec search) =>
        search.Amplitude ? "amplitude"
        : search.Grids is { } grids && (grids.Base == GridsSpec.Paper || (grids.ChirpMass ?? grids.TotalMass ?? grids.Tc) is not null)
            ? "grids"
        : null;

    private static string[]? ReadRivals(SpecNode node)
    {
        string[] names = [.. Catalogue.Rivals.Keys];
        var allowed = string.Join(", ", names.Select(name => $"\"{name}\""));
        return node.Items($"[{allowed}]", most: 100) is [_, ..] items
            ? [.. items.Select(item => item.Choice(names) ?? throw item.Refuse(allowed)).Distinct()]
            : null;
    }
}
