using MathNet.Numerics.Interpolation;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>One signal as a sampled bank sees it: its shape at the <see cref="Columns"/>, and its values on nodes of any density.</summary>
internal sealed class SignalProfile
{
    private const int K = Columns.Count;

    /// <summary>The harmonics of precession that can hold much of a signal lie within this many precession angles of its track.</summary>
    private const double Harmonics = 3;

    /// <summary>The fourth root of the mean fourth power of the phase between the times that are scanned.</summary>
    /// <remarks>A parabola through three times errs by that moment, to which a faint merger adds far more than to the second.</remarks>
    private const double PhaseStep = 0.7;

    // Beyond these, about 100,000 nodes in all, a template is so far from the signal that aliasing adds less than 0.003 to a match.
    private const double MostSteepNodes = 65_536;
    private const double MostPerEFold = 48 * 256;

    private readonly Columns columns;
    private readonly SignalSet signals;
    private readonly Source source;
    private readonly List<(Density Density, NodeSignal Signal)> sampled = [];
    private readonly double[] shares = new double[K + 1];
    private readonly Density own;

    /// <exception cref="ArgumentException">The detector is blind to the source.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SignalProfile(Columns columns, SignalSet signals, Source source)
    {
        (this.columns, this.signals, this.source) = (columns, signals, source);
        signals.Carrier.Write(columns.Table, Carrier);
        FollowTrack();
        FollowPrecession();

        Span<double> delays = stackalloc double[K];
        var longest = signals.HasHigherModes
            ? SignalSet.HigherModeDelay * AlignedBinary.ChirpTime(signals.Binary.ChirpMass, columns.Low)
            : 0;
        for (var k = 0; k < K && columns.Hertz[k] < signals.Band.High; k++)
        {
            delays[k] = 1.25 * (longest * columns.Shapes[k] + Sidebands[k]);
        }

        // A band that ends soon after it begins still needs some dozens of nodes.
        var crowding = Density.RoundUp(Math.Clamp(1 / Math.Log(signals.Band.High / columns.Low), 1, 64));
        own = Covering(delays, Columns.Sparsest with { PerEFold = crowding * Columns.Sparsest.PerEFold });
        Signal = On(own);
        Size = SignalSize.Of(Signal.Means.Power, Signal.Means.Amplitude, source.Orientation);
        (Centre, Spread, var reach) = Weigh();
        TimeStep = Math.Pow(2, Math.Floor(2 * Math.Log2(PhaseStep / (Math.Tau * reach))) / 2);
    }

    /// <summary>The signal on the fewest nodes that follow it.</summary>
    public NodeSignal Signal { get; }

    public SignalSize Size { get; }

    /// <summary>The carrier's phase.</summary>
    public double[] Carrier { get; } = new double[K];

    /// <summary>The smooth phase about which the signal's main mode swings.</summary>
    public double[] Track { get; } = new double[K];

    /// <summary>The square root of each column's share of the signal's power.</summary>
    public float[] Roots { get; } = new float[K];

    /// <summary>How far the harmonics of precession may arrive from the track, in seconds.</summary>
    public float[] Sidebands { get; } = new float[K];

    /// <summary>The mean frequency of the signal's power.</summary>
    public double Centre { get; }

    /// <summary>Its standard deviation.</summary>
    public double Spread { get; }

    /// <summary>The step of scans in time, in seconds. It is rounded, so that signals share their transforms.</summary>
    public double TimeStep { get; }

    public void DelayTrack(double seconds)
    {
        for (var k = 0; k < K; k++)
        {
            Track[k] += Math.Tau * columns.Hertz[k] * seconds;
        }
    }

    /// <summary>The column up to which this share of the power has been reached.</summary>
    public int ColumnAt(double share) => Math.Clamp(Array.BinarySearch(shares, share) is var at && at < 0 ? ~at - 1 : at, 0, K - 1);

    /// <summary>The signal on nodes that also follow a template which arrives so many seconds from it at each column.</summary>
    public NodeSignal Following(ReadOnlySpan<double> delays) => On(Covering(delays, own));

