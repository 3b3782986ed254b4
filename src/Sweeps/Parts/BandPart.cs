using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Parts;

/// <summary>Adds the warnings of a record whose band holds too little for its FF to mean much. It comes after the bank's part.</summary>
internal sealed class BandPart(Audibility audibility) : Part
{
    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result)
    {
        var binary = Records.BinaryOf(record.Binary);
        string?[] warnings =
        [
            audibility.Cycles(binary, result.EndFrequency) < Audibility.FewestCycles ? Records.FewCycles : null,
            audibility.MergesInBand(binary.TotalMass) ? Records.MergerInBand : null,
            record.Chirp is { Template: >= 0, FF: 0 } ? Records.NoTemplateInBand : null,
        ];
        return record with { Warnings = [.. record.Warnings, .. warnings.OfType<string>()] };
    }
}
