using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics;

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

    /// <inheritdoc cref="BoxedStep.Solve"/>
    public bool Solve(Vector256<double> parameters, Span<double> matrix, Span<double> move) =>
        BoxedStep.Solve((lower - parameters).ToVector512(), (upper - parameters).ToVector512(), Parameters, matrix, move);
}
