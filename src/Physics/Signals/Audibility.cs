using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Signals;

/// <summary>How much a detector hears of a waveform, and of the merger that it may lack. One table serves all masses.</summary>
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

    /// <summary>No binary that a user may give is lighter in all, in solar masses.</summary>
    private const double Lightest = 0.2;

    private readonly CumulativeWeight weight = new(noise, fLow, RingdownOverIsco * Binary.IscoFrequencyOf(Lightest));

    /// <summary>The cycles that are heard of a signal whose band ends at <paramref name="high"/>.</summary>
    public double Cycles(Binary binary, double high) => binary.CyclesBetween(weight.FrequencyAt(HeardShare * weight.UpTo(high)), high);

    /// <summary>
    /// The share of the squared signal-to-noise ratio that lies beyond the <paramref name="end"/> of an inspiral, if its amplitude went on
    /// to the ringdown. It is 1 for one that ends below the band.
    /// </summary>
    public double MergerShare(double totalMass, double end) =>
        weight.UpTo(end) is > 0 and var inspiral ? 1 - inspiral / weight.UpTo(RingdownOverIsco * Binary.IscoFrequencyOf(totalMass)) : 1;

    public bool MergesInBand(double totalMass, double end) => MergerShare(totalMass, end) > Noticeable;

    /// <summary>Whether the detector hears anything between two frequencies.</summary>
    public bool Hears(double low, double high) => noise.FirstHeardFrom(Math.Max(low, fLow)) * Band.Narrowest < high;
}
