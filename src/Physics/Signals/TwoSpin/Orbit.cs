using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>
/// A binary's inspiral in the source frame, from below the band to its end. Time is in units of the total mass; it and the phase
/// are 0 at the reference frequency. Any number of threads may read it.
/// </summary>
internal sealed class Orbit
{
    /// <summary>The orbit starts at this share of the lower of fLow and fRef.</summary>
    private const double Lead = 0.7;

    // About 5,000 turns of precession, and 50 MB.
    private const int MostSteps = 200_000;

    // Room for this many steps keeps the knots just off the large-object heap, which only a full collection frees.
    private const int UsualSteps = 320;

    private readonly List<double> times = new(UsualSteps);

    // For each time, the state and then its rates.
    private readonly List<OrbitState> knots = new(2 * UsualSteps);

    /// <exception cref="NoBandException">The orbit ends below either frequency, or is too long to follow.</exception>
    public Orbit(Binary binary, double fLow, double fRef)
    {
        (Equations, Seconds) = (new SpinTaylorT4(binary), binary.TotalMass * Binary.SolarMassSeconds);
        var (x1, x2) = (binary.M1 / binary.TotalMass, binary.M2 / binary.TotalMass);
        Reference = new(VelocityOf(fRef), 0, new(0, 0, 1), x1 * x1 * binary.Spins.First, x2 * x2 * binary.Spins.Second, new(1, 0, 0));
        var fStart = Lead * Math.Min(fLow, fRef);
        var vStart = VelocityOf(fStart);
        if (!Equations.Holds(Reference) || !Follow(-1, vStart, fStart))
        {
            throw new NoBandException(
                fRef == fLow
                    ? $"the orbit ends below {fLow:G6} Hz, where the band begins"
                    : $"the orbit ends below {fRef:G6} Hz, the reference frequency at which its spins are given"
            );
        }

        // Turned about, each state stands before its rates, and the forward run begins with the knot at which this one began.
        times.Reverse();
        knots.Reverse();
        for (var k = 0; k < knots.Count; k += 2)
        {
            (knots[k], knots[k + 1]) = (knots[k + 1], knots[k]);
        }

        times.RemoveAt(times.Count - 1);
        knots.RemoveRange(knots.Count - 2, 2);
        Follow(1, vStart, fStart);
        End = FindEnd();
        EndFrequency = FrequencyOf(At(End).V);
        if (EndFrequency <= fLow)
        {
            throw new NoBandException($"the orbit ends at {EndFrequency:G4} Hz, below {fLow:G6} Hz, where the band begins");
        }

        Start = TimeAt(fStart);
    }

    public SpinTaylorT4 Equations { get; }

    /// <summary>The total mass, which is the unit of time, in seconds.</summary>
    public double Seconds { get; }

    /// <summary>The state at the reference frequency.</summary>
    public OrbitState Reference { get; }

    public double Start { get; }

    public double End { get; }

    /// <summary>The wave's frequency at <see cref="End"/>, in hertz.</summary>
    public double EndFrequency { get; }

    /// <summary>The integration's steps, which resolve the precession. The first and last lie just outside the orbit.</summary>
    public ReadOnlySpan<double> Times => CollectionsMarshal.AsSpan(times);

    public double VelocityOf(double f) => Math.Cbrt(Math.PI * Seconds * f);

    public double FrequencyOf(double v) => v * v * v / (Math.PI * Seconds);

    public OrbitState At(double time)
    {
        var found = Times.BinarySearch(time);
        var step = Math.Clamp(found < 0 ? ~found - 1 : found, 0, times.Count - 2);
        At(time, ref step, out var state);
        return state;
    }

    /// <summary>The state by cubic Hermite interpolation. <paramref name="step"/> keeps the place, for times that rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(double time, ref int step, out OrbitState state)
    {
        var all = Times;
        while (step < all.Length - 2 && all[step + 1] < time)
        {
            step++;
        }

        var width = all[step + 1] - all[step];
        var x = (time - all[step]) / width;
        var (rest, rise) = (1 - x, x * x * (3 - 2 * x));
        var ends = CollectionsMarshal.AsSpan(knots)[(2 * step)..];
        OrbitState.Combine([1 - rise, width * x * rest * rest, rise, -width * x * x * rest], ends, out state);
    }

    /// <summary>The time at which the wave has this frequency, or the end if it never does.</summary>
    public double TimeAt(double f)
    {
        var v = VelocityOf(f);
        var (low, high) = (0, times.Count - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = knots[2 * middle].V <= v ? (middle, high) : (low, middle);
        }

        // Across one step the slope changes by a few per cent, so each correction gains more than a digit.
        var (time, slope) = (times[low], (times[high] - times[low]) / (knots[2 * high].V - knots[2 * low].V));
        for (var round = 0; round < 8; round++)
        {
            var step = low;
            At(time, ref step, out var state);
            time = Math.Clamp(time + (v - state.V) * slope, times[low], times[high]);
        }

        return Math.Min(time, End);
    }

    /// <summary>Adds knots until one lies below <paramref name="vStart"/>; or beyond the orbit's end, and then returns false.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Follow(int direction, double vStart, double fStart)
    {
        var stepper = new OrbitStepper(Equations, Reference, direction);
        for (var (tries, moved) = (times.Count, true); tries < MostSteps; tries++, moved = stepper.TryStep())
        {
            if (!moved)
            {
                continue;
            }

            times.Add(stepper.Time);
            knots.Add(stepper.State);
            knots.Add(stepper.Rates);
            var holds = Equations.Holds(stepper.State);
            if (!holds || stepper.State.V < vStart)
            {
                return holds;
            }
        }

        throw new NoBandException(
            $"the orbit from {fStart / Lead:G6} Hz takes more than {MostSteps:N0} steps to follow, so fLow and fRef must be higher"
        );
    }

    /// <summary>The last moment at which the inspiral goes on, by bisection of the last step.</summary>
    private double FindEnd()
    {
        var (before, after) = (times[^2], times[^1]);
        for (var round = 0; round < 36; round++)
        {
            var middle = (before + after) / 2;
            (before, after) = Equations.Holds(At(middle)) ? (middle, after) : (before, middle);
        }

        return before;
    }
}
