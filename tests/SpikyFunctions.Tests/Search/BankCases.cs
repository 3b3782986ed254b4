using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Testing;

/// <summary>Seeded banks, and the match of a template by brute force: evenly spaced frequencies, and one long FFT.</summary>
internal static class BankCases
{
    public static BankWindow NoWindow { get; } = new(null, null);

    /// <summary>Templates uniform in both masses and in the first spin. With cut-offs, every other one has its own.</summary>
    public static BankTemplate[] Draw(
        int count,
        (double Min, double Max) m1,
        (double Min, double Max) m2,
        double spin,
        bool cutOffs = false
    ) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    var draws = new SplitMix64(9_000_000 + (ulong)i);
                    double Between(int k, double min, double max) => double.Lerp(min, max, draws.Uniform(k));
                    var (a, b) = (Between(0, m1.Min, m1.Max), Between(1, m2.Min, m2.Max));
                    var binary = new AlignedBinary(Math.Max(a, b), Math.Min(a, b), Between(2, -spin, spin), Between(3, -0.05, 0.05));
                    return cutOffs && i % 2 == 0 ? new BankTemplate(binary, Between(4, 15, 70), Between(5, 90, 900)) : new(binary, 0, 0);
                }),
        ];

    /// <summary>The row of the template that a search of a bank found.</summary>
    public static int Row(this Fit<Chirp> found) => ((ListedWaveform)found.Template.Waveform!).Row;

    public static SearchResult Run(SearchPlan plan, Binary binary, Orientation orientation)
    {
        var signals = plan.SignalsOf(binary);
        return new SpikySearch(new SearchSpace(plan, signals, plan.Bank.UsualGrids(signals))).Run(binary, orientation);
    }

    /// <summary>Each template's match. The FFT spans twice the largest difference in chirp time, and a margin.</summary>
    public static double[] Matches(SignalSet signals, Orientation orientation, BankTemplate[] templates)
    {
        var band = signals.Band;
        double ChirpTime(ChirpPhase phase) => (phase.At(band.Low) - phase.At(band.Low + 1e-3)) / (1e-3 * Math.Tau);
        var longest = templates.Max(template => Math.Abs(ChirpTime(TaylorF2.PhaseOf(template.Binary) - signals.Carrier)));
        var count = (int)Math.Max(1000, (2 * longest + 4) * (band.High - band.Low));
        var step = (band.High - band.Low) / count;
        double[] f = [.. Enumerable.Range(0, count).Select(j => band.Low + (j + 0.5) * step)];
        var weights = Array.ConvertAll(f, at => step * Math.Pow(at, -7.0 / 3) / band.Noise.Psd(at));
        var (signal, sampler) = (new Complex[count], signals.NewSampler(f));
        sampler.Follow(signals.Binary);
        sampler.Modulate(orientation, signal);
        var power = signal.Zip(weights, (value, weight) => weight * value.Magnitude * value.Magnitude).Sum();
        return Array.ConvertAll(
            templates,
            template =>
            {
                var low = Math.Max(band.Low, template.FLower);
                var high = template.FFinal > 0 ? template.FFinal : Binary.IscoFrequencyOf(template.Binary.TotalMass);
                var phase = TaylorF2.PhaseOf(template.Binary) - signals.Carrier;
                var series = new Complex[BitOperations.RoundUpToPowerOf2(4 * (uint)count)];
                for (var j = 0; j < count; j++)
                {
                    var inside = Math.Max(0, Math.Min(high, f[j] + step / 2) - Math.Max(low, f[j] - step / 2)) / step;
                    series[j] = signal[j] * Complex.FromPolarCoordinates(inside * weights[j], -phase.At(f[j]));
                }

                var norm = Enumerable
                    .Range(0, 500)
                    .Select(j => low * Math.Pow(high / low, (j + 0.5) / 500))
                    .Sum(at => Math.Log(high / low) / 500 * Math.Pow(at, -4.0 / 3) / band.Noise.Psd(at));
                var terms = series[..count];
                Fourier.Forward(series, FourierOptions.NoScaling);
                var turn = -Math.Tau * PeakOf(Array.ConvertAll(series, z => z.Magnitude)) / series.Length;
                var overlap = terms.Select((term, j) => term * Complex.FromPolarCoordinates(1, turn * j)).Aggregate(Complex.Add);
                return high > low ? overlap.Magnitude / Math.Sqrt(power * norm) : 0;
            }
        );
    }

    /// <summary>Where the highest parabola through three samples has its top.</summary>
    private static double PeakOf(double[] series)
    {
        var (position, highest) = (0.0, 0.0);
        for (var k = 0; k < series.Length; k++)
        {
            var (before, top, after) = (series[(k + series.Length - 1) % series.Length], series[k], series[(k + 1) % series.Length]);
            var shift = (after - before) / (2 * (2 * top - before - after));
            if (top > before && top >= after && top + shift * (after - before) / 4 > highest)
            {
                (position, highest) = (k + shift, top + shift * (after - before) / 4);
            }
        }

        return position;
    }
}
