using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>The few frequencies at which a bank keeps each template's amplitude and phase, and the nodes that they are spread to.</summary>
internal sealed class Columns
{
    public const int Count = 48;

    /// <summary>Nodes 2% apart follow the narrowest ringdown.</summary>
    public static readonly Density Sparsest = new(Steep: 0, Flat: 0, PerEFold: 48);

    private readonly Ladder ladder;
    private readonly ConditionalWeakTable<NodeSet, NodeStencil[]> stencils = [];

    public Columns(NoiseCurve noise, double low)
    {
        (ladder, Nodes, Low, High) = (new(low, noise.HighestFrequency, Count), new(noise, low), low, noise.HighestFrequency);
        var (f, edges) = (Hertz, Enumerable.Range(0, Count + 1).Select(k => Math.Clamp(ladder.At(k - 0.5), Low, High)).ToArray());
        edges[^1] = High;
        double[] weights = [.. f.Select((_, k) => noise.WeightOf(edges[k], (edges[k] + edges[k + 1]) / 2, edges[k + 1]))];
        Unit = weights.Sum();
        Roots = [.. weights.Select(weight => (float)Math.Sqrt(weight / Unit))];
        Widths = [.. f.Select((_, k) => (float)(edges[k + 1] - edges[k]))];
        Shapes = Array.ConvertAll(f, hertz => Density.Shape(hertz / low));
    }

    public double Low { get; }

    public double High { get; }

    public FrequencyTable Table => ladder.Rungs;

    public double[] Hertz => ladder.Rungs.Hertz;

    /// <summary>The whole band's ∫ f^(−7/3)/S(f) df. Weights are counted in this unit, which keeps them within single precision.</summary>
    public double Unit { get; }

    /// <summary>The square root of the weight around each column.</summary>
    public float[] Roots { get; }

    /// <summary>The width around each column, in hertz.</summary>
    public float[] Widths { get; }

    /// <summary><see cref="Density.Shape"/> at each column.</summary>
    public double[] Shapes { get; }

    public NodeSets Nodes { get; }

    public NodeSet NodesOf(Density density) => Nodes.Of(density, High);

    public NodeStencil[] StencilsOf(NodeSet nodes) =>
        stencils.GetValue(nodes, set => Array.ConvertAll(set.Table.CubeRoots, root =>
        {
            var ((first, a, b, c, d), position) = (ladder.StencilAt(root), ladder.PositionOf(root));
            return new NodeStencil(first, (float)a, (float)b, (float)c, (float)d, (float)Math.Clamp(position, 0, Count - 1.001));
        }));
}

/// <summary>A <see cref="Stencil"/> in single precision, and the node's position among the columns.</summary>
internal readonly record struct NodeStencil(int First, float A, float B, float C, float D, float Position)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Of<TLanes>(ReadOnlySpan<TLanes> columns)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var four = columns.Slice(First, 4);
        return TLanes.MultiplyAdd(four[0], TLanes.Of(A), four[1] * TLanes.Of(B))
            + TLanes.MultiplyAdd(four[2], TLanes.Of(C), four[3] * TLanes.Of(D));
    }
}
