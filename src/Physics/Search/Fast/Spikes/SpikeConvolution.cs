using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Search.Fast.Spikes;

/// <summary>Σⱼ rⱼ·bₖ(fⱼ − f₀) for every f₀ and every function bₖ of a <see cref="SpikeBasis"/>, one function in each lane.</summary>
/// <remarks>
/// The functions have a cusp at zero and are smooth elsewhere, so this is a fast multipole method by interpolation (Fong
/// and Darve 2009). Nodes and centres each form a <see cref="BoxTree"/>. The residual is gathered up the nodes' tree,
/// boxes that are far enough apart interact through their 4 × 4 slots, and the sums are handed down the centres' tree.
/// </remarks>
internal sealed class SpikeConvolution<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Slots = BoxTree.Slots;
    private const int BlockSize = Slots * Slots;

    private readonly BoxTree nodes;
    private readonly BoxTree centres;

    // For each box of centres, the boxes of nodes that it interacts with; and for each such pair, the basis between their slots.
    private readonly int[][] partners;
    private readonly Aligned<float> blocks;
    private readonly double[] errorBounds;

    public SpikeConvolution(Quadrature quadrature, double[] f0, SpikeBasis basis)
    {
        (nodes, centres) = (new BoxTree(quadrature.Frequencies), new BoxTree(f0));
        Width = basis.Panels * SpikeBasis.PanelSize / TLanes.Count;
        var pairing = new BoxPairing(nodes, centres, quadrature);
        partners = pairing.Partners;

        // Sums in single precision add a little to the error of interpolation.
        errorBounds = Array.ConvertAll(pairing.LeafErrors(), error => error + 1e-5);
        blocks = new Aligned<float>(partners.Sum(list => list.Length) * BlockSize * Width * TLanes.Count);
        Tabulate(basis);
    }

    /// <summary>The number of vectors that hold the sums of one f₀.</summary>
    public int Width { get; }

    /// <summary>The length of the span that <see cref="Convolve"/> needs.</summary>
    public int Length => centres.Boxes.Length * Slots * Width;

    /// <summary>The largest of <see cref="ErrorBoundAt"/>.</summary>
    public double ErrorBound => errorBounds.Max();

    /// <summary>The tree moves no overlap at this f₀ by more than this times the residual's norm.</summary>
    public double ErrorBoundAt(int centre) => errorBounds[centre / Slots];

    /// <summary>Leaves the sums for centre i at <c>sums[i * Width ..]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Convolve(ReadOnlySpan<Vector2> residual, Span<ComplexLanes<TLanes, float>> sums)
    {
        using var gathered = new Scratch<Vector2>(nodes.Boxes.Length * Slots);
        Gather(residual, gathered.Span);
        ReadOnlySpan<TLanes> table = blocks.As<TLanes>();
        for (var box = 0; box < partners.Length; box++)
        {
            for (var part = 0; part < Width; part++)
            {
                MultipoleToLocal(partners[box], gathered.Span, table, sums[(box * Slots * Width + part)..]);
                table = table[(partners[box].Length * BlockSize)..];
            }
        }

        HandDown(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<Vector2> residual, Span<Vector2> slots)
    {
        // The residual may not fill the last leaf, and scratch memory is not cleared.
        slots.Slice((nodes.Leaves - 1) * Slots, Slots).Clear();
        residual.CopyTo(slots);
        var boxes = nodes.Boxes;
        var values = MemoryMarshal.Cast<Vector2, float>(slots);
        for (var box = nodes.Leaves; box < boxes.Length; box++)
        {
            Vector4 re = default,
                im = default;
            AddChild(boxes[box].Left, values, ref re, ref im);
            AddChild(boxes[box].Right, values, ref re, ref im);
            var own = MemoryMarshal.Cast<float, Vector4>(values.Slice(2 * box * Slots, 2 * Slots));
            own[0] = new Vector4(re.X, im.X, re.Y, im.Y);
            own[1] = new Vector4(re.Z, im.Z, re.W, im.W);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddChild(int child, ReadOnlySpan<float> values, ref Vector4 re, ref Vector4 im)
    {
        var w = nodes.Interpolation.AsSpan(child * Slots, Slots);
        var v = values.Slice(2 * child * Slots, 2 * Slots);
        re += w[0] * v[0] + w[1] * v[2] + (w[2] * v[4] + w[3] * v[6]);
        im += w[0] * v[1] + w[1] * v[3] + (w[2] * v[5] + w[3] * v[7]);
    }

    /// <summary>What the boxes <paramref name="sources"/> add at the four slots of one box of centres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MultipoleToLocal(
        int[] sources,
        ReadOnlySpan<Vector2> gathered,
        ReadOnlySpan<TLanes> table,
        Span<ComplexLanes<TLanes, float>> sums
    )
    {
        ComplexLanes<TLanes, float> s0 = default,
            s1 = default,
            s2 = default,
            s3 = default;
        foreach (var source in sources)
        {
            foreach (ref readonly var value in gathered.Slice(source * Slots, Slots))
            {
                var r = ComplexLanes<TLanes, float>.Of(value.X, value.Y);
                // The highest index comes first, so that its bounds check covers the other three.
                s3 = s3.Plus(r, table[3]);
                s2 = s2.Plus(r, table[2]);
                s1 = s1.Plus(r, table[1]);
                s0 = s0.Plus(r, table[0]);
                table = table[Slots..];
            }
        }

        (sums[0], sums[Width], sums[2 * Width], sums[3 * Width]) = (s0, s1, s2, s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HandDown(Span<ComplexLanes<TLanes, float>> sums)
    {
        var width = Width;
        for (var box = centres.Root; box >= centres.Leaves; box--)
        {
            var (left, right) = (centres.Boxes[box].Left * Slots, centres.Boxes[box].Right * Slots);
            for (var part = 0; part < width; part++)
            {
                var own = sums[(box * Slots * width + part)..];
                ComplexLanes<TLanes, float> s0 = own[0],
                    s1 = own[width],
                    s2 = own[2 * width],
                    s3 = own[3 * width];
                for (var k = 0; k < 2 * Slots; k++)
                {
                    var slot = k < Slots ? left + k : right + k - Slots;
                    ref var weights = ref centres.Interpolation[slot];
                    ref var sum = ref sums[slot * width + part];
                    sum = sum.Plus(s0, TLanes.Of(weights.X))
                        .Plus(s1, TLanes.Of(weights.Y))
                        .Plus(s2, TLanes.Of(weights.Z))
                        .Plus(s3, TLanes.Of(weights.W));
                }
            }
        }
    }

    /// <summary>Fills the blocks in the order in which <see cref="MultipoleToLocal"/> reads them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(SpikeBasis basis)
    {
        var table = blocks.As<TLanes>();
        Span<TLanes> values = stackalloc TLanes[Width];
        for (var box = 0; box < partners.Length; box++)
        {
            var rows = partners[box].Length * BlockSize;
            for (var row = 0; row < rows; row++)
            {
                // A row's number counts the partner, then the partner's slot, then this box's slot.
                var d = nodes.Position(partners[box][row / BlockSize], row / Slots % Slots) - centres.Position(box, row % Slots);
                for (var panel = 0; panel < basis.Panels; panel++)
                {
                    basis.Evaluate(d, panel, MemoryMarshal.Cast<TLanes, float>(values)[(panel * SpikeBasis.PanelSize)..]);
                }

                for (var part = 0; part < values.Length; part++)
                {
                    table[part * rows + row] = values[part];
                }
            }

            table = table[(rows * Width)..];
        }
    }
}
