using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>Estimates one signal's matches in single precision, from a batch's columns, over a range of t_c in each lane.</summary>
internal sealed class SampledScan<TLanes>(Columns columns, SignalProfile signal)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int K = Columns.Count;

    /// <summary>A longer range is scanned in pieces, whose FFTs of 2,048 points stay in the cache.</summary>
    private const int MostTimes = 1300;

    /// <summary>Nodes need not follow a template where the signal has only this share of its power. What aliases there is slight.</summary>
    private const double Tail = 0.03;

    /// <summary>The time at which the signal matches its own track best. It should lie within so many seconds of 0.</summary>
    /// <remarks>For a few spins, IMRPhenomXPHM puts its merger far from there. So a poor match is sought again, farther out.</remarks>
    public double Arrival(double seconds)
    {
        // So far out, the few nodes alias. That can raise a false peak of about 0.3, and takes nothing from a true one.
        const double Poor = 0.5, Good = 0.7, Farther = 5;
        var near = PeakWithin(seconds);
        return near.Match < Poor && PeakWithin(Farther * seconds) is { Match: >= Good } far ? far.Time : near.Time;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Candidate PeakWithin(double seconds)
    {
        Span<double> turns = stackalloc double[K];
        for (var k = 0; k < K; k++)
        {
            turns[k] = (signal.Carrier[k] - signal.Track[k]) / Math.Tau;
        }

        var (nodes, stencils) = (signal.Signal.Rounded, columns.StencilsOf(signal.Signal.Nodes));
        using var samples = new Scratch<ComplexLanes<TLanes, float>>(nodes.Length);
        for (var j = 0; j < nodes.Length; j++)
        {
            var (first, a, b, c, d, _) = stencils[j];
            var phasor = ComplexLanes<TLanes, float>.Phasor(TLanes.Of((float)new Stencil(first, a, b, c, d).Of(turns)));
            samples.Span[j] = phasor * ComplexLanes<TLanes, float>.Of(nodes[j].Re, nodes[j].Im);
        }

        var range = (Start: TLanes.Of((float)-seconds), End: TLanes.Of((float)seconds), Step: 2 * signal.TimeStep);
        var peaks = new List<Candidate>();
        var (transform, _) = TimeScan<TLanes>.Plan(columns.Nodes, signal.Signal.Nodes, range.Step, range.Start, range.End);
        TimeScan<TLanes>.AddPeaks(transform, samples.Span, 0, range, floor: 0, place: 0, peaks);
        return peaks is [var highest, ..] ? highest : default;
    }

    /// <summary>Adds the peaks above <paramref name="floor"/>, each with its template's place in the sorted bank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(Slab<TLanes> slab, int number, TLanes start, TLanes end, double floor, List<Candidate> found)
    {
        var batch = slab[number];
        var (known, longest) = (found.Count, ArrivalTimeBounds<TLanes>.Largest(end - start));
        var pieces = Math.Max(1, (int)Math.Ceiling(longest / signal.TimeStep / MostTimes));
        for (var piece = 0; piece < pieces; piece++)
        {
            var from = start + TLanes.Of(piece * longest / pieces);
            Scan(slab, batch, from, TLanes.Min(end, from + TLanes.Of(longest / pieces)), (float)floor, found);
        }

        var offsets = batch.Offset;
        for (var k = known; k < found.Count; k++)
        {
            found[k] = found[k] with { Place = slab.First + (int)ArrivalTimeBounds<TLanes>.Lanes(offsets)[found[k].Place] };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(Slab<TLanes> slab, TemplateBatch<TLanes> batch, TLanes start, TLanes end, float floor, List<Candidate> found)
    {
        // Each lane's phase at the middle of its times, less the carrier's, in turns by which the data are rotated.
        using var turns = new Scratch<TLanes>(K);
        var (middle, level) = (TLanes.IfAtMost(start, end, (start + end) * TLanes.Of(0.5f)), slab.Reference[K / 2] - signal.Carrier[K / 2]);
        for (var k = 0; k < K; k++)
        {
            var phase = batch.Phases[k] + TLanes.Of((float)(slab.Reference[k] - signal.Carrier[k] - level));
            turns.Span[k] = phase * TLanes.Of((float)(-1 / Math.Tau)) - middle * TLanes.Of((float)(columns.Hertz[k] - signal.Centre));
        }

        var data = Sample(batch, turns.Span, start, end);
        var (transform, _) = TimeScan<TLanes>.Plan(columns.Nodes, data.Nodes, signal.TimeStep, start, end);
        var (nodes, stencils) = (data.Rounded, columns.StencilsOf(data.Nodes));
        using var scratch = new Scratch<ComplexLanes<TLanes, float>>(nodes.Length);
        var samples = scratch.Span;
        // Two short loops keep more nodes in flight than one long one.
        for (var j = 0; j < nodes.Length; j++)
        {
            var amplitude = stencils[j].Of(batch.Amplitudes) * batch.Coverage(nodes[j].Frequency, nodes[j].PerHertz);
            samples[j] = new(stencils[j].Of<TLanes>(turns.Span), amplitude);
        }

        for (var j = 0; j < nodes.Length; j++)
        {
            var value = ComplexLanes<TLanes, float>.Of(nodes[j].Re, nodes[j].Im) * samples[j].Im;
            samples[j] = ComplexLanes<TLanes, float>.Phasor(samples[j].Re) * value;
        }

        TimeScan<TLanes>.AddPeaks(transform, samples, 0, (start, end, signal.TimeStep), floor, place: 0, found);
    }

    /// <summary>The signal on nodes that follow every lane's template, at all of its times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSignal Sample(TemplateBatch<TLanes> batch, ReadOnlySpan<TLanes> turns, TLanes start, TLanes end)
    {
        Span<double> delays = stackalloc double[K];
        var (f, half) = (columns.Hertz, (end - start) * TLanes.Of(0.5f));
        for (var (k, last) = (Math.Max(1, signal.ColumnAt(Tail)), signal.ColumnAt(1 - Tail)); k <= last; k++)
        {
            var track = (signal.Track[k] - signal.Carrier[k] - (signal.Track[k - 1] - signal.Carrier[k - 1])) / Math.Tau;
            var delay = TLanes.Abs(turns[k] - turns[k - 1] + TLanes.Of((float)track)) * TLanes.Of((float)(1 / (f[k] - f[k - 1]))) + half;
            delay = TLanes.IfAtMost(start, end, TLanes.IfAtMost(TLanes.Of((float)f[k - 1]), batch.High, delay));
            delays[k - 1] = 1.1 * ArrivalTimeBounds<TLanes>.Largest(delay) + signal.Sidebands[k] / 3;
        }

        return signal.Following(delays);
    }
}
