using SpikyFunctions.Inputs.Tables.Parquet;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>
/// The footer of a Parquet file whose row groups were written apart. A footer says where each group's pages lie, and Parquet.Net cannot
/// join footers. So each group's description is copied from its own, with its offsets moved to where its pages have come to lie.
/// </summary>
/// <remarks>The numbers of the fields are those of FileMetaData and RowGroup in the format's parquet.thrift.</remarks>
internal sealed class ParquetFooter
{
    private const long RowsOfFile = 0x3;

    // The header of a list of structures, whose length follows it.
    private const byte LongList = 0xFC;

    // Of the group; of a column's chunk and its two indexes; of its data, index and dictionary pages, and its Bloom filter.
    private static readonly long[] Offsets = [0x5, 0x12, 0x14, 0x16, 0x139, 0x13A, 0x13B, 0x13E];

    private readonly List<byte> groups = [];
    private byte[] beforeRows = [];
    private byte[] afterGroups = [];
    private (long Groups, long Rows, long Bytes) sum;

    /// <summary>What a Parquet file begins and ends with.</summary>
    public static ReadOnlySpan<byte> Magic => "PAR1"u8;

    /// <summary>Adds the next pages of the file, given their length and their own footer, which has one row group or none.</summary>
    public void Add(int length, byte[] footer)
    {
        var (rows, place) = (0L, default(Range));
        new ThriftScanner(footer).Walk((field, value, at) => (rows, place) = field == RowsOfFile ? (value, at) : (rows, place));
        beforeRows = footer[..place.Start];

        // The list of groups is the next field. A byte names it, and a byte gives its length.
        var rest = footer[(place.End.Value + 2)..];
        afterGroups = rows == 0 ? rest : rest[AddGroup(rest)..];
        sum = (sum.Groups + Math.Sign(rows), sum.Rows + rows, sum.Bytes + length);
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (sum, beforeRows, afterGroups) = (state.Pass(sum), state.Pass(beforeRows), state.Pass(afterGroups));
        state.SaveOrLoad(groups);
    }

    /// <summary>Ends the file.</summary>
    public void WriteTo(Stream stream)
    {
        const byte NextFieldIsAList = 0x19;
        byte[] footer =
        [
            .. beforeRows,
            .. Signed(sum.Rows),
            NextFieldIsAList,
            LongList,
            .. Unsigned(sum.Groups),
            .. groups,
            .. afterGroups,
        ];
        using var writer = new BinaryWriter(stream);
        writer.Write(footer);
        writer.Write(footer.Length);
        writer.Write(Magic);
    }

    /// <summary>Thrift doubles a number that has a sign, and is not negative.</summary>
    private static List<byte> Signed(long number) => Unsigned(2 * number);

    private static List<byte> Unsigned(long number) =>
        number < 128 ? [(byte)number] : [(byte)(number & 127 | 128), .. Unsigned(number >> 7)];

    /// <summary>Copies the group with which the bytes begin, and returns its length there.</summary>
    private int AddGroup(byte[] bytes)
    {
        var scanner = new ThriftScanner(bytes);
        var copied = 0;
        scanner.Walk((field, value, at) =>
        {
            // An offset of 0 stands for none.
            if (value > 0 && Offsets.Contains(field))
            {
                groups.AddRange([.. bytes[copied..at.Start], .. Signed(value + sum.Bytes)]);
                copied = at.End.Value;
            }
        });
        groups.AddRange(bytes[copied..^scanner.Rest.Length]);
        return bytes.Length - scanner.Rest.Length;
    }
}
