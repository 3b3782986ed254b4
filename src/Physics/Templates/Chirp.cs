using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>The template of step 1: an inspiral that does not precess.</summary>
/// <param name="ChirpMass">𝓜, in solar masses.</param>
/// <param name="TotalMass">M, in solar masses, for 2PN phasing; null for Newtonian phasing.</param>
/// <param name="Tc">The time of coalescence in seconds. The signal's is 0.</param>
public readonly record struct Chirp(double ChirpMass, double? TotalMass, double Tc)
{
    /// <summary>The correction of the template's amplitude, where the search includes one.</summary>
    public AmplitudeCorrection? Amplitude { get; init; }

    /// <summary>Ψ(f) + 2πf·t_c in radians, at a frequency in hertz.</summary>
    public double Phase(double frequency) => Reference.At(frequency) + Math.Tau * frequency * Tc;

    /// <summary>The template of a model. It is null for the paper's chirps, which the public members describe in full.</summary>
    internal Waveform? Waveform { get; init; }

    /// <summary>Ψ. For a model's template it is TaylorF2's, which the vector kernels know, and the envelope holds the rest.</summary>
    internal ChirpPhase Reference => Waveform is { } own ? TaylorF2.PhaseOf(own.Binary) : ChirpPhase.Of(ChirpMass, TotalMass);

    /// <summary>Null where the template is f^(−7/6)·exp(iΨ) all over the signal's band.</summary>
    internal IEnvelope? Envelope => Amplitude is { } amplitude ? amplitude : Waveform?.Envelope;

    internal static Chirp OfTaylorF2(AlignedBinary binary, double tc) => new Waveform(TaylorF2Model.Instance, binary).ArrivingAt(tc);
}
