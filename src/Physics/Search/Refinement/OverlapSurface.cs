using MathNet.Numerics.LinearAlgebra;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;
using static SpikyFunctions.Physics.Search.Refinement.TemplateParameters;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<double>;
using Phasors = SpikyFunctions.Physics.Numerics.Vectors.ComplexLanes<

    SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<double>,
    double
>;

namespace SpikyFunctions.Physics.Search.Refinement;

/// <summary>The overlap of some data with a whole template, as a function of all its parameters. An instance serves one thread.</summary>
/// <remarks>
/// Let sⱼ = dⱼ·exp(−iφⱼ), turned so that the overlap F = Σ Aⱼ·sⱼ is real, where A is the amplitude at norm one. Then
/// ∂F = Σ Aⱼ·Im sⱼ·∂φⱼ + Σ Re sⱼ·∂Aⱼ. The curvature is that of Gauss and Newton, which keeps only products of first derivatives.
/// </remarks>
internal sealed class OverlapSurface(NodeTable nodes, ChirpPhase carrier)
{
    private readonly ComplexNodes data = new(nodes.Count);
    private readonly ComplexNodes residual = new(nodes.Count);
    private readonly Aligned<double> phase = new(nodes.Count);
    private readonly Aligned<double> amplitude = new(nodes.Count);
    private Complex sum;
    private double amplitudeNorm;

    private int Vectors => phase.As<Lanes>().Length;

    public void Load(ReadOnlySpan<Complex> values) => data.Load(values);

    /// <summary>The overlap of the chirp (for 1 step), the oscillation too (2), and one more spike for each further step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Overlap(TemplateParameters template, int steps = int.MaxValue)
    {
        var (p, inspiral) = (template.Values, template.Chirp.Reference - carrier);
        Span<Lanes> f = nodes.Frequencies.As<Lanes>(),
            w = nodes.Weights.As<Lanes>(),
            phi = phase.As<Lanes>(),
            a = amplitude.As<Lanes>();
        var (hasAmplitude, c) = (template.Chirp.Amplitude is not null, steps > 1 ? p[C] : 0);
        Lanes power = default;
        FillChirp(phi, inspiral);
        for (var v = 0; v < phi.Length; v++)
        {
            phi[v] = phi[v] + f[v] * Lanes.Of(Math.Tau * p[Tc]) + Wave(v, p[B], p[Delta]).Re * Lanes.Of(c);
            a[v] = hasAmplitude ? Wave(v, p[AmplitudeB], p[AmplitudeDelta]).Re : Lanes.Of(1);
            power += w[v] * a[v] * a[v];
        }

        for (var i = 0; i < Math.Min(template.SpikeCount, steps - 2); i++)
        {
            var spike = template.SpikeAt(i);
            for (var v = 0; v < phi.Length; v++)
            {
                phi[v] -=
                    PhaseLanes<Lanes>.SpikeDepth(f[v] - Lanes.Of(spike.F0), spike.Sigma, out _, out _) * Lanes.Of(spike.Epsilon * Math.PI);
            }
        }

        amplitudeNorm = Math.Sqrt(Lanes.Sum(power));
        Span<Lanes> dataRe = data.Real.As<Lanes>(),
            dataIm = data.Imaginary.As<Lanes>(),
            re = residual.Real.As<Lanes>(),
            im = residual.Imaginary.As<Lanes>();
        Phasors total = default;
        for (var v = 0; v < phi.Length; v++)
        {
            var s = new Phasors(dataRe[v], dataIm[v]) * Phasors.Phasor(phi[v] * Lanes.Of(-1 / Math.Tau));
            (re[v], im[v], a[v]) = (s.Re, s.Im, a[v] * Lanes.Of(1 / amplitudeNorm));
            total = total.Plus(s, a[v]);
        }

        sum = new Complex(Lanes.Sum(total.Re), Lanes.Sum(total.Im));
        return sum.Magnitude;
    }

    /// <summary>The gradient, and the curvature (positive), at the whole template that <see cref="Overlap"/> was last given.</summary>
    /// <param name="template">That template.</param>
    /// <param name="softening">
    /// A spike's slope is infinite at its centre, which would pin f₀ to the nearest node. Nodes closer than this share of
    /// their spacing count as being that far away.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Gradient, Matrix<double> Curvature) Slopes(TemplateParameters template, double softening)
    {
        var (count, length) = (template.Values.Length, Vectors);
        using var scratch = new Scratch<Lanes>((count + 3) * length);
        var columns = scratch.Span;
        Span<Lanes> push = columns.Slice(count * length, length),
            pull = columns.Slice((count + 1) * length, length),
            stiffness = columns.Slice((count + 2) * length, length);
        Span<Lanes> re = residual.Real.As<Lanes>(),
            im = residual.Imaginary.As<Lanes>(),
            a = amplitude.As<Lanes>(),
            w = nodes.Weights.As<Lanes>();
        var turn = Phasors.Of(sum.Real / sum.Magnitude, -sum.Imaginary / sum.Magnitude);
        for (var v = 0; v < length; v++)
        {
            var s = new Phasors(re[v], im[v]) * turn;
            (push[v], pull[v]) = (s.Im * a[v], s.Re);

            // Nodes that are out of phase truly curve the other way. Leaving them out keeps every step uphill.
            stiffness[v] = Lanes.Max(s.Re * a[v], default);
        }

        Differentiate(template, softening, columns);
        var (gradient, curvature) = (new double[count], CreateMatrix.Dense<double>(count, count));
        var totalStiffness = Dot(stiffness, default);
        using var weighted = new Scratch<Lanes>(length);
        var present = template.Present();
        foreach (var k in present)
        {
            // The constant phase, and the amplitude's norm, follow each change: so the part of a column that they can undo is removed.
            var column = columns.Slice(k * length, length);
            var isPhase = k >= LogChirpMass;
            Multiply(weighted.Span, w, a);
            var undone = isPhase ? Dot(column, stiffness) / totalStiffness : Dot(column, weighted.Span);
            for (var v = 0; v < length; v++)
            {
                column[v] -= isPhase ? Lanes.Of(undone) : a[v] * Lanes.Of(undone);
            }

            gradient[k] = Dot(column, isPhase ? push : pull);
            Multiply(weighted.Span, column, isPhase ? stiffness : w);
            foreach (var l in present)
            {
                if (l <= k && (l >= LogChirpMass || !isPhase))
                {
                    var product = Dot(weighted.Span, columns.Slice(l * length, length));
                    curvature[k, l] = curvature[l, k] = product * (isPhase ? 1 : sum.Magnitude);
                }
            }
        }

        return (gradient, curvature);
    }

