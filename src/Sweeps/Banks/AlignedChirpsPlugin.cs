using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>Templates with spins along the orbital axis, as today's searches use.</summary>
/// <param name="model">Their model, where each has a band of its own; null for TaylorF2 chirps over the band of the signal.</param>
internal sealed class AlignedChirpsPlugin(string? model) : BankPlugin
{
    public static BankKind Kind { get; } = new("aligned", AlignedBank.Features, (_, _) => new AlignedChirpsPlugin(null));

    /// <summary>What takes its place where the signal or the templates are of a named model.</summary>
    public static BankKind OfModel { get; } =
        new(Kind.Name, ModelBank.Features, (spec, _) => new AlignedChirpsPlugin(spec.Search.TemplateModel ?? nameof(TaylorF2)))
        {
            Title = "aligned chirps beside a named model such as IMRPhenomD",
        };

    public override string Model => model ?? nameof(TaylorF2);

    public override string? CheaperChoice => ModelNames.IsBuiltIn(Model) ? null : "IMRPhenomD as the templates' model, or a bank";

    public override IEnumerable<GridAxis> Axes => [GridAxis.ChirpMass, GridAxis.Tc];

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [
            new("template_m1", record => record.Chirp.M1),
            new("template_m2", record => record.Chirp.M2),
            new("template_spin1z", record => record.Chirp.Spin1z),
            new("template_spin2z", record => record.Chirp.Spin2z),
        ];

    public override IEnumerable<(string, string)> Settings =>
        [("chirps", $"{Model} with aligned spins, placed by the metric and polished")];

    public override SearchSettings AddTo(SearchSettings settings) =>
        settings with { Bank = model is null ? new AlignedBank() : new ModelBank(TemplatesFor(settings)) };

    public ITemplateModel TemplatesFor(SearchSettings settings) =>
        new TemplateChoice(Model, new()).In(settings.FLow, settings.Noise.HighestFrequency);

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result)
    {
        var (m1, m2, spin1z, spin2z) = result.Best.Chirp.Template.Waveform!.Binary;
        return record with { Chirp = record.Chirp with { M1 = m1, M2 = m2, Spin1z = spin1z, Spin2z = spin2z } };
    }

    public override IEnumerable<string> Describe(ConfigurationRecord record) => [Describe(record.Chirp)];

    private static string Describe(ChirpRecord chirp) =>
        $"The chirp has m1 {chirp.M1:F4}, m2 {chirp.M2:F4}, spin1z {chirp.Spin1z:F4} and spin2z {chirp.Spin2z:F4}.";
}
