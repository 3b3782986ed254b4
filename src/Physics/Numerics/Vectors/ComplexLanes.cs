namespace SpikyFunctions.Physics.Numerics.Vectors;

/// <summary>A complex number in each lane.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct ComplexLanes<TLanes, T>(TLanes re, TLanes im)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public readonly TLanes Re = re;
    public readonly TLanes Im = im;

    /// <summary>The squared modulus.</summary>
    public TLanes Power
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TLanes.MultiplyAdd(Re, Re, Im * Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes, T> operator +(ComplexLanes<TLanes, T> a, ComplexLanes<TLanes, T> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes, T> operator -(ComplexLanes<TLanes, T> a, ComplexLanes<TLanes, T> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes, T> operator *(ComplexLanes<TLanes, T> a, ComplexLanes<TLanes, T> b) =>
        new(a.Re * b.Re - a.Im * b.Im, TLanes.MultiplyAdd(a.Re, b.Im, a.Im * b.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes, T> operator *(ComplexLanes<TLanes, T> a, TLanes factor) => new(a.Re * factor, a.Im * factor);

    /// <summary>The same number in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes, T> Of(T re, T im) => new(TLanes.Of(re), TLanes.Of(im));

    /// <summary>exp(2πi·turns), within 1e-5 in single precision and 2e-15 in double.</summary>
    /// <remarks>
    /// Whole turns drop out exactly. Half of the remaining angle lies within ±π/2, where the Taylor series converge
    /// quickly, and squaring doubles it again. The library's SinCos must reduce radians, and is several times slower.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes, T> Phasor(TLanes turns)
    {
        var x = (turns - TLanes.Round(turns)) * TLanes.Of(T.Pi);
        var square = x * x;

        // The coefficients are ±1/n!. At π/2 the first term left out is 4e-6 in single precision (x¹¹) and 3e-16 in double (x²¹).
        var sin = Constant(1.0 / 362880);
        var cos = Constant(-1.0 / 3628800);
        if (typeof(T) == typeof(double))
        {
            var sinTail = TLanes.MultiplyAdd(square, Constant(-1 / 121645100408832000.0), Constant(1 / 355687428096000.0));
            var cosTail = TLanes.MultiplyAdd(square, Constant(1 / 2432902008176640000.0), Constant(-1 / 6402373705728000.0));
            sinTail = TLanes.MultiplyAdd(square, sinTail, Constant(-1 / 1307674368000.0));
            cosTail = TLanes.MultiplyAdd(square, cosTail, Constant(1 / 20922789888000.0));
            sinTail = TLanes.MultiplyAdd(square, sinTail, Constant(1 / 6227020800.0));
            cosTail = TLanes.MultiplyAdd(square, cosTail, Constant(-1 / 87178291200.0));
            sinTail = TLanes.MultiplyAdd(square, sinTail, Constant(-1 / 39916800.0));
            cosTail = TLanes.MultiplyAdd(square, cosTail, Constant(1 / 479001600.0));
            sin = TLanes.MultiplyAdd(square, sinTail, sin);
            cos = TLanes.MultiplyAdd(square, cosTail, cos);
        }

        sin = TLanes.MultiplyAdd(square, sin, Constant(-1.0 / 5040));
        cos = TLanes.MultiplyAdd(square, cos, Constant(1.0 / 40320));
        sin = TLanes.MultiplyAdd(square, sin, Constant(1.0 / 120));
        cos = TLanes.MultiplyAdd(square, cos, Constant(-1.0 / 720));
        sin = TLanes.MultiplyAdd(square, sin, Constant(-1.0 / 6));
        cos = TLanes.MultiplyAdd(square, cos, Constant(1.0 / 24));
        sin = TLanes.MultiplyAdd(square, sin, Constant(1)) * x;
        cos = TLanes.MultiplyAdd(square, TLanes.MultiplyAdd(square, cos, Constant(-0.5)), Constant(1));
        return new((cos - sin) * (cos + sin), (sin + sin) * cos);
    }

    /// <summary>This number plus <paramref name="value"/> times a real <paramref name="factor"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes, T> Plus(ComplexLanes<TLanes, T> value, TLanes factor) =>
        new(TLanes.MultiplyAdd(value.Re, factor, Re), TLanes.MultiplyAdd(value.Im, factor, Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes, T> TimesConjugateOf(ComplexLanes<TLanes, T> b) =>
        new(TLanes.MultiplyAdd(Re, b.Re, Im * b.Im), Im * b.Re - Re * b.Im);

    /// <summary>This number plus i·<paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes, T> PlusI(ComplexLanes<TLanes, T> value) => new(Re - value.Im, Im + value.Re);

    /// <summary>This number minus i·<paramref name="value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes, T> MinusI(ComplexLanes<TLanes, T> value) => new(Re + value.Im, Im - value.Re);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Constant(double value) =>
        TLanes.Of(typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value) : Unsafe.BitCast<double, T>(value));
}
