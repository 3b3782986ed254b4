using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>One template's match in double precision, from its model's own values at the nodes. The lanes hold nodes.</summary>
internal sealed class SampledMatch<TLanes>(SortedTemplates templates, Columns columns, SignalSet signals, SignalProfile signal)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int K = Columns.Count;

    /// <summary>Nodes need not follow the template where the signal has only this share of its power.</summary>
    private const double Tail = 0.0005;

    /// <summary>The top of the candidate's peak in time. One that is lower than <paramref name="wanted"/> need not be found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Match, double Time) Climb(Candidate candidate, double wanted)
    {
        var (binary, chirp) = templates[candidate.Place];
        var data = Sample(binary, chirp, candidate.Time);
        var nodes = data.Nodes;
        var count = Math.Min(nodes.Count, (nodes.CountBelow(chirp.High) + NodeSet.Padding) / NodeSet.Padding * NodeSet.Padding);
        using var amplitudes = new Scratch<double>(count);
        using var phases = new Scratch<double>(count);
        templates.Model.Trace(binary, nodes.Table, amplitudes.Span, phases.Span);

        using var terms = new Scratch<ComplexLanes<TLanes, double>>(Math.Min(count, data.Re.Length) / TLanes.Count);
        var power = Multiply(data, chirp, Vectors(amplitudes.Span), Vectors(phases.Span), terms.Span) / columns.Unit;
        if (!(power > 0))
        {
            return (0, 0);
        }

        var scale = data.Scale / Math.Sqrt(power);
        var (overlap, time) = ExactMatch<TLanes>.Climb(terms.Span, nodes, (signal.Centre, signal.TimeStep), candidate.Time, wanted / scale);
        return (overlap * scale, time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<TLanes> Vectors(ReadOnlySpan<double> values) => ExactMatch<TLanes>.Vectors(values);

    /// <summary>Writes the terms of the overlap, and returns the template's squared norm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Multiply(
        NodeSignal data,
        ListedChirp chirp,
        ReadOnlySpan<TLanes> amplitudes,
        ReadOnlySpan<TLanes> phases,
        Span<ComplexLanes<TLanes, double>> terms
    )
    {
        var (nodes, carrier, one, low, power) = (data.Nodes, signals.Carrier, TLanes.Of(1), TLanes.Of(chirp.Low), default(TLanes));
        // The data already end with their band, and so do the weights with the detector's.
        var (shared, own) = (chirp.High < signals.Band.High ? chirp.High : 1e9, chirp.High < columns.High ? chirp.High : 1e9);
        for (var j = 0; j < amplitudes.Length; j++)
        {
            var (edge, perHertz) = (Vectors(nodes.Edges)[j], Vectors(nodes.InverseWidths)[j]);
            var before = TLanes.Max((low - edge) * perHertz, default);
            var inside = TLanes.Max(TLanes.Min((TLanes.Of(own) - edge) * perHertz, one) - before, default);
            power += amplitudes[j] * amplitudes[j] * inside * Vectors(nodes.Weights)[j];
            if (j < terms.Length)
            {
                var (root, log) = (Vectors(nodes.Table.CubeRoots)[j], Vectors(nodes.Table.Logarithms)[j]);
                var angle =
                    PhaseLanes<TLanes>.Chirp(carrier, one / root) + PhaseLanes<TLanes>.Higher(carrier.Higher, root, log) - phases[j];
                inside = TLanes.Max(TLanes.Min((TLanes.Of(shared) - edge) * perHertz, one) - before, default);
                var value = new ComplexLanes<TLanes, double>(Vectors(data.Re)[j], Vectors(data.Im)[j]);
                terms[j] = ComplexLanes<TLanes, double>.Phasor(angle * TLanes.Of(1 / Math.Tau)) * value * (amplitudes[j] * inside);
            }
        }

        return TLanes.Sum(power);
    }

    /// <summary>The signal on nodes that follow the template at this t_c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSignal Sample(AlignedBinary binary, ListedChirp chirp, double time)
    {
        Span<double> delays = stackalloc double[K];
        Span<double> phases = stackalloc double[K];
        templates.Model.Trace(binary, columns.Table, delays, phases);
        delays.Clear();
        var f = columns.Hertz;
        for (var (k, last) = (Math.Max(1, signal.ColumnAt(Tail)), signal.ColumnAt(1 - Tail)); k <= last && f[k - 1] < chirp.High; k++)
        {
            var turned = phases[k] - signal.Track[k] - (phases[k - 1] - signal.Track[k - 1]);
            delays[k - 1] = 1.6 * Math.Abs(turned / (Math.Tau * (f[k] - f[k - 1])) + time) + signal.Sidebands[k];
        }

        return signal.Following(delays);
    }
}
