using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using SpikyFunctions.Inputs.Files;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>
/// The file as PureHDF sees it. PureHDF believes every address and length, so this ends a read that goes round in circles, and
/// checks the lengths in a heap before they are allocated.
/// </summary>
internal sealed class Hdf5Stream(ReadOnlyMemory<byte> content) : ContentStream(content)
{
    private const int ReadsPerChunk = 2000;
    private long readsLeft = 100_000 + (2L * content.Length);

    /// <summary>Allows for the search of so many chunks.</summary>
    public void Allow(long chunks) => readsLeft += Math.Min(chunks, Length / 32) * ReadsPerChunk;

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        readsLeft -= 1 + (buffer.Length >> 8);
        return readsLeft < 0 || (buffer.Length == 4 && !IsSound(Rest)) ? throw new InvalidDataException() : base.Read(buffer);
    }

    private static uint SizeAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]);

    private static bool IsSoundGlobalHeap(ReadOnlySpan<byte> rest)
    {
        const int HeaderBytes = 16;
        var heap = rest[..checked((int)SizeAt(rest, 8))];
        for (long at = HeaderBytes; at + HeaderBytes <= heap.Length && heap[(int)at..] is not [0, 0, ..];)
        {
            at += HeaderBytes + ((SizeAt(heap, (int)at + 8) + 7L) & ~7L);
            if (at > heap.Length)
            {
                return false;
            }
        }

        return true;
    }

    private bool IsSound(ReadOnlySpan<byte> rest) =>
        rest.StartsWith("HEAP\0"u8) ? SizeAt(rest, 8) <= Length : !rest.StartsWith("GCOL\u0001"u8) || IsSoundGlobalHeap(rest);
}
