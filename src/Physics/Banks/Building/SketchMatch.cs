using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Numerics.Vectors;

using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>Compares one sketch with a batch, which has a sketch in each lane. <see cref="Sketcher"/> describes their fields.</summary>
/// <remarks>It never takes the wider lanes of AVX-512. The size of a batch shapes the bank, which workers must agree on.</remarks>
internal static class SketchMatch
{
    private const int Probes = Sketcher.Probes;

    /// <summary>Fits a line to the outlines' difference in phase.</summary>
    /// <returns>The distance, which near 0 is about √(2·mismatch); and the line's slope, which stands for a time shift.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Lanes Distance, Lanes Slope) Align(Sketcher nodes, ReadOnlySpan<float> sketch, ReadOnlySpan<Lanes> batch)
    {
        Lanes w = default, wx = default, wxx = default, wp = default, wpx = default, wpp = default, apart = default;
        for (var i = 0; i < Probes; i++)
        {
            var (own, x) = (Lanes.Of(sketch[i]), Lanes.Of(nodes.ProbeOffsets[i]));
            var (weight, gap, phase) = (own * batch[i], own - batch[i], batch[Probes + i] - Lanes.Of(sketch[Probes + i]));
            var (byX, byPhase) = (weight * x, weight * phase);
            (w, wx, wp, apart) = (w + weight, wx + byX, wp + byPhase, Lanes.MultiplyAdd(gap, gap, apart));
            (wxx, wpx, wpp) = (Lanes.MultiplyAdd(byX, x, wxx), Lanes.MultiplyAdd(byX, phase, wpx), Lanes.MultiplyAdd(byPhase, phase, wpp));
        }

        var (slope, variance) = LineFit<Lanes>.Of(w, wx, wxx, wp, wpx, wpp, floor: 1e-6f);
        return (Lanes.Sqrt(Lanes.MultiplyAdd(variance, Lanes.Of(MathF.Tau * MathF.Tau), apart)), slope);
    }

    /// <summary>1 less the overlap at the best phase, and at a time one step better than the slope's.</summary>
    /// <remarks>
    /// The step assumes the sharpest peak that the amplitudes allow. So it may fall short of the best time, but never claims too much.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Mismatch(Sketcher nodes, ReadOnlySpan<float> sketch, ReadOnlySpan<Lanes> batch, Lanes slope)
    {
        var own = sketch[Sketcher.OutlineFields..];
        var others = batch[Sketcher.OutlineFields..];
        ComplexLanes<Lanes, float> sum = default, moment = default;
        Lanes w = default, wx = default, wxx = default, end = Lanes.Min(others[^1], Lanes.Of(own[^1]));
        for (var (k, count) = (0, nodes.Nodes); k < count && nodes.Edges[k] < own[^1]; k++)
        {
            var inside = Lanes.Max(Lanes.Min((end - Lanes.Of(nodes.Edges[k])) * Lanes.Of(nodes.PerHertz[k]), Lanes.Of(1)), default);
            var (weight, x) = (others[k] * Lanes.Of(own[k]) * inside, Lanes.Of(nodes.Offsets[k]));
            var phasor = ComplexLanes<Lanes, float>.Phasor(others[count + k] - Lanes.MultiplyAdd(slope, x, Lanes.Of(own[count + k])));
            var byX = weight * x;
            (sum, moment) = (sum.Plus(phasor, weight), moment.Plus(phasor, byX));
            (w, wx, wxx) = (w + weight, wx + byX, Lanes.MultiplyAdd(byX, x, wxx));
        }

        var tiny = Lanes.Of(1e-9f);
        var (overlap, curvature) = (Lanes.Sqrt(sum.Power) + tiny, Lanes.Max(wxx - wx * wx / (w + tiny), default) + Lanes.Of(1e-5f));
        var rise = moment.TimesConjugateOf(sum).Im / overlap;
        return Lanes.Of(1) - overlap - rise * rise / (curvature + curvature);
    }
}
