using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>The correction of step 2, due to Apostolatos: a phase C·cos(B·(f/100 Hz)^(−2/3) + δ).</summary>
/// <param name="B">The oscillation's own phase at 100 Hz, in radians.</param>
/// <param name="C">Its amplitude, in radians.</param>
/// <param name="Delta">Its offset δ, in radians.</param>
public readonly record struct Oscillation(double B, double C, double Delta)
{
    /// <summary>The phase correction in radians, at a frequency in hertz.</summary>
    public double Phase(double frequency) => C * Math.Cos(B * Coordinate(frequency) + Delta);

    /// <summary>The phase B·x, as a term of a chirp's.</summary>
    internal static ChirpPhase AsChirp(double b) => new(0, 0, b * Coordinate(1), 0);

    /// <summary>x = (f/100 Hz)^(−2/3), in which the oscillation is periodic.</summary>
    internal static double Coordinate(double frequency) => Math.Pow(frequency / 100, -2.0 / 3);
}
