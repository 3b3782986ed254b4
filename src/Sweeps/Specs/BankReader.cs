using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>search.bank</c>: a file, or the blocks that a file became.</summary>
internal static class BankReader
{
    public static SearchSpec AddTo(SearchSpec search, SpecNode node, NoiseSpec noise, SpecSource source)
    {
        var bank = (node.IsText ? new SpecNode(default, node.Path) : node).Object("file", "window", "chirpMassWindow", "name", "blocks");
        var window = bank["window"].OptionalNumber(new(0, 1e6, "seconds of chirp time"));
        var massWindow = bank["chirpMassWindow"].OptionalNumber(new(0, 100, "a fraction of the signal's chirp mass"));
        var isFilesOwn = search.TemplateModel == SignalSpec.FromFile;
        if (!node.IsText && !bank["file"].IsGiven)
        {
            var name = InputException.Printable(bank["name"].Text(Limits.NameLength) ?? "bank", 100);
            return bank["blocks"].IsGiven && !isFilesOwn
                ? search with { Bank = new(name, Checked(bank["blocks"], search, source), window, massWindow) }
                : throw bank["file"].Refuse("the path of a template bank");
        }

        return source.ReadFile(node.IsText ? node : bank["file"], "the blocks that spiky submit makes of it", (name, content) =>
        {
            var file = new BankFile(new PopulationRequest(name, content, noise.FLow, Seed: 0), source.Notify);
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

            return search with
            {
                Bank = new(name, [.. PackedTemplates.Pack(file.Templates).Select(source.Attach)], window, massWindow),
                TemplateModel = choice.Text == nameof(TaylorF2) ? null : choice.Text,
            };
        });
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
