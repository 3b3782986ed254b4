using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Fast.Vectors;

namespace SpikyFunctions.Physics.Search.Fast.Spikes;

/// <summary>Σⱼ rⱼ·bₖ(fⱼ − f₀) for every f₀ and every function bₖ of a <see cref="SpikeBasis"/>, one function in each lane.</summary>
/// <remarks>
/// The functions have a cusp at zero and are smooth elsewhere, so this is a fast multipole method by interpolation (Fong
/// and Darve 2009). Nodes and centres each form a <see cref="BoxTree"/>. The residual is gathered up the nodes' tree,
/// boxes that are far enough apart meet through their 4 × 4 slots, and the sums are handed down the centres' tree.
/// </remarks>
internal sealed class SpikeConvolution<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Slots = BoxTree.Slots;
    private const int BlockSize = Slots * Slots;

    /// <summary>The error that one pair of boxes may add. Less means more pairs; more means a longer shortlist.</summary>
    private const double PairTolerance = 1e-4;

    private readonly BoxTree nodes;
    private readonly BoxTree centres;

    // For each box of centres, the boxes of nodes that it meets; and for each such pair, the basis between their slots.
    private readonly int[][] partners;
    private readonly Aligned<float> blocks;

    public SpikeConvolution(Quadrature quadrature, double[] f0, SpikeBasis basis)
    {
        (nodes, centres) = (new BoxTree(quadrature.Frequencies), new BoxTree(f0));
        Width = basis.Panels * SpikeBasis.PanelSize / TLanes.Count;
        (partners, var interpolationError) = new Pairing(nodes, centres, quadrature).Result();
        ErrorBound = interpolationError + basis.ErrorBound + 1e-5;
        Pairs = partners.Sum(list => list.Length);
        blocks = new Aligned<float>(Pairs * BlockSize * Width * TLanes.Count);
        Tabulate(basis);
    }

    /// <summary>The number of vectors that hold the sums of one f₀.</summary>
    public int Width { get; }

    /// <summary>The length of the span that <see cref="Convolve"/> needs.</summary>
    public int Length => centres.Boxes.Length * Slots * Width;

    public int Pairs { get; }

    /// <summary>No spike's overlap, mixed from these sums, is off by more than this times the residual's norm.</summary>
    public double ErrorBound { get; }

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
                Meet(partners[box], gathered.Span, table, sums[(box * Slots * Width + part)..]);
                table = table[(partners[box].Length * BlockSize)..];
            }
        }

        HandDown(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ReadOnlySpan<Vector2> residual, Span<Vector2> slots)
    {
        slots.Slice((nodes.Leaves - 1) * Slots, Slots).Clear();
        residual.CopyTo(slots);
        var weights = nodes.Interpolation;
        for (var box = nodes.Leaves; box < nodes.Boxes.Length; box++)
        {
            Vector4 re = default, im = default;
            var (left, right) = (nodes.Boxes[box].Left * Slots, nodes.Boxes[box].Right * Slots);
            for (var slot = 0; slot < Slots; slot++)
            {
                re += weights[left + slot] * slots[left + slot].X + weights[right + slot] * slots[right + slot].X;
                im += weights[left + slot] * slots[left + slot].Y + weights[right + slot] * slots[right + slot].Y;
            }

            var own = slots.Slice(box * Slots, Slots);
            (own[0], own[1], own[2], own[3]) = (new(re.X, im.X), new(re.Y, im.Y), new(re.Z, im.Z), new(re.W, im.W));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Meet(int[] sources, ReadOnlySpan<Vector2> gathered, ReadOnlySpan<TLanes> table, Span<ComplexLanes<TLanes, float>> sums)
    {
        ComplexLanes<TLanes, float> s0 = default, s1 = default, s2 = default, s3 = default;
        foreach (var source in sources)
        {
            foreach (ref readonly var value in gathered.Slice(source * Slots, Slots))
            {
                var r = ComplexLanes<TLanes, float>.Of(value.X, value.Y);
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
                ComplexLanes<TLanes, float> s0 = own[0], s1 = own[width], s2 = own[2 * width], s3 = own[3 * width];
                for (var k = 0; k < 2 * Slots; k++)
                {
                    var slot = k < Slots ? left + k : right + k - Slots;
                    ref var weights = ref centres.Interpolation[slot];
                    ref var sum = ref sums[slot * width + part];
                    sum = sum.Plus(s0, TLanes.Of(weights.X)).Plus(s1, TLanes.Of(weights.Y)).Plus(s2, TLanes.Of(weights.Z)).Plus(s3, TLanes.Of(weights.W));
                }
            }
        }
    }

    /// <summary>Fills the blocks in the order in which <see cref="Meet"/> reads them.</summary>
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

    /// <summary>Decides which boxes meet, so that each node meets each centre exactly once.</summary>
    /// <remarks>
    /// By Cauchy-Schwarz, errors eⱼ in the template move an overlap by at most √(Σ wⱼ·eⱼ²) times the residual's norm.
    /// So boxes where the detector is deaf may come closer, and the pairs' errors add in quadrature.
    /// </remarks>
    private sealed class Pairing
    {
        private readonly BoxTree nodes;
        private readonly BoxTree centres;
        private readonly double[] weights;
        private readonly double[] squaredErrors;
        private readonly List<int>[] partners;

        public Pairing(BoxTree nodes, BoxTree centres, Quadrature quadrature)
        {
            (this.nodes, this.centres) = (nodes, centres);
            weights = new double[nodes.Boxes.Length];
            for (var j = 0; j < quadrature.Count; j++)
            {
                weights[j / Slots] += quadrature.Weights[j];
            }

            for (var box = nodes.Leaves; box < weights.Length; box++)
            {
                weights[box] = weights[nodes.Boxes[box].Left] + weights[nodes.Boxes[box].Right];
            }

            squaredErrors = new double[centres.Boxes.Length];
            partners = Array.ConvertAll(centres.Boxes, _ => new List<int>());
            Pair(centres.Root, nodes.Root);
        }

        public (int[][] Partners, double ErrorBound) Result() => (Array.ConvertAll(partners, list => list.ToArray()), Math.Sqrt(WorstSquaredError(centres.Root)));

        private void Pair(int centreBox, int nodeBox)
        {
            var (target, source) = (centres.Boxes[centreBox], nodes.Boxes[nodeBox]);
            var gap = Math.Max(target.Low - source.High, source.Low - target.High);
            var (targetError, sourceError) = (target.InterpolationError(gap), source.InterpolationError(gap));
            var error = (targetError + sourceError) * Math.Sqrt(weights[nodeBox]);
            if (weights[nodeBox] == 0)
            {
                return;
            }

            if (error <= PairTolerance)
            {
                partners[centreBox].Add(nodeBox);
                squaredErrors[centreBox] += error * error;
            }
            else if (source.IsLeaf || (!target.IsLeaf && target.HalfWidth > source.HalfWidth))
            {
                Pair(target.Left, nodeBox);
                Pair(target.Right, nodeBox);
            }
            else
            {
                Pair(centreBox, source.Left);
                Pair(centreBox, source.Right);
            }
        }

        private double WorstSquaredError(int box) =>
            squaredErrors[box] + (centres.Boxes[box] is { IsLeaf: false } parent ? Math.Max(WorstSquaredError(parent.Left), WorstSquaredError(parent.Right)) : 0);
    }
}
