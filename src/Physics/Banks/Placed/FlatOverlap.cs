using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Fast;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>
/// The overlap of data with any point of a <see cref="FlatSpace"/>, and its first two derivatives, one node in each lane.
/// </summary>
/// <param name="directions">At the nodes: the eight directions, and then that of time.</param>
/// <param name="origin">The origin's coordinates along them, counted from the carrier.</param>
/// <param name="nodes">How many nodes there are.</param>
internal sealed class FlatOverlap<TLanes>(Aligned<double>[] directions, (Vector512<double> Point, double Time) origin, int nodes)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    public const int Size = FlatSpace.Dimensions + 1;

    private readonly ComplexNodes data = new(nodes);
    private readonly ComplexNodes terms = new(nodes);
    private readonly Aligned<double> work = new(nodes);
    private readonly Vector2[] rounded = new Vector2[nodes];
    private Complex sum;

    /// <summary>The data with the last point divided out.</summary>
    public ComplexNodes Terms => terms;

    /// <summary>Takes new data, and returns them in single precision with the origin's phase divided out.</summary>
    public ReadOnlySpan<Vector2> Load(ReadOnlySpan<Complex> values)
    {
        data.Load(values);
        At(default, 0);
        Span<double> re = terms.Real.Span,
            im = terms.Imaginary.Span;
        for (var j = 0; j < rounded.Length; j++)
        {
            rounded[j] = new((float)re[j], (float)im[j]);
        }

        return rounded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(Vector512<double> point, double time)
    {
        var turns = work.As<TLanes>();
        turns.Clear();
        for (var k = 0; k < Size; k++)
        {
            var factor = TLanes.Of((k < FlatSpace.Dimensions ? point[k] + origin.Point[k] : time + origin.Time) / -Math.Tau);
            var direction = directions[k].As<TLanes>();
            for (var v = 0; v < turns.Length; v++)
            {
                turns[v] = TLanes.MultiplyAdd(direction[v], factor, turns[v]);
            }
        }

        Span<TLanes> dataRe = data.Real.As<TLanes>(),
            dataIm = data.Imaginary.As<TLanes>(),
            re = terms.Real.As<TLanes>(),
            im = terms.Imaginary.As<TLanes>();
        ComplexLanes<TLanes, double> total = default;
        for (var v = 0; v < turns.Length; v++)
        {
            var term = new ComplexLanes<TLanes, double>(dataRe[v], dataIm[v]) * ComplexLanes<TLanes, double>.Phasor(turns[v]);
            re[v] = term.Re;
            im[v] = term.Im;
            total += term;
        }

        sum = new(TLanes.Sum(total.Re), TLanes.Sum(total.Im));
        return sum.Magnitude;
    }

    /// <summary>
    /// The gradient of ln(overlap) at the last point, and minus the overlap's Hessian over the overlap. Call it once a point.
    /// </summary>
    /// <remarks>With each term over their sum written p + iq, these are Σ q·eₐ and Σ p·eₐ·e_b − (Σ p·eₐ)(Σ p·e_b).</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Differentiate(Span<double> gradient, Span<double> curvature)
    {
        Span<TLanes> p = terms.Real.As<TLanes>(),
            q = terms.Imaginary.As<TLanes>(),
            weighted = work.As<TLanes>();
        var inverse = 1 / sum;
        var scale = ComplexLanes<TLanes, double>.Of(inverse.Real, inverse.Imaginary);
        for (var v = 0; v < p.Length; v++)
        {
            var term = new ComplexLanes<TLanes, double>(p[v], q[v]) * scale;
            p[v] = term.Re;
            q[v] = term.Im;
        }

        Span<double> means = stackalloc double[Size];
        for (var a = 0; a < Size; a++)
        {
            var direction = directions[a].As<TLanes>();
            (gradient[a], means[a]) = (Dot(q, direction), Dot(p, direction));
            for (var v = 0; v < p.Length; v++)
            {
                weighted[v] = p[v] * direction[v];
            }

            for (var b = 0; b <= a; b++)
            {
                curvature[a * Size + b] = curvature[b * Size + a] = Dot(weighted, directions[b].As<TLanes>()) - means[a] * means[b];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<TLanes> a, ReadOnlySpan<TLanes> b)
    {
        TLanes total = default;
        for (var v = 0; v < a.Length; v++)
        {
            total = TLanes.MultiplyAdd(a[v], b[v], total);
        }

        return TLanes.Sum(total);
    }
}
