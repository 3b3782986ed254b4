using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace SpikyFunctions.Physics.Numerics.Vectors;

/// <summary>The vectors that every processor has: 256 bits with AVX2, 128 on Arm.</summary>
internal readonly struct PortableLanes<T>(Vector<T> value) : ILanes<PortableLanes<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly Vector<T> value = value;

    public static int Count => Vector<T>.Count;

    public T this[int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => value[lane];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> operator +(PortableLanes<T> a, PortableLanes<T> b) => new(a.value + b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> operator -(PortableLanes<T> a, PortableLanes<T> b) => new(a.value - b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> operator *(PortableLanes<T> a, PortableLanes<T> b) => new(a.value * b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> operator /(PortableLanes<T> a, PortableLanes<T> b) => new(a.value / b.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> Of(T value) => new(Vector.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> MultiplyAdd(PortableLanes<T> a, PortableLanes<T> b, PortableLanes<T> c) =>
        new(
            !Fma.IsSupported && !AdvSimd.Arm64.IsSupported ? a.value * b.value + c.value
            : typeof(T) == typeof(float)
                ? Vector.FusedMultiplyAdd(a.value.As<T, float>(), b.value.As<T, float>(), c.value.As<T, float>()).As<float, T>()
            : Vector.FusedMultiplyAdd(a.value.As<T, double>(), b.value.As<T, double>(), c.value.As<T, double>()).As<double, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> Sqrt(PortableLanes<T> a) => new(Vector.SquareRoot(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> Round(PortableLanes<T> a) =>
        new(
            typeof(T) == typeof(float)
                ? Vector.Round(a.value.As<T, float>()).As<float, T>()
                : Vector.Round(a.value.As<T, double>()).As<double, T>()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> Abs(PortableLanes<T> a) => new(Vector.Abs(a.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> Max(PortableLanes<T> a, PortableLanes<T> b) => new(Vector.MaxNative(a.value, b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> Min(PortableLanes<T> a, PortableLanes<T> b) => new(Vector.MinNative(a.value, b.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> IfAtMost(PortableLanes<T> a, PortableLanes<T> b, PortableLanes<T> value) =>
        new(Vector.LessThanOrEqual(a.value, b.value) & value.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PortableLanes<T> CopySign(PortableLanes<T> magnitude, PortableLanes<T> sign) =>
        new(Vector.CopySign(magnitude.value, sign.value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sum(PortableLanes<T> a) => Vector.Sum(a.value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AnyAtLeast(PortableLanes<T> a, T bound) => Vector.GreaterThanOrEqualAny(a.value, Vector.Create(bound));

    /// <summary>A bit for each lane, from the lowest up, which is set where a ≤ b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint WhichAtMost(PortableLanes<T> a, PortableLanes<T> b) =>
        Vector.LessThanOrEqual(a.value, b.value) is var mask && Vector<byte>.Count == Vector256<byte>.Count
            ? mask.AsVector256().ExtractMostSignificantBits()
            : (uint)mask.AsVector512().ExtractMostSignificantBits();
}
