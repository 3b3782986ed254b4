using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Banks.Listed;
using SpikyFunctions.Sweeps.Signals.Simple;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Parts;

/// <summary>A spec's settings, turned into parts. What comes after this asks the parts, and never which options are set.</summary>
/// <param name="Search">What is computed.</param>
/// <param name="Signal">The signal model.</param>
/// <param name="Parts">All parts, in the order of their columns.</param>
/// <param name="Layout">What is written.</param>
/// <param name="Audibility">What the detector hears of each binary.</param>
internal sealed record SweepPlan(
    SearchPlan Search,
    SignalPart Signal,
    IReadOnlyList<Part> Parts,
    ResultLayout Layout,
    Audibility Audibility
)
{
    /// <param name="spec">The checked spec.</param>
    /// <param name="blocks">The blocks that it names, by their digests.</param>
    public static SweepPlan Of(SweepSpec spec, IReadOnlyDictionary<string, byte[]> blocks)
    {
        var noise = NoiseReader.CurveOf(spec.Noise);
        var audibility = new Audibility(noise, spec.Noise.FLow);
        List<Part> parts = [.. PartsOf(spec, blocks), new BandPart(audibility)];
        var (signal, bank) = (parts.OfType<SignalPart>().Single(), parts.OfType<BankPart>().Single());
        var search = new SearchPlan(
            noise,
            spec.Noise.FLow,
            signal.Model,
            bank.Bank,
            spec.Search.SpikeThreshold,
            [.. parts.OfType<FollowUpPart>().Select(part => part.FollowUp)]
        )
        {
            Steps = spec.Search.Steps ?? 3,
        };
        return new SweepPlan(search, signal, parts, new ResultLayout(parts, search.Steps), audibility);
    }

    /// <summary>The layout alone, which needs none of the spec's blocks.</summary>
    public static ResultLayout LayoutOf(SweepSpec spec) => new(PartsOf(spec, new Dictionary<string, byte[]>()), spec.Search.Steps ?? 3);

    private static List<Part> PartsOf(SweepSpec spec, IReadOnlyDictionary<string, byte[]> blocks)
    {
        Part?[] chosen =
        [
            new AmplitudePart(spec.Search.Amplitude),
            spec.Search.Refine ? new RefinementPart() : null,
            .. (spec.Search.Compare ?? []).Select(name => Catalogue.Rivals[name]),
            Catalogue.Signals[spec.Signal.Model ?? SimpleSignalPart.Name](spec),
            spec.Search.Bank is { } bank ? new ListedPart(bank, blocks) : Catalogue.Banks[spec.Search.Chirps ?? spec.Signal.Phasing!](spec),
            spec.Weighted is true ? new WeightsPart() : null,
        ];
        return [.. chosen.OfType<Part>()];
    }
}
