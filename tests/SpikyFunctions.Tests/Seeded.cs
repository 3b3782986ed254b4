using CsCheck;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests;

/// <summary>Property tests whose every case is the same on every run. (CsCheck's own seed fixes only the first case.)</summary>
internal static class Seeded
{
    public static Gen<Orientation> Orientations { get; } = Gen.Int[0, 1 << 30].Select(index => Orientation.FromSeed(1, index));

    public static Gen<Binary> Binaries { get; } =
        Gen.Select(Between(4, 25), Between(0.1, 1), Between(0.1, 1), Between(-0.99, 0.99), (m1, ratio, spin, kappa) =>
            new Binary(m1, m1 * ratio, spin, kappa)
        );

    /// <summary>Uniform. CsCheck's own doubles crowd round small and simple values.</summary>
    public static Gen<double> Between(double min, double max) =>
        Gen.Int[0, 1 << 30].Select(step => double.Lerp(min, max, step / (double)(1 << 30)));

    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> assert)
    {
        var random = new PCG(1, 20021120);
        Assert.All(Enumerable.Range(0, count).Select(_ => cases.Generate(random, null, out var _)).ToList(), assert);
    }
}
