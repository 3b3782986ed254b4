using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms;
using SpikyFunctions.Sweeps.Plans;
using static SpikyFunctions.Inputs.NoticeText;

namespace SpikyFunctions.Sweeps.Notices;

/// <summary>Says where the signals' model does not suit the templates, or leaves out something that the binaries have.</summary>
internal static class ModelNotices
{
    public static IEnumerable<string> Of(SweepSpec spec, SweepPlan plan)
    {
        if (!plan.Search.Signal.Includes.HasFlag(SignalEffects.SpinPhase) && plan.Bank.Model is { } templates)
        {
            yield return $"{Warning}the signals are the model \"simple\", whose phase is {spec.Signal.Phasing} with no spin terms, and "
                + $"the templates are {templates} to 3.5PN. The FFs measure that difference too, and may be far below 1 even for a "
                + "template's own binary. To judge the templates, use the model \"spin-taylor-t4\".";
        }

        if (plan.Search.Signal is not NamedModel model)
        {
            yield break;
        }

        var binaries = plan.Searches.Binaries;
        bool Lacks(Binary binary, WaveformTraits trait) => !model.SourceOf(binary).Traits.HasFlag(trait);
        (Func<Binary, bool> Concerns, string Text)[] faults =
        [
            (
                model.IsTooTilted,
                "have a tilted spin, which {0} cannot have, so they are left out. IMRPhenomXPHM is a model that precesses."
            ),
            (
                binary => binary.Extras?.Tides is ( > 0, _) or (_, > 0) && Lacks(binary, WaveformTraits.Tides),
                "have tides, which {0} leaves out. TaylorF2 and IMRPhenomPv2_NRTidalv2 are models that have them."
            ),
            (
                binary => binary.Extras?.Eccentricity > 0 && Lacks(binary, WaveformTraits.Eccentricity),
                "are eccentric, which {0} leaves out. EccentricFD is a model for such orbits."
            ),
            (
                binary => spec.Search is { TemplateModel: null, Bank: null }
                    && model.HasMerger(binary)
                    && plan.Audibility.MergesInBand(binary.TotalMass, binary.IscoFrequency),
                "merge where the detector is sensitive. {0} has that merger, and the templates have none. For templates with one, give "
                    + "--template-approximant IMRPhenomD (search.templateModel in a spec)."
            ),
        ];
        foreach (var (concerns, text) in faults)
        {
            if (binaries.Where(concerns).ToList() is [var first, ..] concerned)
            {
                var sentence = text.Replace("{0}", model.SourceOf(first).Name, StringComparison.Ordinal);
                yield return $"{Warning}{concerned.Count:N0} of {binaries.Count:N0} binaries {sentence}";
            }
        }
    }
}
