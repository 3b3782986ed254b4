using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;

namespace SpikyFunctions.Physics.Waveforms;

/// <summary>Measures how fast a model precesses, from how far apart in time the harmonics of its precession pass a frequency.</summary>
internal static class Harmonics
{
    private const int Orientations = 4;

    /// <summary>In hertz. No signal's phase turns by much over it.</summary>
    private const double Step = 1e-5;

    /// <summary>The standard deviation of the harmonics' times is a little less than their spacing, where several are loud.</summary>
    private const double SpacingOverSpread = 1.3;

    /// <summary>How many times faster than simple precession the signals turn, and 1 at least.</summary>
    public static double SpeedOver(SimplePrecession simple, SignalSet signals)
    {
        double[] probes = [.. ((double[])[0.1, 0.35, 0.6]).Select(signals.Band.Quantile).Where(f => f < signals.Binary.IscoFrequency)];
        var (values, sums) = (new Complex[2 * probes.Length], new (double Power, double First, double Second)[probes.Length]);
        var sampler = signals.NewSampler([.. probes.SelectMany(f => (double[])[f, f + Step])]);
        for (var i = 0; i < Orientations && probes.Length > 0; i++)
        {
            sampler.Modulate(Orientation.Drawn(seed: 1, i), values);
            for (var k = 0; k < probes.Length; k++)
            {
                var (value, slope) = (values[2 * k], (values[2 * k + 1] - values[2 * k]) / Step);
                sums[k].Power += (value * Complex.Conjugate(value)).Real;
                sums[k].First += (slope * Complex.Conjugate(value)).Imaginary;
                sums[k].Second += (slope * Complex.Conjugate(slope)).Real;
            }
        }

        return probes
            .Zip(sums, (f, sum) =>
                Math.Sqrt(Math.Max(0, sum.Second / sum.Power - Math.Pow(sum.First / sum.Power, 2)))
                / (Math.Abs(simple.Angle(f + Step) - simple.Angle(f)) / Step))
            .Aggregate(1.0, (most, ratio) => Math.Max(most, SpacingOverSpread * ratio));
    }
}
