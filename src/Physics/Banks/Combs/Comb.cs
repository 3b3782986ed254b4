using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Combs;

/// <summary>
/// A template that is any complex mixture of a few teeth g(f)·x(f)^k. The first is an aligned template, modulated, and each has the
/// same ratio x to the one before.
/// </summary>
/// <param name="Parameters">The four of the aligned family, the amount of modulation up to 1, and t_c in radians of rms phase.</param>
/// <param name="Listed">A bank's template, which then takes the place of the first four.</param>
internal readonly record struct Comb(Vector512<double> Parameters, Waveform? Listed = null)
{
    public const int AmountIndex = FamilyWalk.Parameters, TimeIndex = AmountIndex + 1, Unknowns = TimeIndex + 1;

    public const int MostTeeth = 5;

    public double Amount => Parameters[AmountIndex];

    public static Comb Of(Vector256<double> aligned, double amount, double time = 0) =>
        new(Vector512.Create(aligned, Vector256.Create(amount, time, 0, 0)));

    public Comb With(int index, double value) => this with { Parameters = Parameters.WithElement(index, value) };
}

/// <summary>A comb and its overlap with some data.</summary>
internal readonly record struct CombSummit(Comb Comb, double Overlap) : ISummit;

/// <summary>How a family of combs modulates an aligned template.</summary>
internal interface ICombShape
{
    /// <summary>No modulation, so that a comb of one tooth is the aligned template itself.</summary>
    static ICombShape Plain { get; } = new Unmodulated();

    /// <summary>The least amount of modulation.</summary>
    double Least { get; }

    /// <summary>The amount that a binary's own signal has, roughly.</summary>
    double AmountOf(Binary binary) => Least;

    /// <summary>Turns an aligned template's amplitude and phase into those of g, and writes x.</summary>
    void Modulate(AlignedBinary binary, double amount, FrequencyTable frequencies, CombTrace trace);

    /// <summary>The power of x at which a comb of so many teeth begins, given the weights of the frequencies.</summary>
    int FirstOf(CombTrace trace, double[] weights, int teeth) => 0;

    private sealed class Unmodulated : ICombShape
    {
        public double Least => 1;

        public void Modulate(AlignedBinary binary, double amount, FrequencyTable frequencies, CombTrace trace)
        {
            Array.Fill(trace.Ratio, 1);
            Array.Clear(trace.Angle);
        }
    }
}

/// <summary>The modulus and the unwrapped phase of a comb's first tooth and of its ratio, at some frequencies.</summary>
internal sealed class CombTrace(int count)
{
    public double[] Amplitude { get; } = new double[count];

    /// <summary>It is less the signals' carrier.</summary>
    public double[] Phase { get; } = new double[count];

    public double[] Ratio { get; } = new double[count];

    public double[] Angle { get; } = new double[count];
}
