using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>What one orientation's spectrum has near the orbit's end, beyond the sum of the five.</summary>
/// <remarks>
/// The model continues the signal that the detector sees, with its last amplitude and from its last frequency. That is not linear
/// in the detector's tensor, so the five spectra hold a tail whose plane keeps turning, and this is the transform of the difference.
/// It matters where an orbit ends in the band while it precesses fast.
/// </remarks>
internal sealed class TailCorrection
{
    private readonly FadedWave wave;
    private readonly double interval;

    // The tail at the midpoints of equal intervals: its A·exp(−2iΦ), counted from the orbit's end, and its plane.
    private readonly (Complex Chirp, Vector3D X, Vector3D Y)[] samples;

    // For each of the last nodes, the factor of the first sample, and its ratio from one sample to the next.
    private readonly (Complex First, Complex Ratio)[] factors;

    public TailCorrection(FadedWave wave, SpectrumNode[] nodes)
    {
        this.wave = wave;
        var (end, step) = (wave.OrbitEnd, 0);
        var endPhase = wave.PhaseAt(end).Phase;
        double Fall(SpectrumNode node) => endPhase - node.Phase - node.Omega * (end - node.Time);
        double Weight(SpectrumNode node) => Math.Clamp(node.Reach - 1 - Math.Sqrt(Math.Abs(Fall(node)) / Math.PI), 0, 1);

        var near = nodes[(Array.FindLastIndex(nodes, node => Weight(node) == 0) + 1)..];
        var furthest = near is [var lowest, .., var highest] ? wave.PhaseAt(wave.End).Omega - lowest.Omega + highest.Spread : 0;
        samples = new (Complex, Vector3D, Vector3D)[(int)(1.3 * furthest * (wave.End - end) / Math.Tau) + 1];
        interval = (wave.End - end) / samples.Length;
        for (var n = 0; n < samples.Length; n++)
        {
            var (amplitude, phase, x, y) = wave.At(end + (n + 0.5) * interval, ref step);
            samples[n] = (Complex.FromPolarCoordinates(amplitude * interval, endPhase - phase), x, y);
        }

        factors = Array.ConvertAll(
            near,
            node => (
                Complex.FromPolarCoordinates(Weight(node), node.Omega * interval / 2 - Fall(node)),
                Complex.FromPolarCoordinates(1, node.Omega * interval)
            )
        );
    }

    /// <summary>Adds it to the Fourier integrals at the nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(in DetectorView view, Span<Complex> integrals)
    {
        // Λ is quadratic in m, so a central difference along dm/dt is its exact derivative.
        var (x, y, xRate, yRate) = wave.LastPlane;
        var last = view.Modulation(x, y);
        var ahead = view.Modulation(x + interval * xRate, y + interval * yRate);
        var behind = view.Modulation(x + -interval * xRate, y + -interval * yRate);
        var turn = last == 0 ? 0 : ((ahead - behind) / last).Imaginary / 2;
        var (continued, ratio) = (last * Complex.FromPolarCoordinates(1, turn / 2), Complex.FromPolarCoordinates(1, turn));
        using var scratch = new Scratch<Complex>(samples.Length);
        var differences = scratch.Span;
        for (var n = 0; n < samples.Length; n++, continued *= ratio)
        {
            differences[n] = samples[n].Chirp * (continued - view.Modulation(samples[n].X, samples[n].Y));
        }

        // Horner's rule, with the nodes in the inner loop, since they do not wait for one another.
        using var sums = new Scratch<Complex>(factors.Length);
        sums.Span.Clear();
        for (var n = samples.Length - 1; n >= 0; n--)
        {
            for (var k = 0; k < factors.Length; k++)
            {
                sums.Span[k] = sums.Span[k] * factors[k].Ratio + differences[n];
            }
        }

        for (var k = 0; k < factors.Length; k++)
        {
            integrals[^(factors.Length - k)] += factors[k].First * sums.Span[k];
        }
    }
}
