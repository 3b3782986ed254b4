using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>
/// The templates that may be a grid's best. A scan offers estimates of the squared overlap, each overlap good to a known
/// error; whatever lies more than twice that below the best estimate cannot win, and is forgotten.
/// </summary>
internal sealed class Shortlist
{
    private readonly List<(float Power, long Template)> entries = [];
    private double error;
    private float bestPower;

    /// <summary>Estimates below this need not be offered.</summary>
    public float Floor { get; private set; }

    /// <summary>The estimates that are still in the running, or were when they came.</summary>
    public IReadOnlyList<(float Power, long Template)> Entries => entries;

    /// <summary>Starts a scan with this error, for templates whose overlap may exceed <paramref name="above"/>.</summary>
    public void Reset(double errorBound, double above = 0)
    {
        entries.Clear();
        error = errorBound;
        bestPower = 0;
        Floor = Square(above - errorBound);
    }

    /// <summary>Offers the first <paramref name="count"/> lanes as the templates from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer<TLanes>(TLanes powers, long first, int count)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (TLanes.AnyAtLeast(powers, Floor))
        {
            Add(powers, first, count);
        }
    }

    /// <summary>Raises the floor to suit estimates that will be offered later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expect<TLanes>(TLanes powers)
        where TLanes : unmanaged, ILanes<TLanes, float> => Raise(MemoryMarshal.Cast<TLanes, float>(new ReadOnlySpan<TLanes>(in powers)));

    /// <summary>
    /// Evaluates candidates exactly, best estimate first, until no other can win. A candidate's own, smaller error may spare it.
    /// Where none exceeds <paramref name="above"/>, the template returned is −1.
    /// </summary>
    public (long Template, double Overlap) Best<TState>(
        TState state,
        Func<TState, long, double> exactOverlap,
        Func<TState, long, double>? ownError = null,
        double above = -1
    )
    {
        var best = (Template: -1L, Overlap: above);
        Forget();
        entries.Sort(static (a, b) => a.Power != b.Power ? b.Power.CompareTo(a.Power) : a.Template.CompareTo(b.Template));
        foreach (var (power, template) in entries)
        {
            if (Math.Sqrt(power) + error < best.Overlap)
            {
                break;
            }

            var mayWin = ownError is null || Math.Sqrt(power) + ownError(state, template) >= best.Overlap;
            if (mayWin && exactOverlap(state, template) is var overlap && overlap > best.Overlap)
            {
                best = (template, overlap);
            }
        }

        return best;
    }

    private static float Square(double overlap) => overlap > 0 ? (float)(overlap * overlap) : 0;

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Add<TLanes>(TLanes lanes, long first, int count)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var powers = MemoryMarshal.Cast<TLanes, float>(new ReadOnlySpan<TLanes>(in lanes))[..Math.Min(count, TLanes.Count)];
        Raise(powers);
        for (var lane = 0; lane < powers.Length; lane++)
        {
            if (powers[lane] >= Floor)
            {
                entries.Add((powers[lane], first + lane));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(ReadOnlySpan<float> powers)
    {
        var best = bestPower;
        foreach (var power in powers)
        {
            best = float.MaxNative(best, power);
        }

        if (best > bestPower)
        {
            // Twice the error: the best estimate may be too high by it, and the true winner's too low.
            Floor = Math.Max(Floor, Square(Math.Sqrt(best) - 2 * error));
            bestPower = best;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forget()
    {
        var all = CollectionsMarshal.AsSpan(entries);
        var kept = 0;
        foreach (var entry in all)
        {
            if (entry.Power >= Floor)
            {
                all[kept++] = entry;
            }
        }

        CollectionsMarshal.SetCount(entries, kept);
    }
}
