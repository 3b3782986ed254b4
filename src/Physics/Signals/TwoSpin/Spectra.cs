using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>
/// The five spectra of a binary, of which every orientation's is a sum, at frequencies close enough to interpolate between.
/// Λ is that sum times exp(i·<see cref="Phases"/>). The two factors are kept apart, since each is smoother than their product.
/// </summary>
internal sealed class Spectra
{
    public const int Components = 5;

    // From node to node, the outermost sideband turns by at most this many radians, and ln f grows by at most this much.
    private const double SidebandStep = 1.2;
    private const double LogStep = 0.025;

    // The nodes of a band that is narrower than this ratio begin below it, so that there are enough of them.
    private const double Narrowest = 0.95;

    private readonly Complex[] values;
    private readonly double[] scales;
    private readonly TailCorrection tail;

    public Spectra(Orbit orbit, Band band, ChirpPhase carrier, double origin)
    {
        var nodes = NodesOf(orbit, band);
        Frequencies = Array.ConvertAll(nodes, node => node.Omega / (Math.Tau * orbit.Seconds));
        Phases = [.. nodes.Select((node, k) => node.Omega * (node.Time - origin) - node.Phase - carrier.At(Frequencies[k]))];
        values = new Complex[Components * nodes.Length];
        var wave = new FadedWave(orbit, band.Low);
        if (Vector512.IsHardwareAccelerated)
        {
            LocalTransform<WideLanes<float>>.Compute(wave, nodes, values);
        }
        else
        {
            LocalTransform<PortableLanes<float>>.Compute(wave, nodes, values);
        }

        tail = new TailCorrection(wave, nodes);

        // This makes the stationary-phase value of each integral mⁱ·mʲ·exp(−iπ/4)/√W.
        scales = Array.ConvertAll(nodes, node => Math.Sqrt(96.0 / 5 / Math.PI * orbit.Equations.Eta) * Math.Pow(node.Omega / 2, 7.0 / 6));
    }

    /// <summary>The nodes, in hertz. They rise, and span the band.</summary>
    public double[] Frequencies { get; }

    /// <summary>The orbit's own stationary phase less the carrier's, at the nodes.</summary>
    public double[] Phases { get; }

    /// <summary>The sum that a detector sees, at the nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(Orientation orientation, Span<Complex> sums)
    {
        var view = new DetectorView(orientation);
        var (xx, yy, xy, xz, yz) = view.Tensor;
        for (var k = 0; k < sums.Length; k++)
        {
            var node = values.AsSpan(Components * k, Components);
            sums[k] = xx * node[0] + yy * node[1] + xy * node[2] + xz * node[3] + yz * node[4];
        }

        tail.AddTo(view, sums);
        for (var k = 0; k < sums.Length; k++)
        {
            sums[k] *= scales[k];
        }
    }

    private static SpectrumNode[] NodesOf(Orbit orbit, Band band)
    {
        var low = Math.Min(band.Low, Narrowest * band.High);
        var (first, last) = (orbit.TimeAt(low), orbit.TimeAt(band.High));
        var logStep = Math.Min(LogStep, Math.Log(band.High / low) / 8);
        SpectrumNode NodeAt(double time)
        {
            var state = orbit.At(time);
            orbit.Equations.Derive(state, out var rates);
            return new(time, state.Omega, 2 * state.Phase, FadedWave.Sweep(state, rates), orbit.Equations.Spread(state, rates));
        }

        double StepAfter(SpectrumNode node) => 1 / double.Hypot(node.Spread / SidebandStep, node.Sweep / node.Omega / logStep);

        // The last two steps share what is left, so that no two nodes nearly coincide.
        List<SpectrumNode> nodes = [NodeAt(first)];
        while (nodes[^1].Time + 2 * StepAfter(nodes[^1]) < last)
        {
            nodes.Add(NodeAt(nodes[^1].Time + StepAfter(nodes[^1])));
        }

        return [.. nodes, NodeAt((nodes[^1].Time + last) / 2), NodeAt(last)];
    }
}
