using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>search.bank</c>: a file, or the blocks that a file became.</summary>
internal static class BankReader
{
    public static BankSpec Read(SpecNode node, NoiseSpec noise, SpecSource source)
    {
        var bank = (node.IsText ? new SpecNode(default, node.Path) : node).Object("file", "window", "chirpMassWindow", "name", "blocks");
        var window = bank["window"].OptionalNumber(new(0, 1e6, "seconds of chirp time"));
        var massWindow = bank["chirpMassWindow"].OptionalNumber(new(0, 100, "a fraction of the signal's chirp mass"));
        if (!node.IsText && !bank["file"].IsGiven)
        {
            return bank["blocks"].IsGiven
                ? new BankSpec(
                    InputException.Printable(bank["name"].Text(Limits.NameLength) ?? "bank", 100),
                    Checked(bank["blocks"], source),
                    window,
                    massWindow
                )
                : throw bank["file"].Refuse("the path of a template bank");
        }

        return source.ReadFile(node.IsText ? node : bank["file"], "the blocks that spiky submit makes of it", (name, content) =>
        {
            var file = new BankFile(new PopulationRequest(name, content, noise.FLow, Seed: 0), source.Notify);
            file.Describe(new Audibility(NoiseCurves.Of(noise), noise.FLow));
            return new BankSpec(name, [.. PackedTemplates.Pack(file.Templates).Select(source.Attach)], window, massWindow);
        });
    }

    private static string[] Checked(SpecNode node, SpecSource source)
    {
        var digests = source.Attached(node);
        try
        {
            PackedTemplates.Unpack(digests.Select(digest => source.Blocks[digest]));
            return digests;
        }
        catch (InvalidDataException e)
        {
            throw SpecSource.Unusable(node, e);
        }
    }
}
