using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Banks;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>TaylorF2 chirps with spins along the orbital axis, as today's searches use.</summary>
internal sealed class AlignedPart : BankPart
{
    public const string Name = "aligned";

    public override IChirpBank Bank { get; } = new AlignedBank();

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [
            new("template_m1", record => record.Chirp.M1),
            new("template_m2", record => record.Chirp.M2),
            new("template_spin1z", record => record.Chirp.Spin1z),
            new("template_spin2z", record => record.Chirp.Spin2z),
        ];

    public override IEnumerable<(string, string)> Settings =>
        [("chirps", "TaylorF2 with aligned spins, placed by the metric and polished")];

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result)
    {
        var (m1, m2, spin1z, spin2z) = result.Best.Chirp.Template.Aligned!.Value;
        return record with { Chirp = record.Chirp with { M1 = m1, M2 = m2, Spin1z = spin1z, Spin2z = spin2z } };
    }

    public override IEnumerable<string> Describe(ConfigurationRecord record) =>
        [
            $"The chirp has m1 {record.Chirp.M1:F4}, m2 {record.Chirp.M2:F4}, spin1z {record.Chirp.Spin1z:F4} and spin2z {record.Chirp.Spin2z:F4}.",
        ];
}
