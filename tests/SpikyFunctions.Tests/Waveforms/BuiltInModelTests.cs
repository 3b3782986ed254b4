using System.Numerics;
using CsCheck;
using SpikyFunctions.Lal;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms;
using static SpikyFunctions.Tests.Seeded;

namespace SpikyFunctions.Tests.Waveforms;

/// <summary>The built-in models against LALSimulation's of the same names, with neither the time nor the phase left free.</summary>
public class BuiltInModelTests
{
    private const double Low = 15;

    [Fact]
    public void IMRPhenomD_is_LALs_up_to_a_mass_ratio_of_20_and_spins_of_099()
    {
        var lal = RealLal.Require().Find("IMRPhenomD")!;
        var binaries = Gen.Select(Between(Math.Log(3), Math.Log(300)), Between(1, 20), Between(-0.99, 0.99), Between(-0.99, 0.99),
            (mass, ratio, spin1, spin2) =>
                new AlignedBinary(Math.Exp(mass) * ratio / (1 + ratio), Math.Exp(mass) / (1 + ratio), spin1, spin2));
        AlignedBinary[] corners = [new(60, 3, 0.99, 0.99), new(60, 3, -0.99, -0.99), new(60, 3, 0.99, -0.99), new(30, 30, 0.99, 0.99)];

        binaries.ForAll(200, binary => AssertSame(lal, BuiltInSource.PhenomD, Emission.FaceOn(binary, Low, 2048)));
        Assert.All(corners, binary => AssertSame(lal, BuiltInSource.PhenomD, Emission.FaceOn(binary, Low, 2048)));
    }

    [Fact]
    public void TaylorF2_with_tides_is_LALs()
    {
        var lal = RealLal.Require().Find("TaylorF2")!;
        Gen.Select(Between(1.4, 8), Between(1, 1.4), Between(-0.4, 0.4), Between(0, 3000), (m1, m2, spin, lambda) =>
                Emission.FaceOn(new(m1, m2, spin, -spin), Low, 2048) with { Tides = new(m1 < 3 ? lambda / 2 : 0, lambda) })
            .ForAll(30, emission => AssertSame(lal, BuiltInSource.TaylorF2, emission));
    }

    private static void AssertSame(LalSource lal, BuiltInSource ours, Emission faceOn)
    {
        var high = Math.Min(faceOn.High, 0.999 * ours.EndOf(faceOn.M1 + faceOn.M2));
        var emission = faceOn with { High = high, FRef = 20, Inclination = 1.1, Phase = 0.7, FPlus = 0.6, FCross = -0.3 };
        var f = new FrequencyTable([.. Enumerable.Range(0, 1000).Select(j => Low * Math.Pow(high / Low, j / 1000.0))]);
        var (expected, actual) = (new Complex[f.Count], new Complex[f.Count]);
        lal.Strain(emission, f, expected);
        ours.Strain(emission, f, actual);
        double Inner(Complex[] a, Complex[] b) =>
            f.Hertz.Select((x, j) => (a[j] * Complex.Conjugate(b[j])).Real * x / NoiseCurve.AdvancedLigo.Psd(x)).Sum();

        Assert.InRange(1 - Inner(expected, actual) / Math.Sqrt(Inner(expected, expected) * Inner(actual, actual)), -1e-12, 1e-5);
        Assert.Equal(1, Inner(actual, actual) / Inner(expected, expected), 1e-3);
    }
}
