using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.LinearAlgebra;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Testing;

/// <summary>The oracle for searches of a bank: a signal at evenly spaced frequencies, and one long FFT for each template.</summary>
internal sealed class PlainMatch
{
    private readonly SignalSet signals;
    private readonly double step;
    private readonly double[] f;
    private readonly Complex[] weighted;

    /// <param name="signals">The set of the signal.</param>
    /// <param name="orientation">Its orientation.</param>
    /// <param name="seconds">The span of times, to which a margin and the length of the higher modes are added.</param>
    public PlainMatch(SignalSet signals, Orientation orientation, double seconds)
    {
        var band = signals.Band;
        seconds += 4 + (signals.HasHigherModes ? 8 * AlignedBinary.ChirpTime(signals.Binary.ChirpMass, band.Low) : 0);
        var count = (int)Math.Max(1000, seconds * (band.High - band.Low));
        (this.signals, step, weighted) = (signals, (band.High - band.Low) / count, new Complex[count]);
        f = [.. Enumerable.Range(0, count).Select(j => band.Low + (j + 0.5) * step)];
        var sampler = signals.NewSampler(f);
        sampler.Follow(signals.Binary);
        sampler.Modulate(orientation, weighted);
        var norm = Math.Sqrt(weighted.Select((value, j) => step * WeightAt(f[j]) * value.Magnitude * value.Magnitude).Sum());
        weighted =
        [
            .. weighted.Select((value, j) => value * Complex.FromPolarCoordinates(step * WeightAt(f[j]) / norm, signals.Carrier.At(f[j]))),
        ];
    }

    /// <summary>The largest overlap over time and phase.</summary>
    public double Best(BankTemplate template, IWaveformSource? source)
    {
        var terms = Terms(template, source);
        var series = new Complex[BitOperations.RoundUpToPowerOf2(4 * (uint)f.Length)];
        terms.CopyTo(series, 0);
        Fourier.Forward(series, FourierOptions.NoScaling);
        var turn = -Math.Tau * PeakOf(Array.ConvertAll(series, z => z.Magnitude)) / series.Length;
        return terms.Select((term, j) => term * Complex.FromPolarCoordinates(1, turn * j)).Aggregate(Complex.Add).Magnitude;
    }

    /// <summary>The overlap with a template that has some more phase.</summary>
    public double With(BankTemplate template, IWaveformSource? source, Func<double, double> phase) =>
        Terms(template, source).Select((term, j) => term * Complex.FromPolarCoordinates(1, -phase(f[j]))).Aggregate(Complex.Add).Magnitude;

    /// <summary>The norm of the signal's projection on a template times each of some factors, at one time.</summary>
    public double Within(AlignedBinary template, IWaveformSource source, double tc, Func<double, Complex[]> factors)
    {
        double[] heard = [.. f.TakeWhile(x => x < source.EndOf(template.TotalMass))];
        var strain = new Complex[heard.Length];
        source.Strain(Emission.FaceOn(template, signals.Band.Low, heard[^1]), new(heard), strain);
        Complex[] RowAt(double x, int j) =>
            Array.ConvertAll(factors(x), factor =>
                factor * Complex.Conjugate(strain[j]) * Complex.FromPolarCoordinates(
                    1 / Math.Sqrt(signals.Band.Noise.Psd(x)), Math.Tau * x * tc
                ));
        var basis = CreateMatrix.DenseOfRowArrays(heard.Select(RowAt)).NormalizeColumns(2).QR().Q;
        var whitened = CreateVector.Dense(heard.Length, j => weighted[j] / Math.Sqrt(step * WeightAt(f[j])));
        return basis.ConjugateTransposeThisAndMultiply(whitened).L2Norm();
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

    private double WeightAt(double frequency) => Math.Pow(frequency, -7.0 / 3) / signals.Band.Noise.Psd(frequency);

    /// <summary>The signal times the conjugate of a template, which has a norm of one over its own band.</summary>
    private Complex[] Terms(BankTemplate template, IWaveformSource? source)
    {
        var (band, mass) = (signals.Band, template.Binary.TotalMass);
        var end = template.FFinal > 0 ? template.FFinal : source?.EndOf(mass) ?? Binary.IscoFrequencyOf(mass);
        var (low, high) = (Math.Max(band.Low, template.FLower), Math.Min(end, band.Noise.HighestFrequency));
        Complex[] Conjugate(double[] at)
        {
            if (source is null)
            {
                var phase = TaylorF2.PhaseOf(template.Binary);
                return Array.ConvertAll(at, x => Complex.FromPolarCoordinates(1, -phase.At(x)));
            }

            var strain = new Complex[at.Length];
            source.Strain(Emission.FaceOn(template.Binary, band.Low, high), new(at), strain);
            return [.. strain.Zip(at, (value, x) => value * Math.Pow(x, 7.0 / 6) / template.Binary.LeadingAmplitude)];
        }

        var terms = new Complex[f.Length];
        if (high > low)
        {
            double[] nodes = [.. Enumerable.Range(0, 500).Select(j => low * Math.Pow(high / low, (j + 0.5) / 500))];
            var norm = Math.Sqrt(
                Math.Log(high / low) / 500 * Conjugate(nodes).Zip(nodes, (h, x) => x * WeightAt(x) * Math.Pow(h.Magnitude, 2)).Sum()
            );
            foreach (var (j, value) in Conjugate([.. f.TakeWhile(x => x - step / 2 < high)]).Index())
            {
                terms[j] =
                    weighted[j] * value * Math.Max(0, Math.Min(high, f[j] + step / 2) - Math.Max(low, f[j] - step / 2)) / (step * norm);
            }
        }

        return terms;
    }
}
