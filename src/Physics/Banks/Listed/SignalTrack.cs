using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>Where a signal lies in time and frequency, with its carrier divided out, on a few stretches of its band.</summary>
/// <remarks>
/// The delay at a frequency is the slope of the phase over 2π. Its mean and spread come from Λ and dΛ/df, so they hold for any model,
/// and the spread takes in the sidebands of precession.
/// </remarks>
internal sealed class SignalTrack
{
    public const int StretchCount = 16;

    /// <summary>The ends and the middle of each stretch.</summary>
    public const int Points = 2 * StretchCount + 1;

    private readonly double low;
    private readonly double width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SignalTrack(SignalSet signals, Source source, double unit)
    {
        var band = signals.Band;
        var (f, weights) = (band.Frequencies, band.Weights);
        (low, width) = (band.Low, band.High - band.Low);
        var apart = Math.Min(1e-4, 1e-3 * width / f.Length);
        var (probes, values) = (new double[2 * f.Length], new Complex[2 * f.Length]);
        for (var j = 0; j < probes.Length; j++)
        {
            probes[j] = f[j / 2] + j % 2 * apart;
        }

        var sampler = signals.NewSampler(probes);
        sampler.Follow(source.Binary);
        sampler.Modulate(source.Orientation, values);
        for (var point = 0; point < Points; point++)
        {
            Frequencies[point] = band.At(point * f.Length / (Points - 1.0));
            PhaseTerms.Delays(Frequencies[point], Delays.AsSpan(point * PhaseTerms.Count));
        }

        var (total, mean, square) = (0.0, 0.0, 0.0);
        for (var j = 0; j < f.Length; j++)
        {
            (mean, square) = (mean + weights[j] * f[j], square + weights[j] * f[j] * f[j]);
            total += weights[j] * Power(values[2 * j]);
        }

        Centre = mean;
        var spread = Math.Max(Math.Sqrt(Math.Max(0, square - mean * mean)), width / f.Length);
        TimeStep = Math.Pow(2, Math.Round(2 * Math.Log2(0.7 / (Math.Tau * spread))) / 2);

        var (cells, scale) = (f.Length / StretchCount, Math.Sqrt(band.TotalWeight / unit / total));
        for (var s = 0; s < StretchCount; s++)
        {
            double weight = 0, energy = 0, densest = 0, power = double.Epsilon, loudest = 0, first = 0, second = 0;
            for (var j = s * cells; j < (s + 1) * cells; j++)
            {
                (weight, energy) = (weight + weights[j], energy + weights[j] * Power(values[2 * j]));
                densest = Math.Max(densest, weights[j] / (f[j] * Math.Log(f[1] / f[0])));
            }

            // Half of each neighbour is taken in, so that a null of the signal does not rule the moments.
            for (var j = Math.Max(0, s * cells - cells / 2); j < Math.Min(f.Length, (s + 1) * cells + cells / 2); j++)
            {
                var (value, slope) = (values[2 * j], (values[2 * j + 1] - values[2 * j]) / (Math.Tau * apart));
                (power, loudest) = (power + Power(value), Math.Max(loudest, Power(value)));
                (first, second) = (first + (Complex.Conjugate(value) * slope).Imaginary, second + Power(slope));
            }

            Stretches[s] = new Stretch(
                Delay: first / power,
                Spread: Math.Sqrt(Math.Max(0, second / power - first / power * (first / power))),
                Share: scale * Math.Sqrt(weight * energy),
                Height: scale * densest * Math.Sqrt(loudest),
                Shape: Density.Shape(Frequencies[2 * s + 1] / low)
            );
        }
    }

    public double[] Frequencies { get; } = new double[Points];

    /// <summary>For each point, <see cref="PhaseTerms.Delays"/>.</summary>
    public float[] Delays { get; } = new float[Points * PhaseTerms.Count];

    public Stretch[] Stretches { get; } = new Stretch[StretchCount];

    /// <summary>The band's mean frequency.</summary>
    public double Centre { get; }

    /// <summary>The seconds in which the band's phase turns by about 0.7 radians rms.</summary>
    public double TimeStep { get; }

    /// <summary>The stretch that holds a frequency of the band.</summary>
    public Stretch StretchAt(double f) =>
        Stretches[Math.Clamp(Array.FindLastIndex(Frequencies, point => point <= f) / 2, 0, StretchCount - 1)];

    /// <summary>The density with the fewest nodes that is at least <paramref name="least"/>, and follows each stretch's delay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Density DensityFor(ReadOnlySpan<double> delays, Density least)
    {
        var (best, fewest) = (least, double.PositiveInfinity);
        for (var flat = Density.RoundUp(least.Flat); flat * width < fewest; flat *= 2)
        {
            var steep = least.Steep;
            for (var s = 0; s < StretchCount; s++)
            {
                steep = double.MaxNumber(steep, (delays[s] - flat) / Stretches[s].Shape);
            }

            // The steep part costs few nodes, so it goes by powers of four.
            steep = Density.RoundUp(Math.Sqrt(steep));
            var nodes = steep * steep * Math.Min(0.6 * low, width) + flat * width;
            (best, fewest) = nodes < fewest ? (new(steep * steep, flat), nodes) : (best, fewest);
        }

        return best;
    }

    private static double Power(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    /// <summary>The signal on one stretch.</summary>
    /// <param name="Delay">Its mean delay, in seconds.</param>
    /// <param name="Spread">The rms of the delay about that.</param>
    /// <param name="Share">The most that it can add to a match, before the template's 1/norm.</param>
    /// <param name="Height">The most that one hertz of it can add.</param>
    /// <param name="Shape"><see cref="Density.Shape"/> at its middle.</param>
    internal readonly record struct Stretch(double Delay, double Spread, double Share, double Height, double Shape);
}
