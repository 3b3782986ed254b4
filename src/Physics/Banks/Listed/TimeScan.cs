using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>
/// Finds the peaks in time of a template in each lane. Each has a range of t_c of its own, which is empty for an idle lane.
/// </summary>
internal static class TimeScan<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    /// <summary>Two times on each side of a range, so that a peak at its end has neighbours.</summary>
    public const int SpareTimes = 5;

    /// <summary>The transform that covers the longest range, and the t_c about which each lane's samples are to be taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (NonUniformFft<TLanes> Transform, TLanes Centre) Plan(NodeSets sets, NodeSet nodes, double step, TLanes start, TLanes end)
    {
        // The transform takes two thirds as many times as its FFT has points.
        var times = (int)(ArrivalTimeBounds<TLanes>.Largest(end - start) / step) + SpareTimes;
        times = ((int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(32, 3 * times / 2 + 2)) - 2) * 2 / 3;
        return (sets.Transform<TLanes>(nodes, step, times), TLanes.IfAtMost(start, end, (start + end) * TLanes.Of(0.5f)));
    }

    /// <summary>
    /// Adds each lane's two highest peaks that lie above a floor. The first lane's template is at <paramref name="place"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPeaks(
        NonUniformFft<TLanes> transform,
        ReadOnlySpan<ComplexLanes<TLanes, float>> samples,
        int firstNode,
        (TLanes Start, TLanes End, double Step) range,
        float floor,
        int place,
        List<Candidate> found
    )
    {
        var ((start, end, step), times) = (range, transform.Count);
        using var overlaps = new Scratch<ComplexLanes<TLanes, float>>(times);
        using var powers = new Scratch<TLanes>(times);
        transform.Transform(samples, firstNode, overlaps.Span);
        TLanes highest = default;
        for (var k = 0; k < times; k++)
        {
            highest = TLanes.Max(highest, powers.Span[k] = overlaps.Span[k].Power);
        }

        // A peak between two times is up to a tenth higher than both.
        var lowest = 0.8f * floor * floor;
        highest = TLanes.IfAtMost(start, end, highest);
        var (centre, steps) = ((start + end) * TLanes.Of(0.5f), (end - start) * TLanes.Of((float)(0.5 / step)));
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            if (ArrivalTimeBounds<TLanes>.Lanes(highest)[lane] <= lowest)
            {
                continue;
            }

            var half = (int)ArrivalTimeBounds<TLanes>.Lanes(steps)[lane] + 2;
            var (from, to) = (Math.Max(1, transform.Centre - half), Math.Min(times - 2, transform.Centre + half));
            var (best, second) = Peaks(MemoryMarshal.Cast<TLanes, float>(powers.Span)[lane..], from, to, lowest);
            foreach (var peak in (ReadOnlySpan<Vector2>)[best, second])
            {
                if (peak.Y > floor)
                {
                    found.Add(
                        new(place + lane, ArrivalTimeBounds<TLanes>.Lanes(centre)[lane] + (peak.X - transform.Centre) * step, peak.Y)
                    );
                }
            }
        }
    }

    /// <summary>A lane's two highest peaks, as a position among the times and a height, from the parabola through each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector2 Best, Vector2 Second) Peaks(ReadOnlySpan<float> powers, int first, int last, float floor)
    {
        Vector2 best = default, second = default;
        for (var k = first; k <= last; k++)
        {
            var power = powers[k * TLanes.Count];
            if (power < floor || power < powers[(k - 1) * TLanes.Count] || power <= powers[(k + 1) * TLanes.Count])
            {
                continue;
            }

            var (before, after) = (MathF.Sqrt(powers[(k - 1) * TLanes.Count]), MathF.Sqrt(powers[(k + 1) * TLanes.Count]));
            var top = MathF.Sqrt(power);
            var shift = (after - before) / (2 * Math.Max(2 * top - before - after, 1e-20f));
            var peak = new Vector2(k + shift, top + shift * (after - before) / 4);
            (best, second) = peak.Y > best.Y ? (peak, best) : (best, peak.Y > second.Y ? peak : second);
        }

        return (best, second);
    }
}
