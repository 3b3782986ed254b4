using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>A site, the best of its times in radians, and its squared overlap there.</summary>
internal readonly record struct Peak(int Site, float Time, float Power);

/// <summary>Estimates the overlap of every site at every time, in single precision, one site in each lane. All threads share it.</summary>
/// <remarks>
/// A site's phase is a sum over the flat space's directions. Unlike the terms of Ψ these do not cancel, so they round well.
/// </remarks>
internal sealed class SiteScan<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Dimensions = FlatSpace.Dimensions;

    private readonly NonUniformFft<TLanes> transform;
    private readonly int count;
    private readonly float timeStep;

    // For each batch, a vector for each coordinate. For each node, −1/2π times each direction.
    private readonly Aligned<float> coordinates;
    private readonly float[] turns;

    public SiteScan(Quadrature quadrature, Placement placement, Aligned<double>[] directions, List<Site> sites)
    {
        (count, timeStep) = (sites.Count, (float)placement.Spacing);
        transform = new(quadrature.Map(f => f * placement.Spacing * placement.Flat.Time.Tc), placement.Times);
        coordinates = new((count + TLanes.Count - 1) / TLanes.Count * TLanes.Count * Dimensions);
        turns = new float[quadrature.Count * Dimensions];
        var table = coordinates.Span;
        for (var m = 0; m < count; m++)
        {
            var point = sites[m].Point;
            for (var k = 0; k < Dimensions; k++)
            {
                table[(m / TLanes.Count * Dimensions + k) * TLanes.Count + m % TLanes.Count] = point[k];
            }
        }

        for (var i = 0; i < turns.Length; i++)
        {
            turns[i] = (float)(directions[i % Dimensions].Span[i / Dimensions] / -Math.Tau);
        }
    }

    /// <summary>Lists the sites whose overlap is at least a share of the highest, best first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(ReadOnlySpan<Vector2> data, float share, List<Peak> peaks)
    {
        using var samples = new Scratch<ComplexLanes<TLanes, float>>(data.Length);
        using var overlaps = new Scratch<ComplexLanes<TLanes, float>>(transform.Count);
        peaks.Clear();
        var floor = 0f;
        for (var first = 0; first < count; first += TLanes.Count)
        {
            Dechirp(first / TLanes.Count, data, samples.Span);
            transform.Transform(samples.Span, overlaps.Span);
            TLanes highest = default;
            foreach (ref var overlap in overlaps.Span)
            {
                highest = TLanes.Max(highest, overlap.Power);
            }

            var powers = MemoryMarshal.Cast<TLanes, float>(new ReadOnlySpan<TLanes>(in highest));
            for (var lane = 0; lane < Math.Min(TLanes.Count, count - first); lane++)
            {
                if (powers[lane] >= floor)
                {
                    floor = Math.Max(floor, share * share * powers[lane]);
                    peaks.Add(new(first + lane, (BestTime(overlaps.Span, lane) - transform.Centre) * timeStep, powers[lane]));
                }
            }
        }

        peaks.RemoveAll(peak => peak.Power < floor);
        peaks.Sort(static (a, b) => a.Power != b.Power ? b.Power.CompareTo(a.Power) : a.Site.CompareTo(b.Site));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BestTime(ReadOnlySpan<ComplexLanes<TLanes, float>> overlaps, int lane)
    {
        var parts = MemoryMarshal.Cast<ComplexLanes<TLanes, float>, float>(overlaps);
        var (best, highest) = (0, 0f);
        for (var time = 0; time < overlaps.Length; time++)
        {
            var (re, im) = (parts[2 * time * TLanes.Count + lane], parts[(2 * time + 1) * TLanes.Count + lane]);
            if (re * re + im * im > highest)
            {
                (best, highest) = (time, re * re + im * im);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dechirp(int batch, ReadOnlySpan<Vector2> data, Span<ComplexLanes<TLanes, float>> samples)
    {
        var x = coordinates.As<TLanes>().Slice(batch * Dimensions, Dimensions);
        for (var j = 0; j < data.Length; j++)
        {
            var e = turns.AsSpan(j * Dimensions, Dimensions);
            var even = TLanes.MultiplyAdd(x[4], TLanes.Of(e[4]), x[6] * TLanes.Of(e[6]));
            var odd = TLanes.MultiplyAdd(x[5], TLanes.Of(e[5]), x[7] * TLanes.Of(e[7]));
            even = TLanes.MultiplyAdd(x[0], TLanes.Of(e[0]), TLanes.MultiplyAdd(x[2], TLanes.Of(e[2]), even));
            odd = TLanes.MultiplyAdd(x[1], TLanes.Of(e[1]), TLanes.MultiplyAdd(x[3], TLanes.Of(e[3]), odd));
            samples[j] = ComplexLanes<TLanes, float>.Phasor(even + odd) * ComplexLanes<TLanes, float>.Of(data[j].X, data[j].Y);
        }
    }
}
