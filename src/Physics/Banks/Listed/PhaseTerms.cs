using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>A <see cref="ChirpPhase"/>, less its constant, as a sum of eight coefficients times functions of frequency.</summary>
internal static class PhaseTerms
{
    public const int Count = 8;

    public static void Coefficients(in ChirpPhase phase, Span<float> into)
    {
        var h = phase.Higher;
        (into[0], into[1], into[2], into[3]) = ((float)phase.Newtonian, (float)phase.OnePN, (float)phase.OneAndHalfPN, (float)phase.TwoPN);
        (into[4], into[5], into[6], into[7]) = ((float)h.Log, (float)h.ThreePN, (float)h.ThreePNLog, (float)h.ThreeAndHalfPN);
    }

    /// <summary>The functions, times −1/2π: the turns by which a unit coefficient rotates the data.</summary>
    public static void Turns(double f, Span<float> into)
    {
        var (r, log) = (Math.Cbrt(f), Math.Log(f));
        Scale([1 / (f * r * r), 1 / f, 1 / (r * r), 1 / r, log, r, r * log, r * r], -1 / Math.Tau, into);
    }

    /// <summary>The slopes of <see cref="Turns"/>, in seconds.</summary>
    public static void Delays(double f, Span<float> into)
    {
        var (r, log) = (Math.Cbrt(f), Math.Log(f));
        Scale([-5 / (f * r * r), -3 / f, -2 / (r * r), -1 / r, 3, r, r * (log + 3), 2 * r * r], -1 / (3 * Math.Tau * f), into);
    }

    private static void Scale(ReadOnlySpan<double> values, double factor, Span<float> into)
    {
        for (var k = 0; k < Count; k++)
        {
            into[k] = (float)(factor * values[k]);
        }
    }
}
