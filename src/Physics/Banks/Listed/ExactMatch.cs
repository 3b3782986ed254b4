using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>One template's overlap in double precision, at the top of a peak in time. The lanes hold nodes.</summary>
internal static class ExactMatch<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int MostSteps = 12;

    /// <summary>Newton's method on |z(t)|², from <paramref name="time"/>. The result still lacks the template's 1/norm.</summary>
    /// <param name="signal">The signal, on nodes that follow this template.</param>
    /// <param name="track">Its track.</param>
    /// <param name="phase">The template's phase less the carrier.</param>
    /// <param name="chirp">Its cut-offs.</param>
    /// <param name="time">A time on the peak.</param>
    /// <param name="wanted">An overlap below which the top need not be found.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Overlap, double Time) Climb(
        NodeSignal signal,
        SignalTrack track,
        in ChirpPhase phase,
        ListedChirp chirp,
        double time,
        double wanted
    )
    {
        using var terms = new Scratch<ComplexLanes<TLanes, double>>(signal.Re.Length / TLanes.Count);
        Dechirp(signal, phase, chirp, terms.Span);
        return Climb(terms.Span, signal.Nodes, (track.Centre, track.TimeStep), time, wanted);
    }

    /// <summary>
    /// The same, for the terms of any overlap at t_c = 0, given the signal's mean frequency and the longest step in time.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Overlap, double Time) Climb(
        ReadOnlySpan<ComplexLanes<TLanes, double>> terms,
        NodeSet nodes,
        (double Centre, double TimeStep) track,
        double time,
        double wanted
    )
    {
        var (best, step) = ((Power: -1.0, Time: time), 0.0);
        for (var round = 0; round < MostSteps; round++)
        {
            var (power, slope, curve) = Evaluate(terms, Vectors(nodes.Frequencies), track.Centre, best.Time + step);
            if (power < best.Power)
            {
                step /= 2;
                continue;
            }

            best = (power, best.Time + step);
            step = Math.Clamp(curve < 0 ? -slope / curve : Math.CopySign(track.TimeStep, slope), -track.TimeStep, track.TimeStep);
            if (slope * step <= 1e-11 * power || (Math.Abs(step) < track.TimeStep && power + 2 * slope * step < wanted * wanted))
            {
                break;
            }
        }

        return (Math.Sqrt(best.Power), best.Time);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<TLanes> Vectors(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, TLanes>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Dechirp(NodeSignal signal, in ChirpPhase phase, ListedChirp chirp, Span<ComplexLanes<TLanes, double>> terms)
    {
        var (nodes, higher, one, low, high) = (signal.Nodes, phase.Higher, TLanes.Of(1), TLanes.Of(chirp.Low), TLanes.Of(chirp.High));
        for (var j = 0; j < terms.Length; j++)
        {
            var (root, edge, perHertz) = (Vectors(nodes.Table.CubeRoots)[j], Vectors(nodes.Edges)[j], Vectors(nodes.InverseWidths)[j]);
            var log = Vectors(nodes.Table.Logarithms)[j];
            var angle = PhaseLanes<TLanes>.Chirp(phase, one / root) + PhaseLanes<TLanes>.Higher(higher, root, log);
            var inside = TLanes.Min((high - edge) * perHertz, one) - TLanes.Max((low - edge) * perHertz, default);
            var value = new ComplexLanes<TLanes, double>(Vectors(signal.Re)[j], Vectors(signal.Im)[j]);
            var factor = TLanes.Max(inside, default) * TLanes.Of(signal.Scale);
            terms[j] = ComplexLanes<TLanes, double>.Phasor(angle * TLanes.Of(-1 / Math.Tau)) * value * factor;
        }
    }

    /// <summary>|z|² and its first two derivatives by time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Power, double Slope, double Curve) Evaluate(
        ReadOnlySpan<ComplexLanes<TLanes, double>> terms,
        ReadOnlySpan<TLanes> frequencies,
        double centre,
        double time
    )
    {
        ComplexLanes<TLanes, double> sum = default, first = default, second = default;
        for (var j = 0; j < terms.Length; j++)
        {
            var f = frequencies[j] - TLanes.Of(centre);
            var term = ComplexLanes<TLanes, double>.Phasor(f * TLanes.Of(-time)) * terms[j];
            sum += term;
            first = first.Plus(term, f);
            second = second.Plus(term, f * f);
        }

        var (z, z1, z2) = (Complex.Conjugate(Total(sum)), Math.Tau * Total(first), Math.Tau * Math.Tau * Total(second));
        return ((z * Complex.Conjugate(z)).Real, 2 * (z * z1).Imaginary, 2 * (z1 * Complex.Conjugate(z1) - z * z2).Real);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Total(ComplexLanes<TLanes, double> lanes) => new(TLanes.Sum(lanes.Re), TLanes.Sum(lanes.Im));
}
