using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>
/// Templates of unit norm at a quadrature's nodes, and at some more beyond the signals' band, where a template may go on.
/// </summary>
/// <remarks>A template is held as its real parts and then its imaginary ones, times the root of each node's weight.</remarks>
internal sealed class WhitenedTemplates<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int NodesBeyond = 64;
    private const int Padding = 8;

    private readonly FrequencyTable nodes;
    private readonly double[] edges;
    private readonly double[] roots;
    private readonly double[] carrier;
    private readonly int inBand;

    public WhitenedTemplates(SearchSpace space)
    {
        var band = space.Signals.Band;
        inBand = space.Quadrature.Count;
        var all = new ExtendedNodes(space.Quadrature, band, band.Noise.HighestFrequency, inBand + NodesBeyond + (-inBand & (Padding - 1)));
        (nodes, edges, roots) = (all.Table, all.Edges, Array.ConvertAll(all.Weights, Math.Sqrt));
        space.Carrier.Write(nodes, carrier = new double[nodes.Count]);
    }

    /// <summary>The length of a template.</summary>
    public int Length => 2 * nodes.Count;

    public ReadOnlySpan<double> Frequencies => nodes.Hertz;

    /// <summary>Writes weighted data in the same form.</summary>
    public void Whiten(ReadOnlySpan<Complex> data, Span<double> whitened)
    {
        whitened.Clear();
        for (var j = 0; j < inBand; j++)
        {
            (whitened[j], whitened[nodes.Count + j]) = roots[j] > 0 ? (data[j].Real / roots[j], data[j].Imaginary / roots[j]) : (0, 0);
        }
    }

    /// <summary>Writes a template, which is zero where the model has none or the detector hears nothing of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Chirp chirp, Span<double> template)
    {
        var waveform = (BoundedWaveform)chirp.Waveform!;
        var sizes = template[..nodes.Count];
        var phases = template[nodes.Count..];
        var (count, power) = (Math.Min(nodes.Count, edges.AsSpan().BinarySearch(waveform.High) is var at && at < 0 ? ~at : at), 0.0);
        template.Clear();
        try
        {
            waveform.Model.Trace(waveform.Binary, nodes, sizes[..count], phases[..count]);
        }
        catch (WaveformException)
        {
            template.Clear();
            return;
        }

        for (var j = 0; j < count; j++)
        {
            var size = sizes[j] * roots[j];
            var share = j < count - 1 ? 1 : Math.Min(1, (waveform.High - edges[j]) / (edges[j + 1] - edges[j]));
            (sizes[j], power) = (size * share, power + size * size * share);
            phases[j] = (phases[j] - carrier[j]) / Math.Tau + nodes.Hertz[j] * chirp.Tc;
        }

        var scale = TLanes.Of(power > 0 ? 1 / Math.Sqrt(power) : 0);
        var re = MemoryMarshal.Cast<double, TLanes>(sizes);
        var im = MemoryMarshal.Cast<double, TLanes>(phases);
        for (var v = 0; v < re.Length; v++)
        {
            var value = ComplexLanes<TLanes, double>.Phasor(im[v]) * (re[v] * scale);
            (re[v], im[v]) = (value.Re, value.Im);
        }
    }

    /// <summary>Σ a·b*.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Complex Inner(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var x = MemoryMarshal.Cast<double, TLanes>(a);
        var y = MemoryMarshal.Cast<double, TLanes>(b);
        TLanes re = default, im = default;
        for (var (v, half) = (0, x.Length / 2); v < half; v++)
        {
            re += TLanes.MultiplyAdd(x[v], y[v], x[half + v] * y[half + v]);
            im += x[half + v] * y[v] - x[v] * y[half + v];
        }

        return new(TLanes.Sum(re), TLanes.Sum(im));
    }
}
