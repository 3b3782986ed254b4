using System.Collections.Concurrent;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>
/// Steep·(f/fLow)^(−8/3) + Flat + PerEFold/f nodes in a hertz. A sum over them aliases where a delay reaches that many seconds.
/// </summary>
internal readonly record struct Density(double Steep, double Flat, double PerEFold = 0)
{
    public static double Shape(double ratio) => Math.Pow(ratio, -8.0 / 3);

    /// <summary>The next power of two. Rounding up to these lets templates and signals share their nodes.</summary>
    public static double RoundUp(double value) => Math.ScaleB(1, Math.ILogB(Math.BitDecrement(value)) + 1);
}

/// <summary>The nodes and transforms that searches have asked for. They depend on the detector alone, so all signals share them.</summary>
internal sealed class NodeSets(NoiseCurve noise, double fLow)
{
    private const long MostBytes = 128 << 20;

    private readonly ConcurrentDictionary<(Density, double), NodeSet> sets = new();
    private readonly ConcurrentDictionary<(NodeSet, double, int, Type), object> transforms = new();
    private long bytes;

    /// <summary>Nodes from the band's start to <paramref name="high"/> or further.</summary>
    public NodeSet Of(Density density, double high)
    {
        var width = Density.RoundUp(high - fLow);
        if (!sets.TryGetValue((density, width), out var set))
        {
            set = new NodeSet(noise, fLow, fLow + width, density);
            Count(96L * set.Count);
            set = sets.GetOrAdd((density, width), set);
        }

        return set;
    }

    /// <summary>The transform from the nodes to this many times, a step in seconds apart.</summary>
    public NonUniformFft<TLanes> Transform<TLanes>(NodeSet set, double step, int times)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var key = (set, step, times, typeof(TLanes));
        if (!transforms.TryGetValue(key, out var transform))
        {
            Count(28L * set.Count + 20 * times);
            transform = transforms[key] = new NonUniformFft<TLanes>(Array.ConvertAll(set.Frequencies, f => f * step), times);
        }

        return (NonUniformFft<TLanes>)transform;
    }

    private void Count(long more)
    {
        if (Interlocked.Add(ref bytes, more) > MostBytes)
        {
            Interlocked.Exchange(ref bytes, more);
            sets.Clear();
            transforms.Clear();
        }
    }
}

/// <summary>The midpoints of cells of some <see cref="Density"/>, in whole vectors of any width, and what templates need there.</summary>
internal sealed class NodeSet
{
    public const int Padding = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeSet(NoiseCurve noise, double low, double high, Density density)
    {
        double Width(double f) => 1 / (density.Steep * Density.Shape(f / low) + density.Flat + density.PerEFold / f);
        List<double> edges = [low];
        while (edges[^1] < high || edges.Count % Padding != 1)
        {
            edges.Add(edges[^1] + Width(edges[^1] + Width(edges[^1]) / 2));
        }

        (Edges, Count) = ([.. edges], edges.Count - 1);
        (Frequencies, Weights, InverseWidths) = (new double[Count], new double[Count], new double[Count]);
        Turns = new float[Count * PhaseTerms.Count];
        for (var j = 0; j < Count; j++)
        {
            var f = Frequencies[j] = (Edges[j] + Edges[j + 1]) / 2;
            (Weights[j], InverseWidths[j]) = (noise.WeightOf(Edges[j], f, Edges[j + 1]), 1 / (Edges[j + 1] - Edges[j]));
            PhaseTerms.Turns(f, Turns.AsSpan(j * PhaseTerms.Count));
        }

        Table = new(Frequencies);
    }

    public int Count { get; }

    /// <summary>Where each cell begins, and where the last one ends.</summary>
    public double[] Edges { get; }

    public double[] Frequencies { get; }

    /// <summary>∫ f^(−7/3)/S(f) df over each cell.</summary>
    public double[] Weights { get; }

    public double[] InverseWidths { get; }

    public FrequencyTable Table { get; }

    /// <summary>For each node, <see cref="PhaseTerms.Turns"/>.</summary>
    public float[] Turns { get; }

    /// <summary>How many nodes lie below a frequency.</summary>
    public int CountBelow(double f) => Array.BinarySearch(Frequencies, f) is var found && found < 0 ? ~found : found;
}
