using SpikyFunctions.Physics.Banks.Listed;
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
    public double Phase(double frequency) => Inspiral.At(frequency) + Math.Tau * frequency * Tc;

    /// <summary>The binary of a chirp with aligned spins; null for the paper's chirps.</summary>
    internal TaylorF2? Aligned { get; init; }

    /// <summary>Where a chirp of a user's bank stands in it; null for any other chirp, and where no template was in the window.</summary>
    internal ListedChirp? Listed { get; init; }

    /// <summary>Whether its amplitude differs from f^(−7/6) over the signal's band.</summary>
    internal bool HasEnvelope => Amplitude is not null || Listed is not null;

    internal ChirpPhase Inspiral => Aligned?.Phase ?? ChirpPhase.Of(ChirpMass, TotalMass);

    internal static Chirp Of(TaylorF2 aligned, double tc) => new(aligned.ChirpMass, aligned.TotalMass, tc) { Aligned = aligned };
}
