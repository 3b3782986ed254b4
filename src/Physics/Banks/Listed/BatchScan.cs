using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>A template's place in the sorted bank, a t_c at which its overlap peaks, and an estimate of that overlap.</summary>
internal readonly record struct Candidate(int Place, double Time, double Match);

/// <summary>Estimates one signal's matches in single precision, a template in each lane, at the times that are not ruled out.</summary>
/// <remarks>Before a long scan, <c>setsAside</c> is offered each template's place, and says whether it takes the template over.</remarks>
internal sealed class BatchScan<TLanes>(
    SortedBank bank,
    SignalSet signals,
    SignalTrack track,
    NodeBudget budget,
    Func<Density, NodeSignal> sample,
    Func<int, bool> setsAside
)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // The most times that fit an FFT of 2,048 points, which stays in the cache.
    private const int MostTimes = 1364;
    private const int FewestNodes = 64;

    private readonly ArrivalTimeBounds<TLanes> reach = new(track);
    private readonly float[] carrier = CoefficientsOf(signals.Carrier);

    /// <summary>Adds the peaks above <paramref name="floor"/> of the templates in a window that may reach a match.</summary>
    /// <returns>False, with nothing added, where the budget does not allow for these templates together.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryScan(int number, (int First, int End) window, double match, double floor, List<Candidate> found)
    {
        using var scratch = new Scratch<TLanes>(SortedBank.Fields);
        var batch = scratch.Span;
        bank.Batch<TLanes>(number).CopyTo(batch);
        for (var k = 0; k < PhaseTerms.Count; k++)
        {
            batch[k] -= TLanes.Of(carrier[k]);
        }

        var place = number * TLanes.Count;
        var scales = MemoryMarshal.Cast<TLanes, float>(batch[SortedBank.ScaleField..]);
        scales[..Math.Max(0, window.First - place)].Clear();
        scales[Math.Min(TLanes.Count, window.End - place)..].Clear();
        if (!reach.MayReach(batch, match) || (IsLong() && Thin(scales, place) && !reach.MayReach(batch, match)))
        {
            return true;
        }

        var longest = ArrivalTimeBounds<TLanes>.Largest(reach.End - reach.Start);
        if (!budget.Allows(longest, track.TimeStep))
        {
            return false;
        }

        var (known, pieces) =
            (found.Count, Math.Max(1, (int)Math.Ceiling(longest / track.TimeStep / (MostTimes - TimeScan<TLanes>.SpareTimes - 1))));
        for (var piece = 0; piece < pieces; piece++)
        {
            var start = reach.Start + TLanes.Of(piece * longest / pieces);
            var end = TLanes.Min(reach.End, start + TLanes.Of(longest / pieces));
            var stretches = pieces == 1 ? (0, SignalTrack.StretchCount) : reach.Meeting(start, end);
            if (!TryScan(batch, place, start, end, stretches, (float)floor, found))
            {
                CollectionsMarshal.SetCount(found, known);
                return false;
            }
        }

        return true;
    }

    private static float[] CoefficientsOf(ChirpPhase phase)
    {
        var coefficients = new float[PhaseTerms.Count];
        PhaseTerms.Coefficients(phase, coefficients);
        return coefficients;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Dechirp(
        ReadOnlySpan<TLanes> batch,
        TLanes time,
        NodeSignal signal,
        int first,
        Span<ComplexLanes<TLanes, float>> samples
    )
    {
        var (half, scale) = (TLanes.Of(0.5f), batch[SortedBank.ScaleField]);
        var (low, high) = (batch[SortedBank.LowField], batch[SortedBank.HighField]);
        var nodes = signal.Rounded.AsSpan(first, samples.Length);
        var terms = signal.Nodes.Turns.AsSpan(first * PhaseTerms.Count);

        // Two short loops keep more nodes in flight than one long one.
        for (var j = 0; j < nodes.Length; j++)
        {
            var (f, perHertz) = (TLanes.Of(nodes[j].Frequency), TLanes.Of(nodes[j].PerHertz));
            var turns = ArrivalTimeBounds<TLanes>.Sum(batch, terms.Slice(j * PhaseTerms.Count, PhaseTerms.Count)) - time * f;
            var inside = TLanes.Min((high - f) * perHertz, half) + TLanes.Min((f - low) * perHertz, half);
            samples[j] = new(turns, TLanes.Max(inside, default) * scale);
        }

        for (var j = 0; j < nodes.Length; j++)
        {
            var (turns, factor) = (samples[j].Re, samples[j].Im);
            samples[j] = ComplexLanes<TLanes, float>.Phasor(turns) * (ComplexLanes<TLanes, float>.Of(nodes[j].Re, nodes[j].Im) * factor);
        }
    }

    private bool IsLong() => ArrivalTimeBounds<TLanes>.Largest(reach.End - reach.Start) > 2 * MostTimes * track.TimeStep;

    /// <summary>Silences the lanes that are set aside, and returns whether there are any.</summary>
    private bool Thin(Span<float> scales, int place)
    {
        var (ranges, any) = (reach.End - reach.Start, false);
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            if (ArrivalTimeBounds<TLanes>.Lanes(ranges)[lane] > MostTimes * track.TimeStep && scales[lane] > 0 && setsAside(place + lane))
            {
                (scales[lane], any) = (0, true);
            }
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryScan(
        ReadOnlySpan<TLanes> batch,
        int place,
        TLanes start,
        TLanes end,
        (int First, int End) stretches,
        float floor,
        List<Candidate> found
    )
    {
        if (stretches.First >= stretches.End)
        {
            return true;
        }

        Span<double> delays = stackalloc double[SignalTrack.StretchCount];
        reach.Delays(start, end, delays);
        for (var s = 0; s < delays.Length; s++)
        {
            delays[s] *= s >= stretches.First && s < stretches.End ? 1.25 : 0;
        }

        var band = signals.Band;
        var high = Math.Min(band.High, ArrivalTimeBounds<TLanes>.Largest(TLanes.IfAtMost(start, end, batch[SortedBank.HighField])));
        var flat = FewestNodes / Math.Max(high - band.Low, (band.High - band.Low) / 64);
        var density = track.DensityFor(delays, new(Steep: 32 / band.Low, flat));
        if (!budget.Allows(density))
        {
            return false;
        }

        var signal = sample(density);
        var first = Math.Min(signal.Count, signal.Nodes.CountBelow(track.Frequencies[2 * stretches.First]));
        var last = Math.Min(signal.Count, signal.Nodes.CountBelow(Math.Min(high, track.Frequencies[2 * stretches.End])) + 1);

        var (transform, centre) = TimeScan<TLanes>.Plan(bank.Nodes, signal.Nodes, track.TimeStep, start, end);
        using var samples = new Scratch<ComplexLanes<TLanes, float>>(Math.Max(0, last - first));
        Dechirp(batch, centre, signal, first, samples.Span);
        TimeScan<TLanes>.AddPeaks(transform, samples.Span, first, (start, end, track.TimeStep), floor, place, found);
        return true;
    }
}
