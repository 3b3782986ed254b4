namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>
/// Sorts points so that each run of a few lies close together, by halving them again and again along their longest extent.
/// </summary>
internal static class Likeness
{
    /// <param name="points">Their coordinates, point by point.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="run">The length of the runs.</param>
    public static int[] Order(float[] points, int count, int run)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        Halve(points, points.Length / count, order, new float[count], run);
        return order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Normalise(Span<float> vector)
    {
        var scale = 1 / MathF.Sqrt(Dot(vector, vector) + 1e-36f);
        foreach (ref var value in vector)
        {
            value *= scale;
        }
    }

    /// <summary>Takes a vector's part along a unit vector out of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Remove(Span<float> vector, ReadOnlySpan<float> direction)
    {
        var part = Dot(vector, direction);
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] -= part * direction[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        var sum = 0f;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Halve(float[] points, int dimensions, Span<int> order, Span<float> keys, int run)
    {
        if (order.Length <= run)
        {
            return;
        }

        // The point furthest from any other is near an end. Distances from it then rise along the longest extent.
        var from = order[0];
        for (var round = 0; round < 2; round++)
        {
            var (origin, furthest) = (from * dimensions, -1f);
            for (var i = 0; i < order.Length; i++)
            {
                keys[i] = SquaredDistance(points.AsSpan(order[i] * dimensions, dimensions), points.AsSpan(origin, dimensions));
                (from, furthest) = keys[i] > furthest ? (order[i], keys[i]) : (from, furthest);
            }
        }

        keys.Sort(order);
        var half = (order.Length / run + 1) / 2 * run;
        Halve(points, dimensions, order[..half], keys[..half], run);
        Halve(points, dimensions, order[half..], keys[half..], run);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float SquaredDistance(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        Vector4 sum = default;
        for (var i = 0; i < a.Length; i += 4)
        {
            var difference = new Vector4(a[i..]) - new Vector4(b[i..]);
            sum += difference * difference;
        }

        return Vector4.Sum(sum);
    }
}
