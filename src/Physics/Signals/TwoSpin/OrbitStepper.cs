using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>Steps an orbit forward or backward in time, by Dormand and Prince's adaptive Runge-Kutta pair of orders 5 and 4.</summary>
internal sealed class OrbitStepper
{
    // The errors that one step may make: in the phase, in radians; in a vector, relative to its length; and in v, likewise.
    private const double PhaseTolerance = 1e-6;
    private const double VectorTolerance = 1e-7;
    private const double VelocityTolerance = 1e-10;

    // A row for each stage after the first. The last is the step itself, and its slope is the next step's first.
    private static readonly double[][] Stages =
    [
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] Errors = [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40];

    private readonly SpinTaylorT4 equations;

    // The state, then the seven slopes.
    private readonly OrbitState[] terms = new OrbitState[8];
    private readonly double[] factors = new double[7];
    private readonly (double First, double Second) spinWeights;
    private double step;

    /// <summary>Starts at time 0, forward if <paramref name="direction"/> is 1 and backward if it is −1.</summary>
    public OrbitStepper(SpinTaylorT4 equations, in OrbitState start, int direction)
    {
        this.equations = equations;
        terms[0] = start;
        equations.Derive(start, out terms[1]);
        step = direction * Math.Min(1e-3 * start.V / Math.Abs(Rates.V), 0.05 / Math.Pow(start.V, 5));

        static double WeightOf(Vector3D spin) => 1 / Math.Max(spin.Dot(spin), 1e-30);
        spinWeights = (WeightOf(start.S1), WeightOf(start.S2));
    }

    public double Time { get; private set; }

    public ref readonly OrbitState State => ref terms[0];

    public ref readonly OrbitState Rates => ref terms[1];

    /// <summary>Tries one step. Where its error is too large, nothing moves, and the next try is shorter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryStep()
    {
        OrbitState next = default;
        factors[0] = 1;
        foreach (var stage in Stages)
        {
            for (var k = 0; k < stage.Length; k++)
            {
                factors[k + 1] = step * stage[k];
            }

            OrbitState.Combine(factors.AsSpan(0, stage.Length + 1), terms, out next);
            equations.Derive(next, out terms[stage.Length + 1]);
        }

        OrbitState.Combine(Errors, terms.AsSpan(1), out var slip);
        var error = Math.Abs(step) * InTolerances(slip);
        if (error <= 1)
        {
            (Time, terms[0], terms[1]) = (Time + step, next, terms[7]);
        }

        // The error grows as the fifth power of the step. The fourth root steers as well, and costs less.
        step *= double.IsNaN(error) ? 0.2 : Math.Clamp(0.9 / Math.Sqrt(Math.Sqrt(error)), 0.2, 2);
        return error <= 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double InTolerances(in OrbitState slip)
    {
        // A slip in v changes the phase that is still to come, about v⁴/(5·dv/dt), by five times its own share.
        var v = State.V;
        var velocity = Math.Abs(slip.V) / v * Math.Clamp(v * v * v * v / (Rates.V * PhaseTolerance), 1 / VelocityTolerance, 1e14);
        var vectors = slip.Axis.Dot(slip.Axis) + slip.X.Dot(slip.X)
            + spinWeights.First * slip.S1.Dot(slip.S1) + spinWeights.Second * slip.S2.Dot(slip.S2);
        return Math.Max(Math.Max(velocity, Math.Abs(slip.Phase) / PhaseTolerance), Math.Sqrt(vectors) / VectorTolerance);
    }
}
