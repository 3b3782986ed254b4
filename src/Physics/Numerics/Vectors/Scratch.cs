using System.Runtime.InteropServices;

namespace SpikyFunctions.Physics.Numerics.Vectors;

/// <summary>
/// Aligned working memory from a stack that each thread keeps. Steps and searches reuse the same bytes, so the memory
/// stays in cache and nothing is allocated once the stack has grown. Take it with <c>using var</c>; it is not cleared.
/// </summary>
internal readonly ref struct Scratch<T>
    where T : unmanaged
{
    private readonly ScratchStack stack;
    private readonly int previousTop;

    public Scratch(int length)
    {
        stack = ScratchStack.OfThisThread;
        previousTop = stack.Top;
        Span = stack.Push<T>(length);
    }

    public Span<T> Span { get; }

    public void Dispose() => stack.Top = previousTop;
}

/// <summary>The memory behind <see cref="Scratch{T}"/>.</summary>
internal sealed class ScratchStack
{
    private Aligned<byte> memory = new(0);

    [field: ThreadStatic]
    public static ScratchStack OfThisThread => field ??= new ScratchStack();

    public int Top { get; set; }

    public Span<T> Push<T>(int length)
        where T : unmanaged
    {
        var start = Top;
        var size = checked(length * Unsafe.SizeOf<T>());

        // Whole cache lines, so that the next span is aligned too.
        Top = checked(start + (size + 63) / 64 * 64);
        if (Top > memory.Span.Length)
        {
            // Spans already handed out keep the old block alive. A spare quarter makes the growth geometric, and so rare.
            memory = new Aligned<byte>(checked(Top + Top / 4));
        }

        return MemoryMarshal.Cast<byte, T>(memory.Span.Slice(start, size));
    }
}
