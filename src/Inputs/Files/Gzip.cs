using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace SpikyFunctions.Inputs.Files;

/// <summary>Any file that a user brings may be gzipped.</summary>
internal static class Gzip
{
    private const int Deepest = 2;

    /// <summary>The content of a gzipped file, which is disposed, or the file itself.</summary>
    /// <exception cref="InputException">It is damaged, or too large.</exception>
    public static FileContent Unpacked(string field, string name, FileContent file, int limit = FileLimits.Bytes)
    {
        for (var depth = 0; file.Bytes.Span is [0x1F, 0x8B, ..]; depth++)
        {
            using var packed = file;
            file =
                depth < Deepest
                    ? Unpack(field, name, packed.Bytes, limit)
                    : throw InputException.Of(field, name, "is gzipped over and over", $"a file that is gzipped at most {Deepest} times");
        }

        return file;
    }

    private static FileContent Unpack(string field, string name, ReadOnlyMemory<byte> packed, int limit)
    {
        FileContent? content = null;
        try
        {
            using var gzip = new GZipStream(new ContentStream(packed), CompressionMode.Decompress);
            content =
                FileContent.Read(gzip, limit)
                ?? throw InputException.Of(field, name, "is too large once unpacked", $"a file of at most {limit >> 20} MiB");
            return EndsWhole(packed.Span, content.Bytes.Span) ? content : throw new InvalidDataException();
        }
        catch (InvalidDataException)
        {
            content?.Dispose();
            throw InputException.Of(field, name, "is gzipped, but damaged or cut short", "the whole file");
        }
    }

    /// <summary>
    /// GZipStream takes a file that is cut short for a shorter one. A whole one ends with the checksum and length of its last
    /// member, which is the end of the content.
    /// </summary>
    private static bool EndsWhole(ReadOnlySpan<byte> packed, ReadOnlySpan<byte> content)
    {
        const int SmallestFile = 18;
        var length = packed.Length >= SmallestFile ? BinaryPrimitives.ReadUInt32LittleEndian(packed[^4..]) : uint.MaxValue;
        return length <= content.Length
            && Crc32.HashToUInt32(content[^(int)length..]) == BinaryPrimitives.ReadUInt32LittleEndian(packed[^8..]);
    }
}
