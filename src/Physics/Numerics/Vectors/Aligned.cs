using System.Runtime.InteropServices;

namespace SpikyFunctions.Physics.Numerics.Vectors;

/// <summary>A zeroed array that starts on a cache line and is padded to whole vectors of any width.</summary>
internal readonly struct Aligned<T>
    where T : unmanaged
{
    // A cache line, and also the widest vector, so that no load straddles two lines.
    private const int LineBytes = 64;

    private readonly byte[] bytes;
    private readonly int offset;
    private readonly int size;

    public Aligned(int length)
    {
        size = checked(length * Unsafe.SizeOf<T>() + LineBytes - 1) / LineBytes * LineBytes;
        bytes = GC.AllocateArray<byte>(size + LineBytes, pinned: true);

        // −address modulo 64 is the distance to the next line. The array is pinned, so that stays true.
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (LineBytes - 1));
    }

    public Aligned(ReadOnlySpan<T> values)
        : this(values.Length) => values.CopyTo(Span);

    /// <summary>The elements, padding included.</summary>
    public Span<T> Span => As<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TView> As<TView>()
        where TView : unmanaged => MemoryMarshal.Cast<byte, TView>(bytes.AsSpan(offset, size));
}
