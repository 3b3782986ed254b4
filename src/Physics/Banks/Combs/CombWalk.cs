using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Banks.Combs;

/// <summary>
/// Moves through a family of combs, at its cells, to give the teeth some phases. It needs no data, and serves one thread.
/// </summary>
/// <remarks>
/// A comb's position is the list of its middle tooth's phases and of its angles, weighted so that distance is the teeth's rms phase.
/// The parameters nearly make up for one another, along valleys that are curved in them but straight in the position.
/// </remarks>
internal sealed class CombWalk
{
    private const int Unknowns = Comb.Unknowns;
    private const double Probe = 1e-6;

    private readonly CombSpace space;
    private readonly CombTracer tracer;
    private readonly Vector512<double> lower;
    private readonly Vector512<double> upper;
    private readonly double[] roots;
    private readonly double[] target;
    private readonly double[] miss;
    private readonly double[][] tangents;
    private readonly double[] metric = new double[Unknowns * Unknowns];
    private CombTrace spare;
    private int teeth;

    public CombWalk(CombSpace space)
    {
        var (cells, (low, high)) = (space.Cells.Count, space.Placement.Box);
        (this.space, tracer) = (space, new(space, space.Cells));
        (lower, upper) = (Comb.Of(low, space.Shape.Least, double.MinValue).Parameters, Comb.Of(high, 1, double.MaxValue).Parameters);
        (roots, target, miss) = (new double[cells], new double[2 * cells], new double[2 * cells]);
        tangents = [.. Enumerable.Range(0, Unknowns).Select(_ => new double[2 * cells])];
        Slopes = [.. Enumerable.Range(0, Unknowns).Select(_ => new CombTrace(cells))];
        (Here, Trial, spare) = (new(cells), new(cells), new(cells));
    }

    /// <summary>The comb on which it stands.</summary>
    public CombTrace Here { get; private set; }

    /// <summary>The one that the last step reached.</summary>
    public CombTrace Trial { get; private set; }

    /// <summary>How the logarithms of the moduli, and the phases, change with each unknown here.</summary>
    public CombTrace[] Slopes { get; }

    /// <inheritdoc cref="ICombShape.FirstOf"/>
    public int First { get; private set; }

    /// <summary>Stands on a comb, or on the nearest that the family has, and returns that.</summary>
    public Comb Stand(Comb comb, int count)
    {
        (comb, teeth) = (Clamp(comb), count);
        First = tracer.Trace(comb, teeth, Here);
        return comb;
    }

    public void StandOnTrial() => (Here, Trial) = (Trial, Here);

    /// <summary>Finds the slopes at the comb on which it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey(Comb here)
    {
        var total = 0.0;
        for (var c = 0; c < roots.Length; c++)
        {
            total += roots[c] = space.Cells.Weights[c] * Here.Amplitude[c] * Here.Amplitude[c];
        }

        foreach (ref var root in roots.AsSpan())
        {
            root = total > 0 ? Math.Sqrt(root / total) : 0;
        }

        // The last two leave the aligned template as it is, and the tracer still has that.
        for (var a = Unknowns - 1; a >= 0; a--)
        {
            var step = here.Parameters[a] + Probe <= upper[a] ? Probe : -Probe;
            var isHeld = here.Listed is not null && a < Comb.AmountIndex;
            tracer.Trace(isHeld ? here : here.With(a, here.Parameters[a] + step), teeth, Slopes[a], First);
            Subtract(Slopes[a].Amplitude, Slopes[a].Phase, Here.Amplitude, Here.Phase, 1 / step);
            Subtract(Slopes[a].Ratio, Slopes[a].Angle, Here.Ratio, Here.Angle, 1 / step);
            Locate(Slopes[a], tangents[a]);
            for (var b = a; b < Unknowns; b++)
            {
                metric[a * Unknowns + b] = metric[b * Unknowns + a] = Dot(tangents[a], tangents[b]);
            }
        }
    }

    /// <summary>Makes the trial a step from here, led back into its valley. It is null where the comb begins at another tooth.</summary>
    public Comb? Step(Comb here, ReadOnlySpan<double> move)
    {
        Locate(Here, target);
        for (var a = 0; a < Unknowns; a++)
        {
            for (var (i, tangent) = (0, tangents[a]); i < target.Length; i++)
            {
                target[i] += move[a] * tangent[i];
            }
        }

        var (comb, _, own) = Lead(Moved(here, move), damping: 0.3, steps: 3);
        return own == First ? comb : null;
    }

