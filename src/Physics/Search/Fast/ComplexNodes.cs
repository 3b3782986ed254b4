using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>A complex number at each node, with the real and imaginary parts apart.</summary>
internal readonly struct ComplexNodes(int count)
{
    public Aligned<double> Real { get; } = new(count);

    public Aligned<double> Imaginary { get; } = new(count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<Complex> data)
    {
        Span<double> re = Real.Span,
            im = Imaginary.Span;
        for (var j = 0; j < data.Length; j++)
        {
            (re[j], im[j]) = (data[j].Real, data[j].Imaginary);
        }
    }
}
