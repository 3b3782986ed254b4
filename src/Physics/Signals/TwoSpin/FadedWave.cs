using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>
/// The wave of an orbit in time, A·mⁱ·mʲ·exp(−2iΦ) with m = X + i·L̂×X. An abrupt start or end would ring through the band. So it
/// fades in below the band, and goes on past the orbit's end as a linear chirp that fades out, while the plane keeps turning.
/// </summary>
internal sealed class FadedWave
{
    // The wave has its full amplitude v² from this share of fLow, and fades over this many times 1/√(df/dt).
    private const double Full = 0.9;
    private const double TailLength = 6;

    private readonly Orbit orbit;
    private readonly double full;
    private readonly OrbitState last;
    private readonly OrbitState lastRates;

    // The axes of the frame in which a DetectorView works: Ĵ at the reference frequency, about which L̂ then has azimuth 0.
    private readonly Vector3D e1, e2, j;

    public FadedWave(Orbit orbit, double fLow)
    {
        this.orbit = orbit;
        (full, last) = (orbit.TimeAt(Full * fLow), orbit.At(orbit.End));
        orbit.Equations.Derive(last, out lastRates);
        End = orbit.End + TailLength * Math.Sqrt(Math.Tau / Sweep(last, lastRates));

        var total = orbit.Equations.TotalMomentum(orbit.Reference);
        var (sinTheta, cosTheta) = Math.SinCos(Math.Atan2(double.Hypot(total.X, total.Y), total.Z));
        var (sinPhi, cosPhi) = Math.SinCos(Math.Atan2(total.Y, total.X));
        e1 = new(-cosTheta * cosPhi, -cosTheta * sinPhi, sinTheta);
        e2 = new(sinPhi, -cosPhi, 0);
        j = e1.Cross(e2);
    }

    public double Start => orbit.Start;

    public double OrbitEnd => orbit.End;

    public double End { get; }

    /// <summary>The real and imaginary parts of m at the orbit's end, in the frame of Ĵ, and their rates of change.</summary>
    public (Vector3D X, Vector3D Y, Vector3D XRate, Vector3D YRate) LastPlane =>
        (
            AboutJ(last.X),
            AboutJ(last.Axis.Cross(last.X)),
            AboutJ(lastRates.X),
            AboutJ(lastRates.Axis.Cross(last.X) + last.Axis.Cross(lastRates.X))
        );

    /// <summary>The rate at which the wave's angular frequency grows.</summary>
    public static double Sweep(in OrbitState state, in OrbitState rates) => 6 * state.V * state.V * rates.V;

    /// <summary>The wave's phase 2Φ and its angular frequency.</summary>
    public (double Phase, double Omega) PhaseAt(double time)
    {
        if (time > orbit.End)
        {
            return TailPhase(time - orbit.End);
        }

        var state = orbit.At(time);
        return (2 * state.Phase, state.Omega);
    }

    /// <summary>A, 2Φ, and the real and imaginary parts of m in the frame of Ĵ. The times must rise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Amplitude, double Phase, Vector3D X, Vector3D Y) At(double time, ref int step)
    {
        if (time > orbit.End)
        {
            return Tail(time - orbit.End);
        }

        orbit.At(time, ref step, out var state);
        var fade = time < full ? double.SinPi((time - Start) / (full - Start) / 2) : 1;
        return (state.V * state.V * fade * fade, 2 * state.Phase, AboutJ(state.X), AboutJ(state.Axis.Cross(state.X)));
    }

    private (double Phase, double Omega) TailPhase(double since)
    {
        var gain = Sweep(last, lastRates) * since;
        return (2 * last.Phase + (2 * lastRates.Phase + gain / 2) * since, last.Omega + gain);
    }

    private (double Amplitude, double Phase, Vector3D X, Vector3D Y) Tail(double since)
    {
        // The plane turns steadily about the line in it about which it turned last.
        var turn = last.Axis.Cross(lastRates.Axis);
        var speed = turn.Length;
        var line = speed > 0 ? 1 / speed * turn : default;
        var (sin, cos) = Math.SinCos(speed * since);
        Vector3D Turned(Vector3D a) => AboutJ(cos * a + sin * line.Cross(a) + (1 - cos) * line.Dot(a) * line);

        var fade = double.CosPi(since / (End - orbit.End) / 2);
        return (last.V * last.V * fade * fade, TailPhase(since).Phase, Turned(last.X), Turned(last.Axis.Cross(last.X)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector3D AboutJ(Vector3D a) => new(a.Dot(e1), a.Dot(e2), a.Dot(j));
}