    /// <summary>The comb whose phases and angles are nearest to some, from a start, and the square of the rms phase that is left.</summary>
    public (Comb Comb, double Squared) Approach(Comb start, int count, CombTrace goal, int surveys)
    {
        var (comb, squared, damping) = (Stand(start, count), double.PositiveInfinity, 4.0);
        for (var survey = 0; survey < surveys && squared > 0.01; survey++)
        {
            Survey(comb);
            Locate(goal, target);
            var (next, left, own) = Lead(comb, damping, steps: 4, isBold: true);
            if (left < squared && left > 0.9 * squared && damping < 1)
            {
                return (next, left);
            }

            (comb, squared, damping) = left < squared ? (next, left, damping / 4) : (comb, squared, damping * 16);
            var first = First;
            Stand(comb, count);
            squared = First == first ? squared : double.MaxValue;
        }

        return (comb, squared);
    }

    /// <inheritdoc cref="BoxedStep.Solve"/>
    public bool Solve(Comb from, Span<double> matrix, Span<double> move) =>
        BoxedStep.Solve(lower - from.Parameters, upper - from.Parameters, Comb.TimeIndex, matrix, move);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(a), y = MemoryMarshal.Cast<double, Vector<double>>(b);
        var (even, odd) = (Vector<double>.Zero, Vector<double>.Zero);
        for (var v = 0; v < x.Length; v += 2)
        {
            (even, odd) = (even + x[v] * y[v], odd + x[v + 1] * y[v + 1]);
        }

        return Vector.Sum(even + odd);
    }

    /// <summary>Turns a complex function into its logarithm's change from another. A constant phase is free, so it is taken out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subtract(double[] sizes, double[] phases, double[] oldSizes, double[] oldPhases, double scale)
    {
        var constant = phases[phases.Length / 2] - oldPhases[phases.Length / 2];
        for (var c = 0; c < roots.Length; c++)
        {
            var sum = sizes[c] + oldSizes[c];
            (sizes[c], phases[c]) =
                (sum != 0 ? 2 * scale * (sizes[c] - oldSizes[c]) / sum : 0, scale * (phases[c] - oldPhases[c] - constant));
        }
    }

    /// <summary>
    /// Steps towards the target with the slopes of the last survey, and leaves the nearest comb as the trial. A bold first step is kept
    /// even if it loses, since the next mostly makes up for the valley's curve.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Comb Comb, double Squared, int First) Lead(Comb comb, double damping, int steps, bool isBold = false)
    {
        Span<double> matrix = stackalloc double[Unknowns * Unknowns];
        Span<double> move = stackalloc double[Unknowns];
        var best = (Comb: comb, Squared: double.PositiveInfinity, First);
        for (var step = 0; ; step++)
        {
            var own = tracer.Trace(comb, teeth, spare, First);
            Locate(spare, miss);
            for (var i = 0; i < miss.Length; i++)
            {
                miss[i] = target[i] - miss[i];
            }

            var squared = Dot(miss, miss);
            var isWorthMore = squared < 0.7 * best.Squared || (isBold && step == 1);
            if (squared < best.Squared)
            {
                (best, Trial, spare) = ((comb, squared, own), spare, Trial);
            }

            metric.CopyTo(matrix);
            for (var a = 0; a < Unknowns; a++)
            {
                move[a] = Dot(tangents[a], miss);
                matrix[a * Unknowns + a] += a == Comb.TimeIndex ? 1e-6 : step > 0 ? 10 * damping : damping;
            }

            if (step == steps || !isWorthMore || squared < 1e-4 || !Solve(comb, matrix, move))
            {
                return best;
            }

            comb = Moved(comb, move);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(CombTrace trace, Span<double> position)
    {
        var (middle, spread) = ((teeth - 1) / 2.0, Math.Sqrt(Math.Max(0.25, (teeth * teeth - 1) / 12.0)));
        ReadOnlySpan<Vector<double>> w = MemoryMarshal.Cast<double, Vector<double>>(roots),
            phase = MemoryMarshal.Cast<double, Vector<double>>(trace.Phase),
            angle = MemoryMarshal.Cast<double, Vector<double>>(trace.Angle);
        var (phases, angles) = (Vector<double>.Zero, Vector<double>.Zero);
        for (var v = 0; v < w.Length; v++)
        {
            (phases, angles) = (phases + w[v] * w[v] * phase[v], angles + w[v] * w[v] * angle[v]);
        }

        var (meanPhase, meanAngle) = (new Vector<double>(Vector.Sum(phases)), new Vector<double>(Vector.Sum(angles)));
        var place = MemoryMarshal.Cast<double, Vector<double>>(position);
        for (var v = 0; v < w.Length; v++)
        {
            var turn = angle[v] - meanAngle;
            (place[v], place[w.Length + v]) = (w[v] * (phase[v] - meanPhase + middle * turn), w[v] * spread * turn);
        }
    }

    private Comb Moved(Comb comb, ReadOnlySpan<double> move) =>
        Clamp(comb with { Parameters = comb.Parameters + Vector512.Create(move[0], move[1], move[2], move[3], move[4], move[5], 0, 0) });

    private Comb Clamp(Comb comb) => comb with { Parameters = Vector512.Clamp(comb.Parameters, lower, upper) };
}
