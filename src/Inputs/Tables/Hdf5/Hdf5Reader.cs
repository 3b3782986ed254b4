using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>A column: the same cell of every row of a data set. A row is all that shares the first index.</summary>
/// <param name="Title">Its title.</param>
/// <param name="Data">The data set.</param>
/// <param name="Type">The cell's type and place.</param>
/// <param name="Member">The member of a compound that holds it.</param>
/// <param name="Index">Its place among the cells of that member, or of the row.</param>
internal sealed record Hdf5Column(ColumnTitle Title, IH5Dataset Data, Hdf5Type Type, string? Member = null, int Index = 0)
{
    /// <summary>
    /// Whether the column is instead all the cells of a sampler's chains, walker after walker. Where the data set has a third index,
    /// that is the temperature, and only the coldest chains follow the posterior.
    /// </summary>
    public bool IsChains { get; init; }

    public double Rows =>
        Data.Space.Dimensions switch
        {
            [.., var walkers, var steps] when IsChains => (double)walkers * steps,
            [var rows, ..] => rows,
            _ => 1,
        };
}

/// <summary>Reads the data sets of one file, a block of rows at a time, and keeps count of what that unpacks.</summary>
internal sealed class Hdf5Reader(TableRequest request, Hdf5Stream stream)
{
    private const int BlockBytes = 1 << 20;
    private const int ChunkOverheadBytes = 256;
    private double unpacked;

    public string[] Texts(IH5Dataset data)
    {
        var column = new Hdf5Column(ColumnTitle.Of(""), data, Hdf5Internals.TypeOf(data));
        var cells = Read([column], RowSet.All(request.CheckRows(column.Rows)))[0];
        return [.. Enumerable.Range(0, cells.Numbers.Length).Select(cells.TextOf)];
    }

    public TableColumn[] Read(IReadOnlyList<Hdf5Column> columns, RowSet rows)
    {
        var sets = columns.Distinct().GroupBy(column => column.Data).ToList();
        sets.ForEach(set => Admit(set.Key, set.Count()));
        var read = sets.SelectMany(set =>
                set.Zip(set.First().IsChains ? [Chains((NativeDataset)set.Key, set.First().Type, rows)] : Read([.. set], rows))
            )
            .ToDictionary();
        return [.. columns.Select(column => read[column])];
    }

    private static TableColumn Chains(NativeDataset data, Hdf5Type type, RowSet rows)
    {
        var (shape, numbers) = (data.Space.Dimensions, new double[rows.Count]);
        var (walkers, steps) = ((int)shape[^2], (int)shape[^1]);
        var blockWalkers = BlockRows(data, ^2, (long)steps * type.Size);
        var raw = new byte[blockWalkers * steps * type.Size];
        for (var walker = 0; walker < walkers; walker += blockWalkers)
        {
            var count = Math.Min(blockWalkers, walkers - walker);
            ulong[] start = [0, (ulong)walker, 0],
                size = [1, (ulong)count, (ulong)steps];
            var block = new HyperslabSelection(shape.Length, start[^shape.Length..], size[^shape.Length..]);
            data.Read(new H5DatasetAccess(ChunkCache: new Chunks()), raw.AsSpan(0, count * steps * type.Size), block);
            foreach (var (place, row) in rows.Between(walker * steps, (walker + count) * steps))
            {
                numbers[place] = type.NumberIn(raw.AsSpan((row - walker * steps) * type.Size));
            }
        }

        return TableColumn.Of(numbers);
    }

    /// <summary>How far one block reaches along an index. It holds whole chunks, so that each is unpacked once.</summary>
    private static int BlockRows(NativeDataset data, Index index, long rowBytes)
    {
        var chunkRows = ChunkOf(data) is [_, ..] chunk ? (long)chunk[index] : 1;
        var rows = data.Space.Dimensions is [_, ..] shape ? (long)shape[index] : 1;
        return (int)Math.Min(rows, Math.Max(1, BlockBytes / (rowBytes * chunkRows)) * chunkRows);
    }

    private static double Product(IEnumerable<ulong> lengths) => lengths.Aggregate(1.0, (product, length) => product * length);

    private static ulong[] ChunkOf(IH5Dataset data) => data.Layout.Class == H5DataLayoutClass.Chunked ? data.Layout.Chunks : [];

    private static bool RefersToHeap(IH5DataType type) =>
        type.Class switch
        {
            H5DataTypeClass.Compound => type.Compound.Members.Any(member => RefersToHeap(member.Type)),
            H5DataTypeClass.Array => RefersToHeap(type.Array.BaseType),
            var other => other == H5DataTypeClass.VariableLength,
        };

