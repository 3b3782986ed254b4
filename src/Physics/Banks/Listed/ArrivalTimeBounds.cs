using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>The times at which each template of a batch may reach some match, with one template in each lane.</summary>
/// <remarks>
/// By stationary phase, a stretch adds to the match at t_c only where the template's track in time and frequency, moved by t_c, meets
/// the signal's. It then adds at most its share, and at most one Fresnel zone's worth, 1/√|d delay/df| hertz, for each crossing.
/// </remarks>
internal sealed class ArrivalTimeBounds<TLanes>(SignalTrack track)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int StretchCount = SignalTrack.StretchCount;
    private const float Never = 1e9f;

    // The Fresnel zones that a stretch is allowed, and the part of a match that must come from stretches whose tracks meet.
    private const float Zones = 2;
    private const float Needed = 0.8f;

    // For each stretch: the first and last t_c at which the tracks meet, and what it can add.
    private PerStretch earliest;
    private PerStretch latest;
    private PerStretch shares;

    /// <summary>Each lane's first time. It is above <see cref="End"/> for a template that is ruled out.</summary>
    public TLanes Start { get; private set; }

    public TLanes End { get; private set; }

    /// <summary>How many spreads the signal's track is wide, to each side. By Chebyshev's inequality, 1/k of it lies beyond k.</summary>
    public static double SpreadsFor(double match) => Math.Min(2 / match, 12);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<float> Lanes(in TLanes lanes) => MemoryMarshal.Cast<TLanes, float>(new ReadOnlySpan<TLanes>(in lanes));

    /// <summary>The sum over <see cref="PhaseTerms"/> of each lane's coefficients times these functions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Sum(ReadOnlySpan<TLanes> x, ReadOnlySpan<float> e)
    {
        var odd = TLanes.MultiplyAdd(x[5], TLanes.Of(e[5]), x[7] * TLanes.Of(e[7]));
        var even = TLanes.MultiplyAdd(x[4], TLanes.Of(e[4]), x[6] * TLanes.Of(e[6]));
        even = TLanes.MultiplyAdd(x[0], TLanes.Of(e[0]), TLanes.MultiplyAdd(x[2], TLanes.Of(e[2]), even));
        return even + TLanes.MultiplyAdd(x[1], TLanes.Of(e[1]), TLanes.MultiplyAdd(x[3], TLanes.Of(e[3]), odd));
    }

    /// <summary>Whether any template of a batch, with the carrier taken from its coefficients, may reach this match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MayReach(ReadOnlySpan<TLanes> batch, double match)
    {
        var needed = Needed * (float)match;
        if (!TLanes.AnyAtLeast(Follow(batch, SpreadsFor(match)), needed))
        {
            return false;
        }

        // The sum over the stretches rises only at an earliest time, and falls only at a latest one.
        var (start, end, never, enough) = (TLanes.Of(Never), TLanes.Of(-Never), TLanes.Of(2 * Never), TLanes.Of(needed));
        for (var s = 0; s < StretchCount; s++)
        {
            TLanes early = earliest[s], late = latest[s], atEarly = default, atLate = default;
            for (var other = 0; other < StretchCount; other++)
            {
                TLanes from = earliest[other], to = latest[other], share = shares[other];
                atEarly += TLanes.IfAtMost(from, early, TLanes.IfAtMost(early, to, share));
                atLate += TLanes.IfAtMost(from, late, TLanes.IfAtMost(late, to, share));
            }

            start = TLanes.Min(start, early + TLanes.IfAtMost(atEarly, enough, never));
            end = TLanes.Max(end, late - TLanes.IfAtMost(atLate, enough, never));
        }

        (Start, End) = (start, end);
        return TLanes.AnyAtLeast(end - start, 0);
    }

    /// <summary>For each stretch, the longest delay from a track to a time in these ranges. Lanes with empty ranges do not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Delays(TLanes start, TLanes end, Span<double> delays)
    {
        for (var s = 0; s < StretchCount; s++)
        {
            var delay = TLanes.IfAtMost(start, end, TLanes.Max(latest[s] - start, end - earliest[s]));
            delays[s] = Largest(TLanes.IfAtMost(TLanes.Of(float.Epsilon), shares[s], delay));
        }
    }

    /// <summary>The stretches that add to a match in these ranges of time, and a neighbour on each side.</summary>
    public (int First, int End) Meeting(TLanes start, TLanes end)
    {
        var (first, last) = (StretchCount, -1);
        for (var s = 0; s < StretchCount; s++)
        {
            if (TLanes.AnyAtLeast(TLanes.IfAtMost(TLanes.Max(earliest[s], start), TLanes.Min(latest[s], end), shares[s]), float.Epsilon))
            {
                (first, last) = (Math.Min(first, s), s);
            }
        }

        return (Math.Max(0, first - 1), Math.Min(StretchCount, last + 2));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Largest(TLanes values)
    {
        var largest = 0f;
        foreach (var value in Lanes(values))
        {
            largest = float.MaxNative(largest, value);
        }

        return largest;
    }

    /// <summary>Fills in each stretch, and returns the sum of the shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes Follow(ReadOnlySpan<TLanes> batch, double spreads)
    {
        var (f, zero) = (track.Frequencies, default(TLanes));
        var (total, above) = (zero, Sum(batch, track.Delays));
        for (var s = 0; s < StretchCount; s++)
        {
            ref readonly var stretch = ref track.Stretches[s];
            var (low, high, reach) = ((float)f[2 * s], (float)f[2 * s + 2], (float)(spreads * stretch.Spread));
            var (below, middle) = (above, Sum(batch, track.Delays.AsSpan((2 * s + 1) * PhaseTerms.Count, PhaseTerms.Count)));
            above = Sum(batch, track.Delays.AsSpan((2 * s + 2) * PhaseTerms.Count, PhaseTerms.Count));
            var perHertz = TLanes.Of((float)(2 / (f[2 * s + 2] - f[2 * s])));
            var (first, second) = (TLanes.Abs(middle - below) * perHertz, TLanes.Abs(above - middle) * perHertz);
            var pad = TLanes.Sqrt(TLanes.Max(first, second)) + TLanes.Of(reach + 0.7f / low);
            earliest[s] = TLanes.Min(below, TLanes.Min(middle, above)) + TLanes.Of((float)stretch.Delay) - pad;
            latest[s] = TLanes.Max(below, TLanes.Max(middle, above)) + TLanes.Of((float)stretch.Delay) + pad;

            // A sideband's own delay falls about as f⁻², and the mean delay drifts too. Either may cancel the template's slope.
            var drift = Math.Abs(track.Stretches[Math.Min(s + 1, StretchCount - 1)].Delay - track.Stretches[Math.Max(s - 1, 0)].Delay);
            var slope = TLanes.Min(first, second) - TLanes.Of(2 * reach / low + (float)(drift / (f[2 * s + 2] - f[2 * s])));
            var share = TLanes.Of(Zones * (float)stretch.Height) / TLanes.Sqrt(TLanes.Max(slope, TLanes.Of(1e-20f)));
            share = TLanes.Min(share, TLanes.Of((float)stretch.Share)) * batch[SortedBank.ScaleField];
            share = TLanes.IfAtMost(batch[SortedBank.LowField], TLanes.Of(high), share);
            total += shares[s] = TLanes.IfAtMost(TLanes.Of(low), batch[SortedBank.HighField], share);
        }

        return total;
    }

    [InlineArray(StretchCount)]
    private struct PerStretch
    {
        private TLanes element;
    }
}