    /// <summary>Σ a·b, or Σ a where b is empty. Lengths are even, since nodes are padded to whole cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b)
    {
        Lanes even = default,
            odd = default;
        for (var v = 0; v < a.Length; v += 2)
        {
            even = Lanes.MultiplyAdd(a[v], b.IsEmpty ? Lanes.Of(1) : b[v], even);
            odd = Lanes.MultiplyAdd(a[v + 1], b.IsEmpty ? Lanes.Of(1) : b[v + 1], odd);
        }

        return Lanes.Sum(even + odd);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(Span<Lanes> product, ReadOnlySpan<Lanes> a, ReadOnlySpan<Lanes> b)
    {
        for (var v = 0; v < product.Length; v++)
        {
            product[v] = a[v] * b[v];
        }
    }

    /// <summary>Fills a column of ∂A or ∂φ for each parameter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(TemplateParameters template, double softening, Span<Lanes> columns)
    {
        var (p, chirp, length) = (template.Values, template.Chirp, Vectors);
        foreach (var (k, slope) in template.ChirpSlopes().Index())
        {
            FillChirp(columns.Slice((LogChirpMass + k) * length, length), slope);
        }

        Span<Lanes> f = nodes.Frequencies.As<Lanes>(),
            x = nodes.Coordinates.As<Lanes>();
        for (var v = 0; v < length; v++)
        {
            var wave = Wave(v, p[B], p[Delta]);
            var dimming = chirp.Amplitude is null ? default : Wave(v, p[AmplitudeB], p[AmplitudeDelta]).Im * Lanes.Of(-1 / amplitudeNorm);
            columns[AmplitudeB * length + v] = dimming * x[v];
            columns[AmplitudeDelta * length + v] = dimming;
            columns[Tc * length + v] = f[v] * Lanes.Of(Math.Tau);
            columns[B * length + v] = wave.Im * Lanes.Of(-p[C]) * x[v];
            columns[C * length + v] = wave.Re;
            columns[Delta * length + v] = wave.Im * Lanes.Of(-p[C]);
        }

        for (var i = 0; i < template.SpikeCount; i++)
        {
            var spike = template.SpikeAt(i);
            var least = Lanes.Of(Math.Sqrt(1 - Math.Pow(1 + spike.Sigma * softening * SpacingAt(spike.F0), -2)) + 1e-9);
            var own = columns.Slice((FirstSpike + 2 * i) * length, 2 * length);
            for (var v = 0; v < length; v++)
            {
                var d = f[v] - Lanes.Of(spike.F0);
                PhaseLanes<Lanes>.SpikeDepth(d, spike.Sigma, out var stretch, out var root);
                var slope = Lanes.Of(spike.Epsilon * Math.PI) / (stretch * stretch * stretch * Lanes.Max(root, least));
                own[v] = slope * Lanes.Of(-spike.Sigma);
                own[length + v] = slope * d;
            }
        }
    }

    private double SpacingAt(double frequency)
    {
        var f = nodes.Frequencies.Span[..nodes.Count];
        var at = f.BinarySearch(frequency);
        var above = Math.Clamp(at < 0 ? ~at : at, 1, f.Length - 1);
        return f[above] - f[above - 1];
    }

    /// <summary>A chirp's phase at every node. Inlined, it would use up its callers' budget for inlining.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FillChirp(Span<Lanes> phases, in ChirpPhase chirp)
    {
        Span<Lanes> u = nodes.InverseCubeRoots.As<Lanes>(),
            roots = nodes.CubeRoots.As<Lanes>(),
            logs = nodes.Logarithms.As<Lanes>();
        for (var v = 0; v < phases.Length; v++)
        {
            phases[v] = PhaseLanes<Lanes>.Chirp(chirp, u[v]);
        }

        if (!chirp.Higher.IsZero)
        {
            for (var v = 0; v < phases.Length; v++)
            {
                phases[v] += PhaseLanes<Lanes>.Higher(chirp.Higher, roots[v], logs[v]);
            }
        }
    }

    /// <summary>exp(i·(b·x + δ)) at a vector of nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Phasors Wave(int vector, double b, double delta) =>
        Phasors.Phasor(Lanes.MultiplyAdd(nodes.Coordinates.As<Lanes>()[vector], Lanes.Of(b / Math.Tau), Lanes.Of(delta / Math.Tau)));
}
