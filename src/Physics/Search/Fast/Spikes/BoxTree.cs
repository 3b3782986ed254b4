namespace SpikyFunctions.Physics.Search.Fast.Spikes;

/// <summary>
/// A binary tree over sorted frequencies in which every box has four slots. A leaf's slots are four of the frequencies
/// themselves. A parent's are the Chebyshev points of its range, which stand in for all that it holds whenever the
/// function in question is smooth there. Leaves come first, and every parent after its children.
/// </summary>
internal sealed class BoxTree
{
    /// <summary>Four, so that the weights of a box's slots fill one <see cref="Vector4"/>.</summary>
    public const int Slots = 4;

    private static readonly double[] ChebyshevPoints = [.. Enumerable.Range(0, Slots).Select(k => -double.CosPi((k + 0.5) / Slots))];

    private readonly double[] positions;

    public BoxTree(ReadOnlySpan<double> frequencies)
    {
        Leaves = (frequencies.Length + Slots - 1) / Slots;
        Boxes = new Box[2 * Leaves - 1];
        positions = new double[Boxes.Length * Slots];

        // The last leaf's spare slots repeat the last frequency, so that they do not widen its box.
        positions.AsSpan().Fill(frequencies[^1]);
        frequencies.CopyTo(positions);
        Interpolation = new Vector4[positions.Length];
        var parents = 0;
        Root = Build(0, Leaves, ref parents);
    }

    public int Leaves { get; }

    public int Root { get; }

    public Box[] Boxes { get; }

    /// <summary>For each slot, the Lagrange weights of its parent's four slots at its position.</summary>
    public Vector4[] Interpolation { get; }

    public double Position(int box, int slot) => positions[box * Slots + slot];

    private int Build(int firstLeaf, int leaves, ref int parents)
    {
        var (low, high) = (Position(firstLeaf, 0), Position(firstLeaf + leaves - 1, Slots - 1));
        if (leaves == 1)
        {
            Boxes[firstLeaf] = new Box(low, high, -1, -1);
            return firstLeaf;
        }

        var (left, right) = (Build(firstLeaf, leaves / 2, ref parents), Build(firstLeaf + leaves / 2, leaves - leaves / 2, ref parents));
        var index = Leaves + parents++;
        var box = Boxes[index] = new Box(low, high, left, right);
        for (var slot = 0; slot < Slots; slot++)
        {
            positions[index * Slots + slot] = (low + high) / 2 + box.HalfWidth * ChebyshevPoints[slot];
            Interpolation[left * Slots + slot] = LagrangeWeights(box, Position(left, slot));
            Interpolation[right * Slots + slot] = LagrangeWeights(box, Position(right, slot));
        }

        return index;
    }

    private static Vector4 LagrangeWeights(Box box, double position)
    {
        var x = box.HalfWidth > 0 ? (position - box.Low) / box.HalfWidth - 1 : 0;
        var weights = Vector4.Zero;
        for (var k = 0; k < Slots; k++)
        {
            var weight = 1.0;
            for (var m = 0; m < Slots; m++)
            {
                weight *= m == k ? 1 : (x - ChebyshevPoints[m]) / (ChebyshevPoints[k] - ChebyshevPoints[m]);
            }

            weights[k] = (float)weight;
        }

        return weights;
    }

    /// <summary>A range of frequencies and its two halves; −1 for a leaf's.</summary>
    public readonly record struct Box(double Low, double High, int Left, int Right)
    {
        public bool IsLeaf => Left < 0;

        public double HalfWidth => (High - Low) / 2;

        /// <summary>The largest error in exp(−iP), for any σ, of its slots with the cusp <paramref name="gap"/> outside it.</summary>
        /// <remarks>
        /// Chebyshev interpolation converges as ρ⁻⁴, where ρ is the Bernstein ellipse through the cusp. P depends on σ·d
        /// alone, so the factor in front holds at every scale; it is an envelope of the numerical maximum.
        /// </remarks>
        public double InterpolationError(double gap)
        {
            if (IsLeaf)
            {
                return 0;
            }

            if (gap <= 0)
            {
                return double.PositiveInfinity;
            }

            var s = 1 + gap / HalfWidth;
            var inverse = 1 / (s + Math.Sqrt(s * s - 1));
            return (0.6 + 2 * inverse) * inverse * inverse * inverse * inverse;
        }
    }
}
