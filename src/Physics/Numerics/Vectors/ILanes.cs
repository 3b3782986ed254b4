namespace SpikyFunctions.Physics.Numerics.Vectors;

/// <summary>A hardware vector of <typeparamref name="T"/>. Kernels are written once against this and compiled for each width.</summary>
internal interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    /// <summary>The same value in every lane.</summary>
    static abstract TSelf Of(T value);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    static abstract TSelf Sqrt(TSelf a);

    static abstract TSelf Round(TSelf a);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary><paramref name="value"/> in the lanes where a ≤ b, and 0 in the others.</summary>
    static abstract TSelf IfAtMost(TSelf a, TSelf b, TSelf value);

    static abstract TSelf CopySign(TSelf magnitude, TSelf sign);

    static abstract T Sum(TSelf a);

    static abstract bool AnyAtLeast(TSelf a, T bound);
}
