using System.Runtime.Intrinsics;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>Moves through a family's parameters, within a box, to reach points of a <see cref="FlatSpace"/>. It needs no data.</summary>
internal sealed class FamilyWalk(FlatSpace flat, ChirpFamily family, Vector256<double> lower, Vector256<double> upper)
{
    public const int Parameters = 4;

    public (Vector512<double> Point, double Time) Locate(Vector256<double> parameters) => family.Locate(flat, parameters);

    public Vector256<double> Clamp(Vector256<double> parameters) => Vector256.Clamp(parameters, lower, upper);

    /// <summary>A small step of one parameter, forwards unless that leaves the box.</summary>
    public double StepWithin(Vector256<double> parameters, int k, double size) => parameters[k] + size <= upper[k] ? size : -size;

    /// <summary>How the point moves with each parameter, by differences that stay in the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Slopes(Vector256<double> parameters, Vector512<double> point, Span<Vector512<double>> slopes)
    {
        const double Probe = 1e-6;
        for (var k = 0; k < Parameters; k++)
        {
            var step = StepWithin(parameters, k, Probe);
            var probe = parameters.WithElement(k, parameters[k] + step);
            slopes[k] = upper[k] - lower[k] > Probe ? (Locate(probe).Point - point) / step : default;
        }
    }

    /// <summary>The member nearest to a point, by damped least squares from a start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector256<double> Approach(Vector256<double> start, Vector512<double> target, int steps)
    {
        Span<Vector512<double>> slopes = stackalloc Vector512<double>[Parameters];
        Span<double> matrix = stackalloc double[Parameters * Parameters];
        Span<double> move = stackalloc double[Parameters];
        var parameters = Clamp(start);
        var (miss, damping) = (target - Locate(parameters).Point, 1.0);
        for (var step = 0; step < steps && Vector512.Dot(miss, miss) > 1e-5; step++)
        {
            Slopes(parameters, target - miss, slopes);
            for (var a = 0; a < Parameters; a++)
            {
                move[a] = Vector512.Dot(slopes[a], miss);
                for (var b = 0; b < Parameters; b++)
                {
                    matrix[a * Parameters + b] = Vector512.Dot(slopes[a], slopes[b]) + (a == b ? damping : 0);
                }
            }

            var next = Solve(parameters, matrix, move) ? Clamp(parameters + Vector256.Create<double>(move)) : parameters;
            var nextMiss = target - Locate(next).Point;
            var isNearer = Vector512.Dot(nextMiss, nextMiss) < Vector512.Dot(miss, miss);
            (parameters, miss, damping) = isNearer ? (next, nextMiss, damping / 2) : (parameters, miss, damping * 10);
        }

        return parameters;
    }

    /// <summary>
    /// Turns a gradient g into the move d that maximises g·d − d·A·d/2. A parameter that would leave the box stops at its wall, and
    /// the others are solved for again. Entries after the parameters' are free. False where A is not positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(Vector256<double> parameters, Span<double> matrix, Span<double> move)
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
            for (var k = 0; k < Parameters; k++)
            {
                var room = (move[k] > 0 ? upper[k] : lower[k]) - parameters[k];
                if (Math.Abs(room) < soonest * Math.Abs(move[k]))
                {
                    (first, soonest, stop) = (k, room / move[k], room);
                }
            }

            if (first < 0 || held == Parameters)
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
