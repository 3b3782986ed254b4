using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>Finds the times at which templates cross a signal's track, or a harmonic of its precession, at a shallow angle.</summary>
/// <remarks>
/// Where two chirps arrive together, and their delay d changes by d′ in a hertz, they stay in phase over 1/√|d′| hertz. A match
/// is the overlap of the amplitudes over that stretch. Fresnel's overshoot and a second crossing may add to it, hence the allowance.
/// </remarks>
internal sealed class Crossings<TLanes>(Columns columns, SignalProfile signal)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const float Allowance = 2;

    /// <summary>In radians of rms phase, on each side of the times that are found.</summary>
    private const double Margin = 4;

    private readonly float[] offsets = new float[Columns.Count];
    private readonly float[] perTurn =
        [.. columns.Hertz.Select((f, k) => k == 0 ? 0 : (float)(-1 / (Math.Tau * (f - columns.Hertz[k - 1]))))];

    /// <summary>Makes ready for the batches of a slab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(Slab<TLanes> slab, double[] track)
    {
        for (var k = 1; k < Columns.Count; k++)
        {
            offsets[k] = (float)(slab.Reference[k] - track[k] - (slab.Reference[k - 1] - track[k - 1]));
        }
    }

    /// <summary>The range of t_c in which each template may reach a match. It is empty where the template cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (TLanes Start, TLanes End) TimesFor(TemplateBatch<TLanes> batch, double match)
    {
        // A stretch that gives this match holds its square of the signal's power, so it reaches into these columns.
        var first = Math.Clamp(signal.ColumnAt(0.7 * match * match), 1, Columns.Count - 2);
        var last = Math.Clamp(signal.ColumnAt(1 - 0.1 * match * match), first, Columns.Count - 2);
        var (far, margin) = (TLanes.Of(1e9f), (float)(Margin / (Math.Tau * signal.Spread)));
        var (start, end, before) = (far, default(TLanes) - far, Delay(batch, first));
        for (var k = first; k <= last; k++)
        {
            var (after, width) = (Delay(batch, k + 1), columns.Widths[k]);
            var slack = TLanes.Of(Math.Abs(signal.Sidebands[k + 1] - signal.Sidebands[k - 1]) / 2);
            var change = (TLanes.Abs(after - before) - slack) * TLanes.Of(width);
            var height = batch.Amplitudes[k] * batch.Coverage((float)columns.Hertz[k], 0.3f / width)
                * TLanes.Of((float)(Allowance * signal.Roots[k] * columns.Roots[k] / match));
            var (reach, bar) = (TLanes.Of(signal.Sidebands[k] + margin), TLanes.Max(change, TLanes.Of(1e-4f)));
            var idle = far - TLanes.IfAtMost(bar, height * height, far);
            start = TLanes.Min(start, TLanes.Min(before, after) - reach + idle);
            end = TLanes.Max(end, TLanes.Max(before, after) + reach - idle);
            before = after;
        }

        return (start, end);
    }

    /// <summary>The t_c at which each template arrives with the track, between a column and the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes Delay(TemplateBatch<TLanes> batch, int k) =>
        (batch.Phases[k] - batch.Phases[k - 1] + TLanes.Of(offsets[k])) * TLanes.Of(perTurn[k]);
}
