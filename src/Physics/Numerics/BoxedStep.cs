using System.Runtime.Intrinsics;

namespace SpikyFunctions.Physics.Numerics;

/// <summary>Newton's step for a few parameters, each of which has only so much room below and above it.</summary>
internal static class BoxedStep
{
    /// <summary>
    /// Turns a gradient g into the move d that maximises g·d − d·A·d/2. A parameter that would leave the box stops at its wall, and
    /// the others are solved for again. Entries after the parameters' are free. False where A is not positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Solve(Vector512<double> below, Vector512<double> above, int parameters, Span<double> matrix, Span<double> move)
    {
        var n = move.Length;
        Span<double> gradient = stackalloc double[n];
        Span<double> work = stackalloc double[n * n];
        move.CopyTo(gradient);
        for (var held = 0; ; held++)
        {
            matrix.CopyTo(work);
            gradient.CopyTo(move);
            if (!Eliminate(work, move))
            {
                return false;
            }

            var (first, soonest, stop) = (-1, 1.0, 0.0);
            for (var k = 0; k < parameters; k++)
            {
                var room = move[k] > 0 ? above[k] : below[k];
                if (Math.Abs(room) < soonest * Math.Abs(move[k]))
                {
                    (first, soonest, stop) = (k, room / move[k], room);
                }
            }

            if (first < 0 || held == parameters)
            {
                return true;
            }

            for (var k = 0; k < n; k++)
            {
                gradient[k] -= matrix[k * n + first] * stop;
                matrix[k * n + first] = matrix[first * n + k] = 0;
            }

            (matrix[first * n + first], gradient[first]) = (1, stop);
        }
    }

    /// <summary>Gauss-Jordan in place. A search solves thousands of these tiny systems, and a library's would allocate for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Eliminate(Span<double> matrix, Span<double> values)
    {
        var n = values.Length;
        for (var pivot = 0; pivot < n; pivot++)
        {
            if (!(matrix[pivot * n + pivot] > 0))
            {
                return false;
            }

            for (var row = 0; row < n; row++)
            {
                var factor = row == pivot ? 0 : matrix[row * n + pivot] / matrix[pivot * n + pivot];
                values[row] -= factor * values[pivot];
                for (var column = pivot; column < n; column++)
                {
                    matrix[row * n + column] -= factor * matrix[pivot * n + column];
                }
            }
        }

        for (var row = 0; row < n; row++)
        {
            values[row] /= matrix[row * n + row];
        }

        return true;
    }
}
