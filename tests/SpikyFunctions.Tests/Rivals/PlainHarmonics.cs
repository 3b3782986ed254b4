using System.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Rivals;

/// <summary>The precession harmonics as docs/physics/model.md states them, one frequency at a time.</summary>
internal sealed record PlainHarmonics(AlignedBinary Binary, double Across, int First, int Count)
{
    public static PlainHarmonics Of(IReadOnlyDictionary<string, double> found, int count) =>
        new(new(found["m1"], found["m2"], found["spin1z"], found["spin2z"]), found["spin1perp"], (int)found["first"], count);

    /// <summary>Each harmonic over the aligned template, with the project's sign.</summary>
    public Complex[] At(double f)
    {
        var (x1, x2) = (Binary.M1 / Binary.TotalMass, Binary.M2 / Binary.TotalMass);
        var v = Math.Min(Math.Cbrt(Math.PI * Binary.TotalMass * Physics.Signals.Binary.SolarMassSeconds * f), 0.7);
        var (l, along, across) = (x1 * x2 / v, Binary.Spin1z * x1 * x1 + Binary.Spin2z * x2 * x2, Across * x1 * x1);
        var (z, k) = (l + along, 5.0 / 96 * Math.Pow(x1 * x2, -3) * (1 + 0.75 * x2 / x1));
        var j = double.Hypot(z, across);
        var alpha = -k * (2 * j * j * j - 3 * along * z * j - 3 * along * across * across * Math.Asinh(z / across));
        var (gamma, b) = (k * (2 * l * l * l + 3 * along * l * l), across / (j + z));
        return [.. Enumerable.Range(First, Count).Select(n =>
            Complex.FromPolarCoordinates(Math.Pow(b, n) / Math.Pow(1 + b * b, 2), n * alpha - 2 * (alpha + gamma)))];
    }
}
