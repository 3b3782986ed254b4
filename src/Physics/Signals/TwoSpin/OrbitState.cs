using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>A binary at one moment, in the source frame and in units of its total mass M; or the rates at which these change.</summary>
/// <param name="V">The orbital velocity v = (πMf)^(1/3).</param>
/// <param name="Phase">The orbital phase Φ, counted from <paramref name="X"/>.</param>
/// <param name="Axis">The orbital axis L̂.</param>
/// <param name="S1">The heavier body's spin, in units of M².</param>
/// <param name="S2">The lighter body's.</param>
/// <param name="X">A unit vector in the orbit's plane that is carried along without twist.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct OrbitState(double V, double Phase, Vector3D Axis, Vector3D S1, Vector3D S2, Vector3D X)
{
    private const int Numbers = 14;

    /// <summary>The wave's angular frequency, 2v³.</summary>
    public double Omega => 2 * V * V * V;

    /// <summary>Σ factorsₖ·statesₖ, over as many states as there are factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(ReadOnlySpan<double> factors, ReadOnlySpan<OrbitState> states, out OrbitState sum)
    {
        // Four vectors cover the fourteen numbers. The last two overlap.
        var numbers = MemoryMarshal.Cast<OrbitState, double>(states);
        Vector256<double> a = default, b = default, c = default, d = default;
        for (var k = 0; k < factors.Length; k++)
        {
            var state = numbers.Slice(k * Numbers, Numbers);
            var factor = Vector256.Create(factors[k]);
            a += factor * Vector256.Create(state);
            b += factor * Vector256.Create(state[4..]);
            c += factor * Vector256.Create(state[8..]);
            d += factor * Vector256.Create(state[10..]);
        }

        Unsafe.SkipInit(out sum);
        var result = MemoryMarshal.Cast<OrbitState, double>(new Span<OrbitState>(ref sum));
        a.CopyTo(result);
        b.CopyTo(result[4..]);
        c.CopyTo(result[8..]);
        d.CopyTo(result[10..]);
    }
}
