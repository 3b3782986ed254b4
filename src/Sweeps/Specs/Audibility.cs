using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>How much a detector hears of an inspiral, and of the merger that no model here has. One table serves all masses.</summary>
internal sealed class Audibility(NoiseCurve noise, double fLow)
{
    /// <summary>With fewer cycles than this, the stationary-phase signal is a poor model, and nearly any chirp fits it.</summary>
    public const double FewestCycles = 10;

    /// <summary>Cycles are counted from where this share of the weight is reached, since the detector is deaf to earlier ones.</summary>
    private const double HeardShare = 1e-3;

    /// <summary>A merger of equal masses rings down at about four times the ISCO frequency.</summary>
    private const double RingdownOverIsco = 4;

    /// <summary>From this share on, the merger is said to matter.</summary>
    private const double Noticeable = 0.1;

    private readonly CumulativeWeight weight = new(noise, fLow, RingdownOverIsco * Binary.IscoFrequencyOf(2 * Interval.Mass.Min));

    /// <summary>The cycles that are heard of a signal that ends at its ISCO frequency, or before that at <paramref name="end"/>.</summary>
    public double Cycles(Binary binary, double end = double.PositiveInfinity)
    {
        var high = Math.Min(end, Band.HighOf(noise, binary));
        return binary.CyclesBetween(weight.FrequencyAt(HeardShare * weight.UpTo(high)), high);
    }

    /// <summary>
    /// The share of the squared signal-to-noise ratio that lies beyond the ISCO, if the inspiral's amplitude went on to the ringdown.
    /// It is 1 for a binary that has merged below the band.
    /// </summary>
    public double MergerShare(double totalMass) =>
        Binary.IscoFrequencyOf(totalMass) is var isco && weight.UpTo(isco) is > 0 and var inspiral
            ? 1 - inspiral / weight.UpTo(RingdownOverIsco * isco)
            : 1;

    public bool MergesInBand(double totalMass) => MergerShare(totalMass) > Noticeable;

    /// <summary>Whether the detector hears anything between two frequencies.</summary>
    public bool Hears(double low, double high) => noise.FirstHeardFrom(Math.Max(low, fLow)) * Band.Narrowest < high;
}
