using System.Numerics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;
using SpikyFunctions.Physics.Signals.TwoSpin;

namespace SpikyFunctions.Tests.Signals;

public class TwoSpinModelTests
{
    private static readonly TwoSpinModel Model = new(FRef: null);
    private static readonly Binary Tilted = new(10, 1.4, 1, 0.4) { Second = new(0.5, -0.2, 1) };
    private static readonly Orientation Oblique = Orientation.FromSeed(3, 0);

    [Fact]
    public void Its_spectra_are_those_of_LAL() => Assert.All(LalData.Rows("signals.csv"), row =>
        {
            var signals = Model.SignalsOf(LalData.BinaryOf(row), NoiseCurve.InitialLigo, row["fLow"]);
            var f = Evenly(row["fLow"], row["fHigh"], 400);
            Complex[] lal = [.. f.Select((_, k) => new Complex(row[$"re{k}"], row[$"im{k}"]))];
            var ours = Sample(signals, LalData.OrientationOf(row), f);
            var weights = Array.ConvertAll(f, each => Math.Pow(each, -7.0 / 3) / NoiseCurve.InitialLigo.Psd(each));
            var best = Evenly(-0.5, 0.5, 1001).MaxBy(Match);
            Assert.InRange(1 - Evenly(best - 1e-3, best + 1e-3, 201).Max(Match), 0, 3e-4);

            double Match(double time) =>
                Overlap([.. ours.Select((value, k) => value * Phasor(Math.Tau * f[k] * time))], lal, weights).Magnitude;
        });

    [Theory]
    [InlineData(10, 1.4, 1, 0.4, 0.5, 60)]
    [InlineData(10, 1.4, 1, -0.9, 0.5, 60)] // transitional precession
    [InlineData(10, 10, 1, 1, 1, 130)] // the orbit runs on to v = 1; lower down, the plain sum rings with that end
    [InlineData(10, 10, 1, -1, 1, 40)] // it ends before the ISCO
    [InlineData(8, 8, 0, 1, 0, 40)]
    [InlineData(12, 4, 0, 1, 1, 40)]
    [InlineData(100, 1.4, 1, 0, 1, 25)]
    [InlineData(40, 2.6, 0.9, -0.7, 0.4, 25)] // it ends in the band while it precesses fast
    [InlineData(600, 400, 0.9, 0.2, 0.9, 2)]
    [InlineData(54, 54, 0.7, 0.1, 0.7, 40.7)] // a band of 0.01 Hz
    public void Its_spectrum_is_the_plain_Fourier_sum(double m1, double m2, double spin, double kappa, double spin2, double fLow)
    {
        var binary = new Binary(m1, m2, spin, kappa) { Second = new(spin2, spin == 0 ? 0.3 : kappa, 2) };
        var signals = Model.SignalsOf(binary, NoiseCurve.AdvancedLigo, fLow);
        var (orbit, view, f) = (new Orbit(binary, fLow, fLow), new DetectorView(Oblique), Evenly(fLow, signals.Band.High, 23));
        var (wave, origin, step, sums) = (new FadedWave(orbit, fLow), orbit.TimeAt(signals.Band.High), 0, new Complex[f.Length]);
        var (time, moment) = (wave.Start, 1e-3 / wave.PhaseAt(orbit.End).Omega);
        Complex Seen(double at)
        {
            var (_, _, x, y) = wave.At(at, ref step);
            return view.Modulation(x, y);
        }

        // Past the orbit's end, Λ keeps its last size and the last rate of its phase.
        var (before, last) = (Seen(orbit.End - moment), Seen(orbit.End));
        for (step = 0; time < wave.End;)
        {
            var interval = Math.Min(0.2 / wave.PhaseAt(time).Omega, (Math.Abs(time - orbit.End) + wave.End - orbit.End) / 200);
            var middle = time + interval / 2;
            var (amplitude, phase, _, _) = wave.At(middle, ref step);
            var seen = middle < orbit.End ? Seen(middle) : last * Phasor((last / before).Phase / moment * (middle - orbit.End));
            for (var k = 0; k < f.Length; k++)
            {
                var angle = Math.Tau * f[k] * orbit.Seconds * (middle - origin) - phase - signals.Carrier.At(f[k]);
                sums[k] += seen * Complex.FromPolarCoordinates(amplitude * interval, angle);
            }

            time += interval;
        }

        var scale = Math.Sqrt(96.0 / 5 * binary.Eta / Math.PI);
        Complex[] plain = [.. sums.Select((sum, k) => scale * Math.Pow(orbit.VelocityOf(f[k]), 3.5) * sum)];
        var errors = Sample(signals, Oblique, f).Zip(plain, (a, b) => (a - b).Magnitude);
        Assert.InRange(errors.Max() / plain.Max(value => value.Magnitude), 0, 0.005);
    }

    [Fact]
    public void A_slow_inspiral_seen_face_on_from_overhead_has_the_stationary_phase_amplitude()
    {
        var (binary, f) = (new Binary(1.4, 1.4, 0, 1), Evenly(10, 30, 50));
        var values = Sample(Model.SignalsOf(binary, NoiseCurve.AdvancedLigo, 10), new Orientation(1, 0, 1, 0, 0), f);
        for (var k = 0; k < f.Length; k++)
        {
            var v = Math.Cbrt(Math.PI * binary.TotalMass * Binary.SolarMassSeconds * f[k]);
            Assert.Equal(2 / Math.Sqrt(1 - (743 + 231) / 336.0 * v * v + 4 * Math.PI * v * v * v), values[k].Magnitude, 2e-3);
        }
    }

