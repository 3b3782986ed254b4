using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Says where a band is not what the user may think, or holds too little of the signal for its FF to mean much.</summary>
internal static class BandNotices
{
    public static IEnumerable<string> Of(Sweep sweep)
    {
        var (noise, fLow) = (sweep.Plan.Search.Noise, sweep.Plan.Search.FLow);
        var pairs = sweep.MassPairs.Where(masses => Feasibility.HasBand(sweep, masses)).ToList();
        var highest = pairs.Max(masses => masses.IscoFrequency);
        if (noise.FirstHeardFrom(fLow) is var heard && heard > fLow * (1 + 1e-6))
        {
            yield return $"{Notices.Warning}fLow is {fLow:G6} Hz, where the noise curve has only zeros or infinities, which stand for no "
                + $"sensitivity. In effect the band begins at {heard:G6} Hz.";
        }

        if (noise.HighestFrequency < highest * (1 - 1e-6))
        {
            yield return $"The noise curve ends at {noise.HighestFrequency:G6} Hz, below ISCO frequencies of up to {highest:F0} Hz. "
                + "Those bands end with the curve, for signal and templates alike.";
        }

        var audibility = sweep.Plan.Audibility;
        double Cycles(Binary masses) => audibility.Cycles(masses);
        double BeyondIsco(Binary masses) => audibility.MergerShare(masses.TotalMass);
        string Subject(Binary worst, int count) =>
            $"({worst.M1:G6}, {worst.M2:G6}){(count > 1 ? $", the worst of {count:N0} such binaries among {pairs.Count:N0}," : "")}";

        var brief = pairs.FindAll(masses => Cycles(masses) < Audibility.FewestCycles);
        if (brief.MinBy(Cycles) is { } briefest)
        {
            yield return $"{Notices.Warning}{Subject(briefest, brief.Count)} has only {Cycles(briefest):G2} cycles in its band, from "
                + $"{fLow:G6} to {Band.HighOf(noise, briefest):G6} Hz. Nearly any chirp fits fewer than {Audibility.FewestCycles} cycles, "
                + "so a high FF says nothing. Lower fLow, if the detector allows it.";
        }

        var heavy = pairs.FindAll(masses => audibility.MergesInBand(masses.TotalMass));
        if (heavy.MaxBy(BeyondIsco) is { } heaviest)
        {
            yield return $"{Notices.Warning}{Subject(heaviest, heavy.Count)} merges where the detector is sensitive: about "
                + $"{100 * BeyondIsco(heaviest):F0}% of its squared signal-to-noise ratio lies beyond the ISCO at {heaviest.IscoFrequency:G4} Hz. "
                + "The merger is not modelled, so the FF is that of the inspiral alone.";
        }
    }
}
