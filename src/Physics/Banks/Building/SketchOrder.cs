using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>Sorts sketches so that each run of a batch, of a batch of batches, and so on, lies close together.</summary>
/// <remarks>
/// It halves them again and again, across the line between two that lie far apart. That line is weighted by those two, since no one
/// metric holds for both light binaries and heavy ones.
/// </remarks>
internal sealed class SketchOrder(Sketcher nodes, Aligned<float> rows)
{
    private const int Probes = Sketcher.Probes;
    private const int Fields = Sketcher.OutlineFields;

    /// <summary>The two are sought among this many.</summary>
    private const int Samples = 6;

    private readonly float[] direction = new float[Fields];

    public int[] Of(int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        Halve(order, new float[count]);
        return order;
    }

    /// <summary>Hoare's selection: afterwards no key before the place is above any key from it on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Part(Span<float> keys, Span<int> items, int place)
    {
        for (var (low, high) = (0, keys.Length - 1); low < high;)
        {
            var (pivot, i, j) = (keys[place], low, high);
            while (i <= j)
            {
                if (keys[i] < pivot)
                {
                    i++;
                }
                else if (keys[j] > pivot)
                {
                    j--;
                }
                else
                {
                    (keys[i], keys[j], items[i], items[j]) = (keys[j], keys[i], items[j], items[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < place ? i : low, place < i ? j : high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Halve(Span<int> order, Span<float> keys)
    {
        var run = Lanes.Count;
        if (order.Length <= run)
        {
            return;
        }

        var end = Furthest(order, order[0]);
        Difference(end, Furthest(order, end));
        var along = MemoryMarshal.Cast<float, Lanes>(direction);
        for (var i = 0; i < order.Length; i++)
        {
            var outline = MemoryMarshal.Cast<float, Lanes>(OutlineOf(order[i]));
            Lanes sum = default;
            for (var j = 0; j < along.Length; j++)
            {
                sum = Lanes.MultiplyAdd(outline[j], along[j], sum);
            }

            keys[i] = Lanes.Sum(sum);
        }

        while (run * Lanes.Count < order.Length)
        {
            run *= Lanes.Count;
        }

        var half = (order.Length + run - 1) / run / 2 * run;
        Part(keys, order, half);
        Halve(order[..half], keys[..half]);
        Halve(order[half..], keys[half..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> OutlineOf(int row) => rows.Span.Slice(row * nodes.Fields, Fields);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Furthest(Span<int> order, int from)
    {
        var (furthest, largest) = (from, 0f);
        for (var sample = 1; sample <= Samples; sample++)
        {
            var other = order[(order.Length - 1) * sample / Samples];
            (furthest, largest) = Difference(from, other) is var square && square > largest ? (other, square) : (furthest, largest);
        }

        return furthest;
    }

    /// <summary>Aims the direction from one outline to another, at their best time and phase. Returns its squared length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Difference(int first, int second)
    {
        var a = OutlineOf(first);
        var b = OutlineOf(second);
        float w = 1e-20f, wx = 0, wxx = 0, wp = 0, wpx = 0, square = 0;
        for (var i = 0; i < Probes; i++)
        {
            var (weight, x, phase) = (a[i] * b[i], nodes.ProbeOffsets[i], a[Probes + i] - b[Probes + i]);
            (w, wx, wxx, wp, wpx) = (w + weight, wx + weight * x, wxx + weight * x * x, wp + weight * phase, wpx + weight * x * phase);
        }

        var (slope, scale) = ((wpx - wx * wp / w) / (wxx - wx * wx / w + 1e-6f * w), MathF.Tau * MathF.Tau / w);
        var level = (wp - slope * wx) / w;
        for (var i = 0; i < Probes; i++)
        {
            var rest = a[Probes + i] - b[Probes + i] - level - slope * nodes.ProbeOffsets[i];
            (direction[i], direction[Probes + i]) = (a[i] - b[i], scale * a[i] * b[i] * rest);
            square += direction[i] * direction[i] + direction[Probes + i] * rest;
        }

        return square;
    }
}
