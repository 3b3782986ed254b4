using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>How much of a binary's squared signal-to-noise ratio lies beyond the ISCO, if the inspiral's amplitude went on to the ringdown.</summary>
/// <param name="noise">The detector.</param>
/// <param name="fLow">Where the band begins.</param>
/// <param name="lightest">The lowest total mass that will be asked about.</param>
internal sealed class MergerShare(NoiseCurve noise, double fLow, double lightest)
{
    /// <summary>A merger of equal masses rings down at about four times the ISCO frequency.</summary>
    private const double RingdownOverIsco = 4;

    /// <summary>From this share on, the merger is said to matter.</summary>
    private const double Noticeable = 0.1;

    public CumulativeWeight Weight { get; } = new(noise, fLow, RingdownOverIsco * Math.Max(fLow, Binary.IscoFrequencyOf(lightest)));

    /// <summary>It is 1 for a binary that has merged below the band.</summary>
    public double Of(double totalMass) =>
        Binary.IscoFrequencyOf(totalMass) is var isco && Weight.UpTo(isco) is > 0 and var inspiral
            ? 1 - inspiral / Weight.UpTo(RingdownOverIsco * isco)
            : 1;

    public bool Matters(double totalMass) => Of(totalMass) > Noticeable;
}
