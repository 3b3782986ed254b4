using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;

namespace SpikyFunctions.Sweeps.Notices;

/// <summary>Says where a band is not what the user may think, or holds too little of the signal for its FF to mean much.</summary>
internal static class BandNotices
{
    private const string ForMerger =
        "--model IMRPhenomD (or IMRPhenomXPHM for tilted spins) and --template-approximant IMRPhenomD; in a spec, these are signal.model "
        + "and search.templateModel";

    public static IEnumerable<string> Of(NoiseSpec spec, SweepPlan plan, string forMerger = ForMerger)
    {
        var (noise, fLow, model) = (plan.Search.Noise, plan.Search.FLow, plan.Search.Signal);
        var pairs = plan.Searches.Binaries.Where(plan.Search.HasBand).ToList();
        var highest = pairs.Max(model.LatestEndOf);
        if (noise.FirstHeardFrom(fLow) is var heard && heard > fLow * (1 + 1e-6))
        {
            yield return $"{NoticeText.Warning}fLow is {fLow:G6} Hz, where the noise curve has only zeros or infinities, which "
                + $"stand for no sensitivity. In effect the band begins at {heard:G6} Hz.";
        }

        if (noise.HighestFrequency < highest * (1 - 1e-6))
        {
            yield return noise.HighestFrequency == spec.FHigh
                ? $"Bands end at fHigh, {spec.FHigh:G6} Hz, for signal and templates alike. Some signals go on to {highest:F0} Hz."
                : $"The noise curve ends at {noise.HighestFrequency:G6} Hz, below {model.EndName} frequencies of up to "
                    + $"{highest:F0} Hz. Those bands end with the curve, for signal and templates alike.";
        }

        var audibility = plan.Audibility;
        double Cycles(Binary masses) => audibility.Cycles(masses, plan.Search.HighOf(masses));
        double BeyondEnd(Binary masses) => audibility.MergerShare(masses.TotalMass, model.LatestEndOf(masses));
        string Subject(Binary worst, int count) =>
            $"({worst.M1:G6}, {worst.M2:G6}){(count > 1 ? $", the worst of {count:N0} such binaries among {pairs.Count:N0}," : "")}";

        var brief = pairs.FindAll(masses => plan.HasFewCycles(masses));
        if (brief.MinBy(Cycles) is { } briefest)
        {
            yield return $"{NoticeText.Warning}{Subject(briefest, brief.Count)} has only {Cycles(briefest):G2} cycles in its band, from "
                + $"{fLow:G6} to {plan.Search.HighOf(briefest):G6} Hz. Nearly any chirp fits fewer than {Audibility.FewestCycles} cycles, "
                + "so a high FF says nothing. Lower fLow, if the detector allows it.";
        }

        var heavy = pairs.FindAll(plan.MissesMerger);
        if (heavy.MaxBy(BeyondEnd) is { } heaviest)
        {
            yield return $"{NoticeText.Warning}{Subject(heaviest, heavy.Count)} merges where the detector is sensitive: about "
                + $"{100 * BeyondEnd(heaviest):F0}% of its squared signal-to-noise ratio lies beyond the {model.EndName} at "
                + $"{model.LatestEndOf(heaviest):G4} Hz. The merger is not modelled, so the FF is that of the inspiral alone. "
                + $"For a merger, give {forMerger}.";
        }
    }
}
