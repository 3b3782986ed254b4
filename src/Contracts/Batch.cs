using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.Json;

namespace SpikyFunctions.Contracts;

/// <summary>The outcome of consecutive configurations of a sweep.</summary>
/// <param name="First">The number of the first, counted through the whole sweep.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Failures">Those that failed, in order.</param>
/// <param name="Lines">A line for each of the others, in order: its record, or one for each bank with tabs between them.</param>
internal sealed record Batch(long First, int Count, IReadOnlyList<Failure> Failures, ReadOnlyMemory<byte> Lines)
{
    public int Failed => Failures.Sum(failure => failure.Count);

    public long End => First + Count;

    /// <summary>A batch of which nothing could be computed.</summary>
    public static Batch AllFailed(long first, int count, string reason) => new(first, count, [new Failure(first, count, reason)], default);

    public static Batch Unpack(byte[] packed)
    {
        using var plain = new MemoryStream(4 * packed.Length);
        using (var gzip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress))
        {
            gzip.CopyTo(plain);
        }

        var bytes = plain.GetBuffer().AsMemory(0, (int)plain.Length);

        // Gzip ends with the length of what it holds. .NET checks that, but takes a stream that stops short of it as whole.
        if (
            packed.Length < sizeof(int)
            || BinaryPrimitives.ReadInt32LittleEndian(packed.AsSpan(^sizeof(int))) != bytes.Length
            || bytes.IsEmpty
        )
        {
            throw new InvalidDataException("A stored result is damaged.");
        }

        var end = bytes.Span.IndexOf((byte)'\n');
        var header = JsonSerializer.Deserialize(bytes.Span[..end], ContractJson.Default.BatchHeader)!;
        Formats.Check("A stored result", header.FormatVersion, Formats.Batch);
        return new Batch(header.First, header.Count, header.Failures, bytes[(end + 1)..]);
    }

    /// <summary>The stored form: a line of header, then the records, gzipped.</summary>
    public byte[] Pack(CompressionLevel level = CompressionLevel.Fastest)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
        {
            JsonSerializer.Serialize(gzip, new BatchHeader(Formats.Batch, First, Count, Failures), ContractJson.Default.BatchHeader);
            gzip.WriteByte((byte)'\n');
            gzip.Write(Lines.Span);
        }

        return packed.ToArray();
    }

    /// <summary>Each configuration's number and its record's line, without the line feed; no line where it failed.</summary>
    public IEnumerable<(long Number, ReadOnlyMemory<byte>? Line)> Outcomes()
    {
        var (rest, next) = (Lines, 0);
        for (var number = First; number < First + Count; number++)
        {
            if (next < Failures.Count && number >= Failures[next].First)
            {
                next += number == Failures[next].First + Failures[next].Count - 1 ? 1 : 0;
                yield return (number, null);
                continue;
            }

            var end = rest.Span.IndexOf((byte)'\n');
            yield return (number, rest[..end]);
            rest = rest[(end + 1)..];
        }
    }
}

/// <summary>Consecutive configurations that failed for one reason.</summary>
internal sealed record Failure(long First, int Count, string Reason);

internal sealed record BatchHeader(int FormatVersion, long First, int Count, IReadOnlyList<Failure> Failures);

/// <summary>The first line of an in-process run's journal. Packed batches follow it, each after its length in four bytes.</summary>
internal sealed record JournalHeader(int FormatVersion, string ProductVersion, string Fingerprint)
{
    /// <summary>Only a shard's journal has this. Its batches are numbered within that shard.</summary>
    public ShardHeader? Shard { get; init; }
}

/// <summary>The packed batches of consecutive messages; empty for one that has a blob of its own.</summary>
internal sealed record Fold(int FormatVersion, IReadOnlyList<byte[]> Batches);
