using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>The residual in double precision, one node in each lane. Every overlap that a search reports comes from here.</summary>
internal sealed class ExactResidual<TLanes>(NodeTable nodes, ChirpPhase carrier) : ICorrelator
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly ComplexNodes values = new(nodes.Count);
    private readonly Aligned<double> phases = new(nodes.Count);
    private readonly Vector2[] rounded = new Vector2[nodes.Count];

    /// <summary>−φ/2π of one template at a vector of nodes.</summary>
    private interface ITemplate
    {
        TLanes Turns(int vector);
    }

    /// <summary>√(Σ|rⱼ|²/wⱼ), which is 1 for a signal. It bounds Σ|rⱼ|, and scales every error bound.</summary>
    public double Norm { get; private set; }

    public void Load(ReadOnlySpan<Complex> data)
    {
        values.Load(data);
        Measure();
    }

    /// <summary>Multiplies the residual by the conjugate of a factor at each node.</summary>
    public void Scale(ReadOnlySpan<Complex> factors)
    {
        Span<double> re = values.Real.Span,
            im = values.Imaginary.Span;
        for (var j = 0; j < factors.Length; j++)
        {
            var scaled = new Complex(re[j], im[j]) * Complex.Conjugate(factors[j]);
            (re[j], im[j]) = (scaled.Real, scaled.Imaginary);
        }

        Measure();
    }

    /// <summary>The residual in single precision, for the scans, and its sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Vector2> Round(out Vector2 total)
    {
        Span<double> re = values.Real.Span,
            im = values.Imaginary.Span;
        var parts = MemoryMarshal.Cast<Vector2, float>(rounded.AsSpan());
        for (var j = 0; j < parts.Length / 2; j++)
        {
            parts[2 * j] = (float)re[j];
            parts[2 * j + 1] = (float)im[j];
        }

        total = new Vector2((float)Sum(values.Real.As<TLanes>()), (float)Sum(values.Imaginary.As<TLanes>()));
        return rounded;
    }

    public Complex Correlate(Chirp chirp, double b) =>
        Correlate(new ChirpLanes(nodes, chirp.Reference + Oscillation.AsChirp(b) - carrier, chirp.Tc));

    public double Overlap(Oscillation oscillation) => Correlate(new OscillationLanes(nodes, oscillation)).Magnitude;

    /// <summary>The overlaps of a spike and of its opposite, which share their sines and cosines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Same, double Opposite) Overlaps(Spike spike)
    {
        var (even, odd) = Sums(new SpikeLanes(nodes, spike));
        return ((even + Complex.ImaginaryOne * odd).Magnitude, (even - Complex.ImaginaryOne * odd).Magnitude);
    }

    public void Remove(Chirp chirp) => Remove(new ChirpLanes(nodes, chirp.Reference - carrier, chirp.Tc));

    public void Remove(Oscillation oscillation) => Remove(new OscillationLanes(nodes, oscillation));

    public void Remove(Spike spike) => Remove(new SpikeLanes(nodes, spike));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(ReadOnlySpan<TLanes> vectors)
    {
        TLanes sum = default;
        foreach (var value in vectors)
        {
            sum += value;
        }

        return TLanes.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure()
    {
        Span<TLanes> reLanes = values.Real.As<TLanes>(),
            imLanes = values.Imaginary.As<TLanes>(),
            inverseWeights = nodes.InverseWeights.As<TLanes>();
        TLanes sum = default;
        for (var v = 0; v < reLanes.Length; v++)
        {
            sum = TLanes.MultiplyAdd(new ComplexLanes<TLanes, double>(reLanes[v], imLanes[v]).Power, inverseWeights[v], sum);
        }

        Norm = Math.Sqrt(TLanes.Sum(sum));
    }

    private Complex Correlate<TTemplate>(TTemplate template)
        where TTemplate : ITemplate, allows ref struct
    {
        var (even, odd) = Sums(template);
        return even + Complex.ImaginaryOne * odd;
    }

    /// <summary>The residual summed against the real and the imaginary part of exp(−iφ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Complex Even, Complex Odd) Sums<TTemplate>(TTemplate template)
        where TTemplate : ITemplate, allows ref struct
    {
        Span<TLanes> re = values.Real.As<TLanes>(),
            im = values.Imaginary.As<TLanes>();
        var turns = TurnsOf(template);
        ComplexLanes<TLanes, double> even = default,
            odd = default;
        for (var v = 0; v < re.Length; v++)
        {
            var conjugate = ComplexLanes<TLanes, double>.Phasor(turns[v]);
            var r = new ComplexLanes<TLanes, double>(re[v], im[v]);
            even = even.Plus(r, conjugate.Re);
            odd = odd.Plus(r, conjugate.Im);
        }

        return (new Complex(TLanes.Sum(even.Re), TLanes.Sum(even.Im)), new Complex(TLanes.Sum(odd.Re), TLanes.Sum(odd.Im)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove<TTemplate>(TTemplate template)
        where TTemplate : ITemplate, allows ref struct
    {
        Span<TLanes> re = values.Real.As<TLanes>(),
            im = values.Imaginary.As<TLanes>();
        var turns = TurnsOf(template);
        for (var v = 0; v < re.Length; v++)
        {
            var r = new ComplexLanes<TLanes, double>(re[v], im[v]) * ComplexLanes<TLanes, double>.Phasor(turns[v]);
            re[v] = r.Re;
            im[v] = r.Im;
        }
    }

    /// <summary>A pass of its own: two short chains of dependent instructions overlap better than one long one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<TLanes> TurnsOf<TTemplate>(TTemplate template)
        where TTemplate : ITemplate, allows ref struct
    {
        var turns = phases.As<TLanes>();
        for (var v = 0; v < turns.Length; v++)
        {
            turns[v] = template.Turns(v);
        }

        return turns;
    }

    private readonly ref struct ChirpLanes(NodeTable nodes, ChirpPhase phase, double tc) : ITemplate
    {
        private readonly ReadOnlySpan<TLanes> frequencies = nodes.Frequencies.As<TLanes>();
        private readonly ReadOnlySpan<TLanes> roots = nodes.InverseCubeRoots.As<TLanes>();
        private readonly ReadOnlySpan<TLanes> cubeRoots = nodes.CubeRoots.As<TLanes>();
        private readonly ReadOnlySpan<TLanes> logarithms = nodes.Logarithms.As<TLanes>();
        private readonly bool hasHigherTerms = !phase.Higher.IsZero;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes Turns(int vector)
        {
            var radians = PhaseLanes<TLanes>.Chirp(phase, roots[vector]);
            if (hasHigherTerms)
            {
                radians += PhaseLanes<TLanes>.Higher(phase.Higher, cubeRoots[vector], logarithms[vector]);
            }

            return radians * TLanes.Of(-1 / Math.Tau) - frequencies[vector] * TLanes.Of(tc);
        }
    }

    private readonly ref struct OscillationLanes(NodeTable nodes, Oscillation oscillation) : ITemplate
    {
        private readonly ReadOnlySpan<TLanes> coordinates = nodes.Coordinates.As<TLanes>();
        private readonly double b = oscillation.B / Math.Tau;
        private readonly double c = -oscillation.C / Math.Tau;
        private readonly double delta = oscillation.Delta / Math.Tau;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes Turns(int vector)
        {
            var cosine = ComplexLanes<TLanes, double>.Phasor(TLanes.MultiplyAdd(coordinates[vector], TLanes.Of(b), TLanes.Of(delta))).Re;
            return cosine * TLanes.Of(c);
        }
    }

    private readonly ref struct SpikeLanes(NodeTable nodes, Spike spike) : ITemplate
    {
        private readonly ReadOnlySpan<TLanes> frequencies = nodes.Frequencies.As<TLanes>();
        private readonly double centre = spike.F0;
        private readonly double sigma = spike.Sigma;
        private readonly double halfSign = spike.Epsilon / 2.0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TLanes Turns(int vector) =>
            PhaseLanes<TLanes>.SpikeDepth(frequencies[vector] - TLanes.Of(centre), sigma, out _, out _) * TLanes.Of(halfSign);
    }
}