    /// <summary>To a power of two, or one and a half times that. Signals then share their nodes, and few nodes are spare.</summary>
    private static double RoundUp(double value) => Density.RoundUp(value) is var power && 0.75 * power >= value ? 0.75 * power : power;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Density Covering(ReadOnlySpan<double> delays, Density least)
    {
        var (f, steep, perEFold) = (columns.Hertz, 0.0, 0.0);
        for (var k = 0; k < K && f[k] < 2 * columns.Low; k++)
        {
            steep = Math.Max(steep, (delays[k] - least.PerEFold / f[k]) / columns.Shapes[k]);
        }

        steep = steep <= least.Steep ? least.Steep : RoundUp(Math.Clamp(steep, 1, MostSteepNodes / (0.6 * columns.Low)));
        for (var k = 0; k < K; k++)
        {
            perEFold = Math.Max(perEFold, f[k] * (delays[k] - steep * columns.Shapes[k]));
        }

        var fewest = Columns.Sparsest.PerEFold;
        return new(steep, 0, perEFold <= least.PerEFold ? least.PerEFold : fewest * RoundUp(Math.Min(perEFold, MostPerEFold) / fewest));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSignal On(Density density)
    {
        // A waveform may cost far more than the spare nodes of one that is at hand.
        var nodes = columns.NodesOf(density);
        foreach (var (known, signal) in sampled)
        {
            if (known.Steep >= density.Steep && known.PerEFold >= density.PerEFold && signal.Nodes.Count <= 3 * nodes.Count)
            {
                return signal;
            }
        }

        sampled.Add((density, new NodeSignal(signals, source, nodes, columns.Unit)));
        return sampled[^1].Signal;
    }

    private void FollowTrack()
    {
        if (signals.FollowsGuide)
        {
            signals.TraceGuide(columns.Table, stackalloc double[K], Track);
            return;
        }

        var drift = CubicSpline.InterpolateNaturalSorted(signals.Band.Centres.Logarithms, signals.MeanPhase);
        for (var k = 0; k < K; k++)
        {
            Track[k] = Carrier[k] + drift.Interpolate(Math.Min(columns.Table.Logarithms[k], Math.Log(1.1 * signals.Band.High)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowPrecession()
    {
        var cells = signals.Band.Frequencies;
        foreach (var angles in signals.PrecessionAngles())
        {
            for (var (k, cell) = (0, 1); k < K; k++)
            {
                for (; cell < cells.Length - 1 && cells[cell] < columns.Hertz[k]; cell++) { }

                var slope = Math.Abs(angles[cell] - angles[cell - 1]) / (cells[cell] - cells[cell - 1]);
                Sidebands[k] = Math.Max(Sidebands[k], (float)(Harmonics * slope / Math.Tau));
            }
        }
    }

    /// <summary>Shares each node's power between the columns on its two sides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Centre, double Spread, double FourthRoot) Weigh()
    {
        var (nodes, stencils) = (Signal.Nodes, columns.StencilsOf(Signal.Nodes));
        double total = 0, first = 0, second = 0, third = 0, fourth = 0;
        for (var j = 0; j < Signal.Count; j++)
        {
            var power = nodes.Weights[j] > 0 ? (Signal.Re[j] * Signal.Re[j] + Signal.Im[j] * Signal.Im[j]) / nodes.Weights[j] : 0;
            var (k, f) = ((int)stencils[j].Position, nodes.Frequencies[j]);
            shares[k + 1] += power * (k + 1 - stencils[j].Position);
            shares[k + 2] += power * (stencils[j].Position - k);
            (total, first, second) = (total + power, first + power * f, second + power * f * f);
            (third, fourth) = (third + power * f * f * f, fourth + power * f * f * f * f);
        }

        for (var k = 0; k < K; k++)
        {
            Roots[k] = (float)Math.Sqrt(shares[k + 1] / total);
            shares[k + 1] = shares[k] + shares[k + 1] / total;
        }

        var centre = first / total;
        var variance = Math.Max(second / total - centre * centre, 1e-4 * centre * centre);
        var moment = (fourth + centre * (-4 * third + centre * (6 * second - 3 * centre * first))) / total;
        return (centre, Math.Sqrt(variance), Math.Sqrt(Math.Sqrt(Math.Max(moment, 2 * variance * variance))));
    }
}
