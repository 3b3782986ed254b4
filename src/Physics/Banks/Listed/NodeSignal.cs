using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>A signal on the nodes of a <see cref="NodeSet"/> that lie in its band: w·Λ, and then zeros.</summary>
internal sealed class NodeSignal
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodeSignal(SignalSet signals, Source source, NodeSet nodes, double unit)
    {
        (Nodes, Count) = (nodes, nodes.CountBelow(signals.Band.High));
        var padded = (Count + NodeSet.Padding - 1) / NodeSet.Padding * NodeSet.Padding;
        (Re, Im) = (new double[padded], new double[padded]);
        using var scratch = new Scratch<Complex>(Count);
        var sampler = signals.NewSampler(nodes.Frequencies[..Count]);
        sampler.Follow(source.Binary);
        sampler.Modulate(source.Orientation, scratch.Span);

        double amplitude = 0, total = 0;
        // The last cell is cut or stretched to the band's end.
        var (power, last) = (0.0, (signals.Band.High - nodes.Edges[Count - 1]) * nodes.InverseWidths[Count - 1]);
        for (var j = 0; j < Count; j++)
        {
            var (value, weight) = (scratch.Span[j], nodes.Weights[j] / unit * (j == Count - 1 ? last : 1));
            (Re[j], Im[j]) = (weight * value.Real, weight * value.Imaginary);
            power += Re[j] * value.Real + Im[j] * value.Imaginary;
            (amplitude, total) = (amplitude + Math.Sqrt(Re[j] * Re[j] + Im[j] * Im[j]), total + weight);
        }

        Scale = power > 0 ? 1 / Math.Sqrt(power) : 0;
        Means = (power / total, amplitude / total);
    }

    public NodeSet Nodes { get; }

    public int Count { get; }

    public double[] Re { get; }

    public double[] Im { get; }

    /// <summary>The factor on <see cref="Re"/> and <see cref="Im"/> that gives the signal a norm of one.</summary>
    public double Scale { get; }

    /// <summary>The means of |Λ|² and of |Λ| over the band's weight.</summary>
    public (double Power, double Amplitude) Means { get; }

    /// <summary>What a scan needs of each node, in single precision.</summary>
    public ScanNode[] Rounded => field ??= Round();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ScanNode[] Round()
    {
        var rounded = new ScanNode[Count];
        for (var j = 0; j < rounded.Length; j++)
        {
            rounded[j] = new((float)(Scale * Re[j]), (float)(Scale * Im[j]), (float)Nodes.Frequencies[j], (float)Nodes.InverseWidths[j]);
        }

        return rounded;
    }
}

/// <summary>A signal of norm one at a node, the node's frequency, and 1 over the width of its cell.</summary>
internal readonly record struct ScanNode(float Re, float Im, float Frequency, float PerHertz);
