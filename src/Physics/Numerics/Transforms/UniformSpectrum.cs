using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Numerics.Transforms;

/// <summary>R[m] = Σⱼ rⱼ·exp(i·(start + m·step)·xⱼ) for m = 0 … count − 1.</summary>
/// <remarks>
/// With L lanes, lane l computes R[l], R[l + L], R[l + 2L], …. One long transform thus becomes L short ones that share their
/// positions and differ only by a phase on each sample, and their outputs lie in the order of m.
/// </remarks>
internal sealed class UniformSpectrum<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly NonUniformFft<TLanes> transform;

    // In turns, at each node: the phase of the first lane at the transform's centre, and the step from lane to lane.
    private readonly Vector2[] phases;

    public UniformSpectrum(double[] x, double start, double step, int count)
    {
        var stride = step * TLanes.Count;
        transform = new NonUniformFft<TLanes>(
            Array.ConvertAll(x, xj => -stride * xj / Math.Tau),
            (count + TLanes.Count - 1) / TLanes.Count
        );
        var centre = start + transform.Centre * stride;

        // Whole turns are dropped in double precision, so that single precision is spent on the fraction alone.
        static float Turns(double radians) => (float)Math.IEEERemainder(radians / Math.Tau, 1);
        phases = Array.ConvertAll(x, xj => new Vector2(Turns(centre * xj), Turns(step * xj)));
    }

    /// <summary>The number of vectors that <see cref="Compute"/> fills.</summary>
    public int Length => transform.Count;

    /// <summary>No value is further from the exact sum than this times Σ|rⱼ|: the transform's error, and the phasors'.</summary>
    public double ErrorBound => transform.ErrorBound + 2e-5;

    /// <summary>R[m], from what <see cref="Compute"/> wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector2 Read(ReadOnlySpan<float> spectrum, int m)
    {
        // Memory holds L real parts, then L imaginary parts, and so on. L is a power of two, so m & −L is m rounded down to
        // a multiple of L: the number of imaginary parts that lie before R[m].
        var at = m + (m & -TLanes.Count);
        return new Vector2(spectrum[at], spectrum[at + TLanes.Count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<Vector2> residual, Span<ComplexLanes<TLanes, float>> spectrum)
    {
        // Each lane's own number: the cast takes as many of the sixteen as a vector holds.
        var lanes = MemoryMarshal.Cast<float, TLanes>((ReadOnlySpan<float>)[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])[0];
        using var scratch = new Scratch<ComplexLanes<TLanes, float>>(phases.Length);
        var samples = scratch.Span;
        for (var j = 0; j < samples.Length; j++)
        {
            var turns = TLanes.MultiplyAdd(lanes, TLanes.Of(phases[j].Y), TLanes.Of(phases[j].X));
            samples[j] = ComplexLanes<TLanes, float>.Phasor(turns) * ComplexLanes<TLanes, float>.Of(residual[j].X, residual[j].Y);
        }

        transform.Transform(samples, spectrum);
    }
}
