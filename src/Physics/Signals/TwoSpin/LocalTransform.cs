using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>The Fourier integrals of a wave's five components, each over only the time when the wave is near its frequency.</summary>
/// <remarks>
/// The integrand is A·mⁱ·mʲ·exp(iθ), with θ = ωt − 2Φ. Write θ as its peak less πζ², so that ζ counts Fresnel zones from the
/// stationary point. Beyond the zones to which precession's sidebands reach, the integrand only oscillates, and a smooth window
/// in ζ removes it without changing the integral. What is left is narrow in frequency, so the trapezoidal rule needs few samples,
/// however long the signal is. Unlike stationary phase, this assumes nothing about how slowly the amplitude changes.
/// </remarks>
internal static class LocalTransform<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // Nodes share their samples while they lie within a window's reach, and within this ratio of frequencies.
    private const double WidestGroup = 1.4;

    // The sampling rate is the highest that is needed at the ends of this many equal parts of a group's time.
    private const int Probes = 8;

    // A sample's numbers: the turns of θ and their slope in ω, and the real and imaginary parts of the components.
    private const int Rows = 2 + 2 * Spectra.Components;

    /// <summary>Writes the integrals for each node in turn, with the peak of θ left out.</summary>
    public static void Compute(FadedWave wave, ReadOnlySpan<SpectrumNode> nodes, Span<Complex> integrals)
    {
        while (!nodes.IsEmpty)
        {
            var reach = nodes[0].Reach * nodes[0].Zone;
            var (highest, count) = (Math.Min(nodes[0].Omega + reach, WidestGroup * nodes[0].Omega), 1);
            while (count < nodes.Length && nodes[count].Omega <= highest)
            {
                count++;
            }

            ComputeGroup(wave, nodes[..count], integrals);
            nodes = nodes[count..];
            integrals = integrals[(Spectra.Components * count)..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ComputeGroup(FadedWave wave, ReadOnlySpan<SpectrumNode> nodes, Span<Complex> integrals)
    {
        var (first, last, middle, reach, spread) = (nodes[0], nodes[^1], nodes[nodes.Length / 2], 0.0, 0.0);
        foreach (var node in nodes)
        {
            (reach, spread) = (Math.Max(reach, node.Reach), Math.Max(spread, node.Spread));
        }

        // Nothing within a window may be as far from its node's frequency as the sampling rate, or it would alias onto it.
        var clock = new Clock(wave.OrbitEnd, wave.End - wave.OrbitEnd);
        var (from, to) = (clock.Of(Edge(wave, first, reach, wave.Start)), clock.Of(Edge(wave, last, reach, wave.End)));
        var rate = 0.0;
        for (var probe = 0; probe <= Probes; probe++)
        {
            var (time, pace) = clock.At(Math.Exp(from + (to - from) * probe / Probes));
            var omega = wave.PhaseAt(time).Omega;
            rate = Math.Max(rate, (Math.Max(last.Omega - omega, omega - first.Omega) + spread + last.Zone) * pace / Math.Tau);
        }

        var vectors = (int)(rate * (to - from) / TLanes.Count) + 2;
        var interval = (to - from) / (vectors * TLanes.Count);
        using var scratch = new Scratch<TLanes>(Rows * vectors);
        Sample(wave, middle, clock, from + interval / 2, interval, MemoryMarshal.Cast<TLanes, float>(scratch.Span));
        for (var k = 0; k < nodes.Length; k++)
        {
            var peak = (nodes[k].Omega * (nodes[k].Time - middle.Time) - (nodes[k].Phase - middle.Phase)) / Math.Tau;
            Integrate(scratch.Span, nodes[k].Omega - middle.Omega, peak, reach, integrals[(Spectra.Components * k)..]);
        }
    }

    /// <summary>The time at which a node's window ends, on the side of <paramref name="limit"/> and not beyond it.</summary>
    private static double Edge(FadedWave wave, in SpectrumNode node, double zones, double limit)
    {
        // Newton's method: the fall of θ is convex, so every guess after the first lies outside the window.
        var (low, high) = (Math.Min(node.Time, limit), Math.Max(node.Time, limit));
        var time = Math.Clamp(node.Time + Math.CopySign(zones * Math.Sqrt(Math.Tau / node.Sweep), limit - node.Time), low, high);
        for (var round = 0; round < 6; round++)
        {
            var (phase, omega) = wave.PhaseAt(time);
            var fall = phase - node.Phase - node.Omega * (time - node.Time);
            time = Math.Clamp(time + (Math.PI * zones * zones - fall) / (omega - node.Omega), low, high);
        }

        return time;
    }

    /// <summary>Times and phases are counted from a node of the group, so that single precision is enough for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sample(FadedWave wave, in SpectrumNode origin, Clock clock, double from, double interval, Span<float> samples)
    {
        var (lanes, step, growth, ratio) = (TLanes.Count, 0, Math.Exp(from), Math.Exp(interval));
        for (var n = 0; n < samples.Length / Rows; n++, growth *= ratio)
        {
            var (time, pace) = clock.At(growth);
            var (amplitude, phase, x, y) = wave.At(time, ref step);
            var (re, im) = (amplitude * pace * interval * x, amplitude * pace * interval * y);
            var column = samples[(n / lanes * Rows * lanes + n % lanes)..];
            column[0] = (float)((origin.Omega * (time - origin.Time) - (phase - origin.Phase)) / Math.Tau);
            column[lanes] = (float)((time - origin.Time) / Math.Tau);
            Store(column[(2 * lanes)..], re.X, im.X, x.X, y.X);
            Store(column[(4 * lanes)..], re.Y, im.Y, x.Y, y.Y);
            Store(column[(6 * lanes)..], re.X, im.X, x.Y, y.Y);
            Store(column[(8 * lanes)..], re.X, im.X, x.Z, y.Z);
            Store(column[(10 * lanes)..], re.Y, im.Y, x.Z, y.Z);
        }
    }

    /// <summary>Stores (a + ib)·(c + id).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Span<float> column, double a, double b, double c, double d) =>
        (column[0], column[TLanes.Count]) = ((float)(a * c - b * d), (float)(a * d + b * c));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Integrate(ReadOnlySpan<TLanes> samples, double offset, double peak, double reach, Span<Complex> integrals)
    {
        var (zero, one) = (TLanes.Of(0), TLanes.Of(1));
        var (slope, top) = (TLanes.Of((float)offset), TLanes.Of((float)peak));
        var (edge, steepness) = (TLanes.Of((float)reach), TLanes.Of((float)(1 / SpectrumNode.Taper)));
        var parts = MemoryMarshal.Cast<TLanes, ComplexLanes<TLanes, float>>(samples);
        ComplexLanes<TLanes, float> xx = default, yy = default, xy = default, xz = default, yz = default;
        for (var n = 0; n < parts.Length; n += Rows / 2)
        {
            var sample = parts.Slice(n, Rows / 2);
            var turns = TLanes.MultiplyAdd(sample[0].Im, slope, sample[0].Re) - top;

            // The window is the step 35x⁴ − 84x⁵ + 70x⁶ − 20x⁷, which has three continuous derivatives.
            var x = TLanes.Max(zero, one - TLanes.Max(zero, one - (edge - TLanes.Sqrt(TLanes.Abs(turns + turns))) * steepness));
            var cubic = TLanes.MultiplyAdd(x, TLanes.MultiplyAdd(x, TLanes.Of(-20), TLanes.Of(70)), TLanes.Of(-84));
            var factor = ComplexLanes<TLanes, float>.Phasor(turns) * (x * x * (x * x) * TLanes.MultiplyAdd(x, cubic, TLanes.Of(35)));
            xx += factor * sample[1];
            yy += factor * sample[2];
            xy += factor * sample[3];
            xz += factor * sample[4];
            yz += factor * sample[5];
        }

        (integrals[0], integrals[1], integrals[2], integrals[3], integrals[4]) = (Sum(xx), Sum(yy), Sum(xy), Sum(xz), Sum(yz));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Sum(ComplexLanes<TLanes, float> lanes) => new(TLanes.Sum(lanes.Re), TLanes.Sum(lanes.Im));

    /// <summary>Samples are evenly spaced in s, where t = centre + scale·sinh s. So they crowd at the orbit's end.</summary>
    private readonly record struct Clock(double Centre, double Scale)
    {
        public double Of(double time) => Math.Asinh((time - Centre) / Scale);

        /// <summary>t and dt/ds, from exp s.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (double Time, double Pace) At(double growth) =>
            (Centre + Scale / 2 * (growth - 1 / growth), Scale / 2 * (growth + 1 / growth));
    }
}
