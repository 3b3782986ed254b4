using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace SpikyFunctions.Sweeps.Files.Hdf5;

/// <summary>
/// The file as PureHDF sees it. PureHDF believes every address and length, so this ends a read that goes round in circles, and
/// checks the lengths in a heap before they are allocated.
/// </summary>
internal sealed class Hdf5Stream(byte[] content) : Stream
{
    private const int ReadsPerChunk = 2000;
    private long readsLeft = 100_000 + (2L * content.Length);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => content.Length;

    public override long Position { get; set; }

    /// <summary>Allows for the search of so many chunks.</summary>
    public void Allow(long chunks) => readsLeft += Math.Min(chunks, content.Length / 32) * ReadsPerChunk;

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var rest = content.AsSpan(checked((int)Position));
        readsLeft -= 1 + (buffer.Length >> 8);
        if (readsLeft < 0 || (buffer.Length == 4 && !IsSound(rest)))
        {
            throw new InvalidDataException();
        }

        var count = Math.Min(buffer.Length, rest.Length);
        rest[..count].CopyTo(buffer);
        Position += count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.Current ? Position : Length);

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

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
        rest.StartsWith("HEAP\0"u8) ? SizeAt(rest, 8) <= content.Length : !rest.StartsWith("GCOL\u0001"u8) || IsSoundGlobalHeap(rest);
}
