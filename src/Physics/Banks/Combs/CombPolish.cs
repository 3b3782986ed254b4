using SpikyFunctions.Physics.Banks.Placed;

namespace SpikyFunctions.Physics.Banks.Combs;

/// <summary>Climbs from a comb to the nearest maximum of the overlap, by damped Gauss-Newton steps. It serves one thread.</summary>
internal sealed class CombPolish(CombSpace space)
{
    private const int Unknowns = Comb.Unknowns;

    /// <summary>A climb loses as it leaves its anchor behind, so one that is taken to its end starts again this often at most.</summary>
    private const int MostAnchors = 6;

    private readonly CombOverlap overlap = new(space);

    public CombWalk Walk { get; } = new(space);

    public void Load(ReadOnlySpan<Complex> data) => overlap.Load(data);

    /// <summary>Climbs around one anchor, for some steps or until one gains less than the share <paramref name="tolerance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CombSummit Climb(Comb start, int teeth, double tolerance, int steps = int.MaxValue)
    {
        Span<double> gradient = stackalloc double[Unknowns];
        Span<double> metric = stackalloc double[Unknowns * Unknowns];
        Span<double> matrix = stackalloc double[Unknowns * Unknowns];
        Span<double> move = stackalloc double[Unknowns];
        start = Walk.Stand(start, teeth);
        overlap.Anchor(start, teeth, Walk.First, Walk.Here);
        var ascent = new Ascent<CombSummit>(new(start, overlap.At(Walk.Here)), damping: 0.05, caution: 8, tolerance);
        for (var step = 0; step < steps && ascent.GoesOn; step++)
        {
            var best = ascent.Best;
            if (ascent.HasMoved)
            {
                Walk.Survey(best.Comb);
                overlap.Differentiate(Walk.Slopes, gradient, metric);
            }

            metric.CopyTo(matrix);
            gradient.CopyTo(move);
            for (var a = 0; a < Unknowns; a++)
            {
                matrix[a * Unknowns + a] += ascent.Damping * (a == Comb.TimeIndex ? 0.1 : 0.1 + Math.Clamp(matrix[a * Unknowns + a], 0, 1));
            }

            var next = Walk.Solve(best.Comb, matrix, move) ? Walk.Step(best.Comb, move) : null;
            ascent.Offer(next is { } comb ? new(comb, overlap.At(Walk.Trial)) : best);
            if (ascent.HasMoved)
            {
                Walk.StandOnTrial();
            }
        }

        return ascent.Best;
    }

    /// <summary>Climbs on from a summit, around new anchors, until one gains less than ten times the tolerance.</summary>
    public CombSummit Finish(CombSummit summit, int teeth, double tolerance)
    {
        for (var anchors = 0; anchors < MostAnchors; anchors++)
        {
            (summit, var before) = (Climb(summit.Comb, teeth, tolerance), summit.Overlap);
            if (summit.Overlap < before * (1 + 10 * tolerance))
            {
                break;
            }
        }

        return summit;
    }

    /// <summary>A comb with its exact overlap, and the power of x at which it begins.</summary>
    public (CombSummit Summit, int First) Measure(Comb comb, int teeth)
    {
        comb = Walk.Stand(comb, teeth);
        return (new(comb, overlap.Exactly(comb, teeth, Walk.First)), Walk.First);
    }
}