    /// <summary>The cell of a compound that PureHDF has taken apart, as it would stand at the start of a row.</summary>
    private static byte[] BytesOf(object cell) =>
        cell switch
        {
            double x => BitConverter.GetBytes(x),
            float x => BitConverter.GetBytes(x),
            Half x => BitConverter.GetBytes(x),
            ulong x => BitConverter.GetBytes(x),
            _ => BitConverter.GetBytes(((IConvertible)cell).ToInt64(null)),
        };

    private void Admit(IH5Dataset data, int columns)
    {
        var (shape, chunk) = (data.Space.Dimensions, ChunkOf(data));
        if (Hdf5Internals.IsStoredElsewhere(data))
        {
            throw request.Refusal("keeps its columns in other files", "a file that holds them itself");
        }

        if (Hdf5Filters.Prepare(data) is { } filter)
        {
            throw request.Refusal(
                $"is packed with HDF5 filter {filter}, which we do not have",
                "a file packed with gzip or LZF, or not at all"
            );
        }

        var rows = request.CheckRows(Product(shape.Take(1)));
        var chunks = Product(shape.Zip(chunk, (length, step) => ((length - 1) / step) + 1));
        var chunkBytes = Product(chunk) * data.Type.Size;
        var stored = Math.Max(Product(shape) * data.Type.Size, rows == 0 ? 0 : chunks * (chunkBytes + ChunkOverheadBytes));
        unpacked += Math.Max(stored, (double)sizeof(double) * rows * columns);
        request.CheckUnpacked(unpacked, Math.Max(chunkBytes, Product(shape.Skip(1)) * data.Type.Size));
        stream.Allow((long)(rows == 0 ? 0 : chunks));
    }

    private static TableColumn[] Read(Hdf5Column[] columns, RowSet wanted)
    {
        var data = (NativeDataset)columns[0].Data;
        var (shape, rows) = (data.Space.Dimensions, (int)columns[0].Rows);
        var width = (int)Product(shape.Skip(1));
        var rowBytes = width * data.Type.Size;
        var blockRows = BlockRows(data, 0, rowBytes);
        var numbers = Array.ConvertAll(columns, column => column.Type.IsText ? null : new double[wanted.Count]);
        var texts = Array.ConvertAll(columns, column => column.Type.IsText ? new string?[wanted.Count] : null);
        var raw = RefersToHeap(data.Type) ? null : new byte[blockRows * rowBytes];
        for (var start = 0; start < rows; start += blockRows)
        {
            var count = Math.Min(blockRows, rows - start);
            var block = shape.Length == 0
                ? null
                : new HyperslabSelection(shape.Length, [(ulong)start, .. new ulong[shape.Length - 1]], [(ulong)count, .. shape[1..]]);
            var access = new H5DatasetAccess(ChunkCache: new Chunks());
            if (raw is not null)
            {
                data.Read(access, raw.AsSpan(0, count * rowBytes), block);
            }

            var compounds = raw is null && columns[0].Member is not null ? data.Read<Dictionary<string, object?>[]>(access, block) : null;
            var strings = raw is null && compounds is null ? data.Read<string?[]>(access, block) : null;
            foreach (var (k, (_, _, type, member, index)) in columns.Index())
            {
                var alone = type with { Offset = 0 };
                foreach (var (place, inTable) in wanted.Between(start, start + count))
                {
                    var row = inTable - start;
                    var cell = compounds is null ? strings?[(row * width) + index] : compounds[row][member!];
                    cell = cell is Array several ? several.GetValue(index) : cell;
                    if (texts[k] is { } text)
                    {
                        text[place] = raw is null ? (string?)cell : type.TextIn(raw.AsSpan(row * rowBytes));
                    }
                    else
                    {
                        numbers[k]![place] = raw is null ? alone.NumberIn(BytesOf(cell!)) : type.NumberIn(raw.AsSpan(row * rowBytes));
                    }
                }
            }
        }

        return [.. numbers.Zip(texts, (values, cells) => values is null ? BinaryTables.ColumnOf(cells!) : TableColumn.Of(values))];
    }

    /// <summary>The chunks of one block of rows.</summary>
    private sealed class Chunks : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            ref var chunk = ref CollectionsMarshal.GetValueRefOrAddDefault(chunks, chunkIndex, out var isKnown);
            return isKnown ? chunk : chunk = chunkReader();
        }
    }
}
