using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>A member of a family, where it lies in the flat space and along its time, and its overlap there.</summary>
internal readonly record struct Summit(Vector256<double> Parameters, Vector512<double> Point, double Time, double Overlap) : ISummit
{
    /// <summary>Whether two climbs have ended on one summit, to within what their tolerance leaves.</summary>
    public bool IsSameAs(Summit other) =>
        Math.Abs(Overlap / other.Overlap - 1) < 1e-3 && Vector512.Dot(Point - other.Point, Point - other.Point) < 0.1;
}

/// <summary>Climbs from a template to the nearest maximum of the overlap within its family, by damped Newton steps.</summary>
/// <remarks>
/// Mass ratio and spin nearly make up for each other, along a narrow valley that is curved in the parameters but straight in the flat
/// space. So each step is planned there, and the parameters then follow it.
/// </remarks>
internal sealed class ChirpPolish<TLanes>(FamilyWalk walk, FlatOverlap<TLanes> overlap)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int Size = FlatOverlap<TLanes>.Size;
    private const int Dimensions = FlatSpace.Dimensions;

    // The unknowns are the family's parameters, and then the time.
    private const int Last = FamilyWalk.Parameters;
    private const int Unknowns = Last + 1;

    /// <summary>Climbs until a step gains less than the share <paramref name="tolerance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Summit Climb(Vector256<double> start, double time, double tolerance)
    {
        Span<double> gradient = stackalloc double[Size];
        Span<double> curvature = stackalloc double[Size * Size];
        Span<double> matrix = stackalloc double[Unknowns * Unknowns];
        Span<double> move = stackalloc double[Unknowns];
        Span<Vector512<double>> slopes = stackalloc Vector512<double>[Last];
        var ascent = new Ascent<Summit>(Evaluate(start, time), damping: 0.05, caution: 6, tolerance);
        while (ascent.GoesOn)
        {
            var (best, damping) = (ascent.Best, ascent.Damping);
            if (ascent.HasMoved)
            {
                overlap.Differentiate(gradient, curvature);
                walk.Slopes(best.Parameters, best.Point, slopes);
            }

            Project(gradient, curvature, slopes, damping, matrix, move);
            ascent.Offer(walk.Solve(best.Parameters, matrix, move) ? Take(best, slopes, move) : best);
        }

        return ascent.Best;
    }

    /// <summary>
    /// Newton's equations for the unknowns. The damping holds back both the move in rms phase and that of each parameter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Project(
        ReadOnlySpan<double> gradient,
        ReadOnlySpan<double> curvature,
        ReadOnlySpan<Vector512<double>> slopes,
        double damping,
        Span<double> matrix,
        Span<double> move
    )
    {
        for (var a = 0; a < Last; a++)
        {
            var bent = slopes[a] * damping;
            for (var k = 0; k < Dimensions; k++)
            {
                bent += Vector512.Create(curvature[(k * Size)..]) * slopes[a][k];
            }

            for (var b = 0; b < Last; b++)
            {
                matrix[a * Unknowns + b] = Vector512.Dot(bent, slopes[b]) + (a == b ? damping : 0);
            }

            matrix[a * Unknowns + Last] = Vector512.Dot(Vector512.Create(curvature[(Dimensions * Size)..]), slopes[a]);
            matrix[Last * Unknowns + a] = matrix[a * Unknowns + Last];
            move[a] = Vector512.Dot(Vector512.Create(gradient), slopes[a]);
        }

        (matrix[^1], move[Last]) = (curvature[^1] + damping, gradient[^1]);
    }

    private Summit Take(in Summit from, ReadOnlySpan<Vector512<double>> slopes, ReadOnlySpan<double> move)
    {
        var target = from.Point;
        for (var a = 0; a < Last; a++)
        {
            target += slopes[a] * move[a];
        }

        return Evaluate(walk.Approach(from.Parameters + Vector256.Create(move), target, steps: 2), from.Time + move[Last]);
    }

    private Summit Evaluate(Vector256<double> parameters, double time)
    {
        var point = walk.Locate(parameters).Point;
        return new(parameters, point, time, overlap.At(point, time));
    }
}
