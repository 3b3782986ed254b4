using System.IO.Compression;
using PureHDF;
using PureHDF.Filters;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>Unpacks chunks, never to more than their declared size.</summary>
internal static class Hdf5Filters
{
    private const ushort LzfId = 32000;
    private const int ChecksumBytes = 4;

    static Hdf5Filters()
    {
        H5Filter.Register(new Unpacker(DeflateFilter.Id, "deflate", Inflate));
        H5Filter.Register(new Unpacker(LzfId, "lzf", Unlzf));
    }

    /// <summary>Readies a data set's filters.</summary>
    /// <returns>The number of a filter that we do not have, if it uses one.</returns>
    public static ushort? Prepare(IH5Dataset data)
    {
        var filters = Hdf5Internals.FiltersOf(data);
        for (var k = 0; k < filters.Length; k++)
        {
            if (filters[k].Id == LzfId)
            {
                // In place of the filter's version, which plays no part, Unlzf is told the width of the shuffle before it.
                filters[k].Parameters[0] = k > 0 && filters[k - 1].Id == ShuffleFilter.Id ? filters[k - 1].Parameters[0] : 0;
            }
            else if (filters[k].Id is not (DeflateFilter.Id or ShuffleFilter.Id or Fletcher32Filter.Id))
            {
                return filters[k].Id;
            }
        }

        return null;
    }

    private static Memory<byte> Inflate(FilterInfo info)
    {
        using var zlib = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        var chunk = new byte[info.ChunkSize + ChecksumBytes + 1];
        var length = zlib.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return IsWhole(length, info) ? chunk.AsMemory(0, length) : throw new InvalidDataException();
    }

    /// <summary>
    /// A chunk that LZF cannot shrink is stored as it is, and marked so. PureHDF 2.2 takes that mark for the preceding filter's:
    /// it calls this one, and leaves out the shuffle.
    /// </summary>
    private static Memory<byte> Unlzf(FilterInfo info)
    {
        var chunk = new byte[info.ChunkSize + ChecksumBytes];
        var length = Expand(info.Buffer.Span, chunk);
        return IsWhole(length, info) ? chunk.AsMemory(0, length)
            : !IsWhole(info.Buffer.Length, info) ? throw new InvalidDataException()
            : info.Parameters[0] > 0 ? new ShuffleFilter().Filter(info)
            : info.Buffer.ToArray();
    }

    private static bool IsWhole(int length, FilterInfo info) => length - info.ChunkSize is 0 or ChecksumBytes;

    /// <summary>
    /// LZF alternates literal bytes with references to earlier output. The result is the length, or -1 if this is not LZF.
    /// </summary>
    private static int Expand(ReadOnlySpan<byte> packed, Span<byte> output)
    {
        var written = 0;
        while (packed is [var control, _, ..])
        {
            var (length, used) = (control >> 5) switch
            {
                0 => (control + 1, control + 2),
                7 => (packed[1] + 9, 3),
                var brief => (brief + 2, 2),
            };
            if (used > packed.Length || written + length > output.Length)
            {
                return -1;
            }

            var source = control < 32 ? 1 : written - ((control & 31) << 8) - packed[used - 1] - 1;
            if (source < 0)
            {
                return -1;
            }

            var from = control < 32 ? packed : output;
            for (var k = 0; k < length; k++)
            {
                output[written++] = from[source + k];
            }

            packed = packed[used..];
        }

        return packed.IsEmpty ? written : -1;
    }

    /// <summary>PureHDF's filters are shared by the process, so whoever else writes with deflate must still be served.</summary>
    private sealed record Unpacker(ushort FilterId, string Name, Func<FilterInfo, Memory<byte>> Unpack) : IH5Filter
    {
        private DeflateFilter Packer => FilterId == DeflateFilter.Id ? new() : throw new NotSupportedException($"{Name} is only read.");

        public Memory<byte> Filter(FilterInfo info) => info.Flags.HasFlag(H5FilterFlags.Decompress) ? Unpack(info) : Packer.Filter(info);

        public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
            Packer.GetParameters(chunkDimensions, typeSize, options);
    }
}
