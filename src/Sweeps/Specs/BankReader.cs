using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>search.bank</c>: one file or several, or the blocks that those became.</summary>
internal static class BankReader
{
    public static SearchSpec AddTo(SearchSpec search, SpecNode node, NoiseSpec noise, SpecSource source)
    {
        var bank = (node.IsTextOrTexts ? new SpecNode(default, node.Path) : node)
            .Object("file", "window", "chirpMassWindow", "name", "blocks", "others");
        var window = bank["window"].OptionalNumber(new(0, 1e6, "seconds of chirp time"));
        var massWindow = ReadMassWindow(bank["chirpMassWindow"]);
        var banks =
            node.IsTextOrTexts || bank["file"].IsGiven ? ReadFiles(node.IsTextOrTexts ? node : bank["file"], search, noise, source)
            : bank["blocks"].IsGiven && search.TemplateModel != SignalSpec.FromFile ? ReadBlocks(bank, search, noise, source)
            : throw bank["file"].Refuse("the path of a template bank");
        var (name, blocks, model) = banks[0];
        var others = Array.ConvertAll(banks[1..], other => other.TemplateModel == model ? other with { TemplateModel = null } : other);
        return search with
        {
            Bank = new(name, blocks, window, massWindow) { Others = others.Length > 0 ? others : null },
            TemplateModel = model == nameof(TaylorF2) ? null : model,
        };
    }

    private static double[]? ReadMassWindow(SpecNode node) =>
        !node.IsGiven ? null
        : node.Numbers(new(0, 100, "a fraction of the signal's chirp mass")) is { Length: <= 2 } limits ? [.. limits.Distinct()]
        : throw node.Refuse("one fraction, or two: that below the signal's chirp mass, and that above");

    private static OtherBank[] ReadFiles(SpecNode node, SearchSpec search, NoiseSpec noise, SpecSource source)
    {
        var files = FileList.Read(node, Limits.Banks);
        return Array.ConvertAll(files, file => source.ReadFile(file.Node, "the blocks that spiky submit makes of it", (own, content) =>
            ReadFile(new(files.Length > 1 ? file.Name : own, content, noise.FLow, Seed: 0), search, noise, source)));
    }

    private static OtherBank ReadFile(PopulationRequest request, SearchSpec search, NoiseSpec noise, SpecSource source)
    {
        var (name, file) = (request.Name, new BankFile(request, source.Notify));
        var isFilesOwn = search.TemplateModel == SignalSpec.FromFile;
        var (curve, choice) = (NoiseCurves.Of(noise), isFilesOwn
            ? TemplateChoice.OfBank(name, file.Templates, file.Models, source.Models)
            : new(search.TemplateModel ?? nameof(TaylorF2), source.Models));
        file.Describe(new Audibility(curve, noise.FLow), choice.In(noise.FLow, curve.HighestFrequency), isFilesOwn);
        if (CountOverLimit(file.Templates, search) is > 0 and var over)
        {
            source.Notify(
                $"{over:N0} of the {file.Templates.Length:N0} templates of {name} are left out, since they give a body under "
                    + $"{LightSpin.Mass} solar masses a spin above {search.LightSpin}."
            );
        }

        return new(name, [.. PackedTemplates.Pack(file.Templates).Select(source.Attach)], choice.Text);
    }

    private static OtherBank[] ReadBlocks(SpecObject first, SearchSpec search, NoiseSpec noise, SpecSource source)
    {
        OtherBank Read(SpecObject bank)
        {
            var (name, model) = (bank["name"].Text(Limits.NameLength) ?? "bank", bank["templateModel"].Text(1000));
            return model is not null && noise is { FHigh: null, Table: null }
                ? throw InputException.Missing("noise.fHigh", "the end of the band, since a bank has a model of its own")
                : new(
                    InputException.Printable(name, Limits.NameLength),
                    Checked(bank["blocks"], search, source),
                    new TemplateChoice(model ?? search.TemplateModel ?? nameof(TaylorF2), source.Models).Text
                );
        }

        var others = first["others"].Items($"a list of at most {Limits.Banks - 1} banks", Limits.Banks - 1);
        OtherBank[] banks = [Read(first), .. others.Select(other => Read(other.Object("name", "blocks", "templateModel")))];
        return banks.DistinctBy(bank => bank.Name).Count() == banks.Length ? banks : throw first["others"].Refuse("a name for each bank");
    }

    private static int CountOverLimit(BankTemplate[] templates, SearchSpec search)
    {
        var limit = new LightSpin(search.LightSpin ?? 1);
        var over = templates.Count(template => !limit.Allows(template.Binary));
        return over < templates.Length
            ? over
            : throw InputException.Of(
                "search.lightSpin", $"{limit.Largest}", "leaves no template of the bank", "a larger spin, or no limit"
            );
    }

    private static string[] Checked(SpecNode node, SearchSpec search, SpecSource source)
    {
        var digests = source.Attached(node);
        try
        {
            CountOverLimit(PackedTemplates.Unpack(digests.Select(digest => source.Blocks[digest])), search);
            return digests;
        }
        catch (InvalidDataException e)
        {
            throw SpecSource.Unusable(node, e);
        }
    }
}
