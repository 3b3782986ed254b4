using System.Numerics;
using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Tests.Search;

/// <summary>128-bit vectors on any processor, with no fused multiply-add, as on one without AVX2.</summary>
internal readonly struct NarrowLanes<T>(Vector128<T> value) : ILanes<NarrowLanes<T>, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly Vector128<T> value = value;

    public static int Count => Vector128<T>.Count;

    public static NarrowLanes<T> operator +(NarrowLanes<T> a, NarrowLanes<T> b) => new(a.value + b.value);

    public static NarrowLanes<T> operator -(NarrowLanes<T> a, NarrowLanes<T> b) => new(a.value - b.value);

    public static NarrowLanes<T> operator *(NarrowLanes<T> a, NarrowLanes<T> b) => new(a.value * b.value);

    public static NarrowLanes<T> operator /(NarrowLanes<T> a, NarrowLanes<T> b) => new(a.value / b.value);

    public static NarrowLanes<T> Of(T value) => new(Vector128.Create(value));

    public static NarrowLanes<T> MultiplyAdd(NarrowLanes<T> a, NarrowLanes<T> b, NarrowLanes<T> c) => a * b + c;

    public static NarrowLanes<T> Sqrt(NarrowLanes<T> a) => new(Vector128.Sqrt(a.value));

    public static NarrowLanes<T> Round(NarrowLanes<T> a) =>
        new(
            typeof(T) == typeof(float)
                ? Vector128.Round(a.value.AsSingle()).As<float, T>()
                : Vector128.Round(a.value.AsDouble()).As<double, T>()
        );

    public static NarrowLanes<T> Abs(NarrowLanes<T> a) => new(Vector128.Abs(a.value));

    public static NarrowLanes<T> Max(NarrowLanes<T> a, NarrowLanes<T> b) => new(Vector128.Max(a.value, b.value));

    public static NarrowLanes<T> Min(NarrowLanes<T> a, NarrowLanes<T> b) => new(Vector128.MinNative(a.value, b.value));

    public static NarrowLanes<T> IfAtMost(NarrowLanes<T> a, NarrowLanes<T> b, NarrowLanes<T> value) =>
        new(Vector128.LessThanOrEqual(a.value, b.value) & value.value);

    public static NarrowLanes<T> CopySign(NarrowLanes<T> magnitude, NarrowLanes<T> sign) =>
        new(Vector128.CopySign(magnitude.value, sign.value));

    public static T Sum(NarrowLanes<T> a) => Vector128.Sum(a.value);

    public static bool AnyAtLeast(NarrowLanes<T> a, T bound) => Vector128.GreaterThanOrEqualAny(a.value, Vector128.Create(bound));
}

/// <summary>Two vectors side by side, as one of twice the width.</summary>
internal readonly struct PairedLanes<THalf, T>(THalf low, THalf high) : ILanes<PairedLanes<THalf, T>, T>
    where THalf : unmanaged, ILanes<THalf, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly THalf low = low;
    private readonly THalf high = high;

    public static int Count => 2 * THalf.Count;

    public static PairedLanes<THalf, T> operator +(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b) => new(a.low + b.low, a.high + b.high);

    public static PairedLanes<THalf, T> operator -(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b) => new(a.low - b.low, a.high - b.high);

    public static PairedLanes<THalf, T> operator *(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b) => new(a.low * b.low, a.high * b.high);

    public static PairedLanes<THalf, T> operator /(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b) => new(a.low / b.low, a.high / b.high);

    public static PairedLanes<THalf, T> Of(T value) => new(THalf.Of(value), THalf.Of(value));

    public static PairedLanes<THalf, T> MultiplyAdd(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b, PairedLanes<THalf, T> c) => a * b + c;

    public static PairedLanes<THalf, T> Sqrt(PairedLanes<THalf, T> a) => new(THalf.Sqrt(a.low), THalf.Sqrt(a.high));

    public static PairedLanes<THalf, T> Round(PairedLanes<THalf, T> a) => new(THalf.Round(a.low), THalf.Round(a.high));

    public static PairedLanes<THalf, T> Abs(PairedLanes<THalf, T> a) => new(THalf.Abs(a.low), THalf.Abs(a.high));

    public static PairedLanes<THalf, T> Max(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b) =>
        new(THalf.Max(a.low, b.low), THalf.Max(a.high, b.high));

    public static PairedLanes<THalf, T> Min(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b) =>
        new(THalf.Min(a.low, b.low), THalf.Min(a.high, b.high));

    public static PairedLanes<THalf, T> IfAtMost(PairedLanes<THalf, T> a, PairedLanes<THalf, T> b, PairedLanes<THalf, T> value) =>
        new(THalf.IfAtMost(a.low, b.low, value.low), THalf.IfAtMost(a.high, b.high, value.high));

    public static PairedLanes<THalf, T> CopySign(PairedLanes<THalf, T> magnitude, PairedLanes<THalf, T> sign) =>
        new(THalf.CopySign(magnitude.low, sign.low), THalf.CopySign(magnitude.high, sign.high));

    public static T Sum(PairedLanes<THalf, T> a) => THalf.Sum(a.low + a.high);

    public static bool AnyAtLeast(PairedLanes<THalf, T> a, T bound) => THalf.AnyAtLeast(a.low, bound) || THalf.AnyAtLeast(a.high, bound);
}