    [Fact]
    public void A_value_does_not_depend_on_what_else_is_sampled_or_on_which_thread()
    {
        var f = Evenly(40, 380, 101);
        var alone = Sample(Model.SignalsOf(Tilted, NoiseCurve.InitialLigo, 40), Oblique, f);
        var shared = Model.SignalsOf(Tilted, NoiseCurve.InitialLigo, 40);
        Parallel.For(0, f.Length, k =>
            {
                var (sampler, value) = (shared.NewSampler([f[k]]), new Complex[1]);
                sampler.Follow(Tilted);
                sampler.Modulate(Orientation.FromSeed(1, k), value);
                sampler.Modulate(Oblique, value);
                Assert.Equal(alone[k], value[0]);
            });
    }

    [Fact]
    public void The_reference_frequency_is_the_binarys_or_else_the_models_or_else_fLow()
    {
        static Complex Value(double? model, double? own) =>
            Sample(new TwoSpinModel(model).SignalsOf(Tilted with { FRef = own }, NoiseCurve.InitialLigo, 40), Oblique, [100])[0];
        Assert.Equal(Value(40, null), Value(null, null));
        Assert.Equal(Value(70, null), Value(25, 70));
        Assert.NotEqual(Value(70, null), Value(null, null));
    }

    [Fact]
    public void The_band_ends_with_the_orbit_or_at_the_ISCO()
    {
        var opposed = Model.SignalsOf(new Binary(10, 1.4, 1, -1), NoiseCurve.InitialLigo, 40);
        Assert.InRange(opposed.EndFrequency, 40, 0.9 * Tilted.IscoFrequency);
        Assert.Equal(opposed.EndFrequency, opposed.Band.High);
        Assert.Equal(Tilted.IscoFrequency, Model.SignalsOf(Tilted, NoiseCurve.InitialLigo, 40).Band.High);
    }

    [Theory]
    [InlineData(1, 0.4)]
    [InlineData(0.5, -0.3)]
    [InlineData(0.001, 0)]
    public void With_one_spin_the_precession_angle_is_near_that_of_simple_precession(double spin, double kappa)
    {
        var binary = new Binary(5, 1.4, spin, kappa);
        var signals = Model.SignalsOf(binary, NoiseCurve.AdvancedLigo, 15);
        var (angles, simple) = (signals.PrecessionAngles().Single(), signals.Band.Map(new SimplePrecession(binary).Angle));
        Assert.InRange((angles[30] - angles[0]) / (simple[30] - simple[0]), 0.9, 1.1);
    }

    [Theory]
    [InlineData(0, 0.3)]
    [InlineData(1, 1)]
    [InlineData(1, -1)] // J passes through zero
    public void Where_nothing_precesses_the_angle_is_constant(double spin, double kappa) =>
        Assert.All(
            Model.SignalsOf(new Binary(10, 1.4, spin, kappa), NoiseCurve.AdvancedLigo, 10).PrecessionAngles().Single(),
            angle => Assert.Equal(0, angle)
        );

    [Fact]
    public void Any_binary_gives_finite_numbers_or_has_no_band()
    {
        var (random, heard) = (new Random(1), 0);
        double Edgy(double low, double high) => double.Lerp(low, high, Math.Clamp(2 * random.NextDouble() - 0.5, 0, 1));
        for (var n = 0; n < 200; n++)
        {
            var m1 = Math.Pow(10, Edgy(0, 3));
            var binary = new Binary(m1, m1 * Math.Pow(10, Edgy(-2, 0)), Edgy(0, 1), Edgy(-1, 1))
            {
                Second = new(Edgy(0, 1), Edgy(-1, 1), Edgy(0, Math.PI)),
            };
            var fLow = binary.IscoFrequency * Edgy(0.1, 1 - 1e-9);
            SignalSet signals;
            try
            {
                signals = new TwoSpinModel(fLow * Edgy(0.5, 1.5)).SignalsOf(binary, NoiseCurve.AdvancedLigo, fLow);
            }
            catch (NoBandException)
            {
                continue;
            }

            heard++;
            Assert.All(Sample(signals, Oblique, Evenly(fLow, signals.Band.High, 30)), value => Assert.InRange(value.Magnitude, 1e-6, 20));
            Assert.All(signals.PrecessionAngles().Single(), angle => Assert.True(double.IsFinite(angle)));
        }

        Assert.InRange(heard, 100, 200);
    }

    private static Complex Phasor(double angle) => Complex.FromPolarCoordinates(1, angle);

    private static double[] Evenly(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(k => from + (to - from) * k / (count - 1))];

    private static Complex[] Sample(SignalSet signals, Orientation orientation, double[] frequencies)
    {
        var (sampler, values) = (signals.NewSampler(frequencies), new Complex[frequencies.Length]);
        sampler.Follow(signals.Binary);
        sampler.Modulate(orientation, values);
        return values;
    }

    private static Complex Overlap(Complex[] a, Complex[] b, double[] weights)
    {
        Complex Product(Complex[] x, Complex[] y) => weights.Select((w, k) => w * x[k] * Complex.Conjugate(y[k])).Aggregate(Complex.Add);
        return Product(a, b) / Math.Sqrt(Product(a, a).Real * Product(b, b).Real);
    }
}
