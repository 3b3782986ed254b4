using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Numerics.Transforms;

/// <summary>
/// X[k] = Σ x[l]·exp(−2πi·kl/n) for a power of two n, in place, with an independent transform in each lane. Batching
/// needs no shuffles, so it runs at full vector width, which no managed FFT library does.
/// </summary>
internal sealed class BatchFft<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly Vector2[] twiddles;

    public BatchFft(int length)
    {
        Length = length;

        // A butterfly's highest twiddle is 3·l, with l below a quarter of the length.
        twiddles = new Vector2[length * 3 / 4];
        for (var k = 0; k < twiddles.Length; k++)
        {
            var (sin, cos) = double.SinCosPi(-2.0 * k / length);
            twiddles[k] = new Vector2((float)cos, (float)sin);
        }
    }

    public int Length { get; }

    /// <summary>Where <see cref="Transform"/> leaves X[k]: at k with its bits reversed.</summary>
    public int PositionOf(int k)
    {
        var position = 0;
        for (var bit = 1; bit < Length; bit *= 2)
        {
            position = 2 * position + ((k & bit) == 0 ? 0 : 1);
        }

        return position;
    }

    /// <summary>Decimation in frequency, two stages at a time, depth first so that the later stages work in cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Span<ComplexLanes<TLanes, float>> x)
    {
        var quarter = x.Length / 4;
        var stride = Length / x.Length;
        for (var l = 0; l < quarter; l++)
        {
            var even0 = x[l] + x[l + 2 * quarter];
            var odd0 = x[l] - x[l + 2 * quarter];
            var even1 = x[l + quarter] + x[l + 3 * quarter];
            var odd1 = x[l + quarter] - x[l + 3 * quarter];
            x[l] = even0 + even1;
            x[l + quarter] = (even0 - even1) * Twiddle(2 * l * stride);
            x[l + 2 * quarter] = odd0.MinusI(odd1) * Twiddle(l * stride);
            x[l + 3 * quarter] = odd0.PlusI(odd1) * Twiddle(3 * l * stride);
        }

        if (quarter > 4)
        {
            for (var part = 0; part < 4; part++)
            {
                Transform(x.Slice(part * quarter, quarter));
            }
        }
        else if (quarter == 4)
        {
            TransformFours(x);
        }
        else
        {
            TransformPairs(x);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransformFours(Span<ComplexLanes<TLanes, float>> x)
    {
        for (var l = 0; l < x.Length; l += 4)
        {
            var even0 = x[l] + x[l + 2];
            var odd0 = x[l] - x[l + 2];
            var even1 = x[l + 1] + x[l + 3];
            var odd1 = x[l + 1] - x[l + 3];
            x[l] = even0 + even1;
            x[l + 1] = even0 - even1;
            x[l + 2] = odd0.MinusI(odd1);
            x[l + 3] = odd0.PlusI(odd1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TransformPairs(Span<ComplexLanes<TLanes, float>> x)
    {
        for (var l = 0; l < x.Length; l += 2)
        {
            var difference = x[l] - x[l + 1];
            x[l] += x[l + 1];
            x[l + 1] = difference;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexLanes<TLanes, float> Twiddle(int k) => ComplexLanes<TLanes, float>.Of(twiddles[k].X, twiddles[k].Y);
}
