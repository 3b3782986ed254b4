using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Rivals.Harmonics;

/// <summary>
/// The five harmonics of simple precession (Fairhurst et al., arXiv:1908.05707). docs/physics/model.md has the formulas.
/// </summary>
/// <remarks>The amount is χ⊥, as a share of what the heavier body's spin along the axis leaves for it.</remarks>
internal sealed class HarmonicShape(LightSpin lightSpin) : ICombShape
{
    /// <summary>The angles are an inspiral's, so they stand still beyond this orbital speed.</summary>
    private const double Fastest = 0.7;

    /// <summary>The formulas divide by χ⊥.</summary>
    private const double LeastSpin = 1e-9;

    public double Least => 1e-3;

    public double AmountOf(Binary binary) =>
        Math.Clamp(binary.Spins.First.X / Math.Max(LeastSpin, SpinAcross(AlignedBinary.Of(binary), 1)), Least, 1);

    /// <summary>χ⊥.</summary>
    public double SpinAcross(AlignedBinary binary, double amount) =>
        Math.Max(LeastSpin, amount * Math.Sqrt(Math.Max(0, Math.Pow(lightSpin.For(binary.M1), 2) - binary.Spin1z * binary.Spin1z)));

    /// <summary>Our h(f) is the conjugate of LALSuite's, so both angles change their sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Modulate(AlignedBinary binary, double amount, FrequencyTable frequencies, CombTrace trace)
    {
        var (x1, x2, eta) = (binary.M1 / binary.TotalMass, binary.M2 / binary.TotalMass, binary.Eta);
        var (along, across) = (binary.Spin1z * x1 * x1 + binary.Spin2z * x2 * x2, SpinAcross(binary, amount) * x1 * x1);
        var (k, speed) =
            (5.0 / 96 / (eta * eta * eta) * (1 + 0.75 * x2 / x1), Math.Cbrt(Math.PI * binary.TotalMass * Binary.SolarMassSeconds));
        Span<Vector<double>> roots = Vectors(frequencies.CubeRoots), amplitude = Vectors(trace.Amplitude), phase = Vectors(trace.Phase);
        Span<Vector<double>> ratio = Vectors(trace.Ratio), angle = Vectors(trace.Angle);
        for (var v = 0; v < roots.Length; v++)
        {
            var l = new Vector<double>(eta) / Vector.MinNative(roots[v] * speed, new(Fastest));
            var z = l + new Vector<double>(along);
            var j = Vector.SquareRoot(z * z + new Vector<double>(across * across));

            // Of the two forms of tan(β/2), this is the one in which nothing cancels. asinh(Z/S⊥) is −ln b.
            var sum = j + Vector.Abs(z);
            var b = Vector.ConditionalSelect(Vector.IsNegative(z), sum / across, new Vector<double>(across) / sum);
            var alpha = -k * (2 * j * j * j - 3 * along * z * j + 3 * along * across * across * Vector.Log(b));
            var gamma = k * l * l * (2 * l + new Vector<double>(3 * along));
            var divisor = Vector<double>.One + b * b;
            amplitude[v] /= divisor * divisor;
            phase[v] -= 2 * (alpha + gamma);
            (ratio[v], angle[v]) = (b, alpha);
        }
    }

    /// <summary>Where each harmonic is louder than the one before, the last ones are taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstOf(CombTrace trace, double[] weights, int teeth)
    {
        Span<Vector<double>> w = Vectors(weights), amplitude = Vectors(trace.Amplitude), ratio = Vectors(trace.Ratio);
        var excess = Vector<double>.Zero;
        for (var v = 0; v < w.Length; v++)
        {
            excess += w[v] * amplitude[v] * amplitude[v] * (ratio[v] * ratio[v] - Vector<double>.One);
        }

        return Vector.Sum(excess) > 0 ? Comb.MostTeeth - teeth : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<double>> Vectors(double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
}
