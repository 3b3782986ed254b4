using System.Numerics;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace SpikyFunctions.Inputs.Tables.Parquet;

/// <summary>The columns of a Parquet file that hold one number or one text to a row.</summary>
internal sealed class ParquetTable : ITable
{
    private readonly ReadOnlyMemory<byte> content;
    private readonly ParquetReader reader;
    private readonly TableRequest request;
    private readonly DataField[] fields;

    public ParquetTable(ReadOnlyMemory<byte> content, ParquetReader reader, TableRequest request)
    {
        (this.content, this.reader, this.request) = (content, reader, request);
        fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray && ReaderOf(field) is not null)];
        Titles = [.. fields.Select(field => ColumnTitle.Of(field.Name))];
        var metadata = reader.Metadata!;
        RowCount = metadata.RowGroups.All(group => group.NumRows >= 0) && metadata.RowGroups.Sum(group => group.NumRows) == metadata.NumRows
            ? request.CheckRows(metadata.NumRows)
            : throw new InvalidDataException();
        Attributes = reader.CustomMetadata.DistinctBy(item => ColumnTitle.KeyOf(item.Key))
            .ToDictionary(item => ColumnTitle.KeyOf(item.Key), item => item.Value ?? "");
    }

    public IReadOnlyList<ColumnTitle> Titles { get; }

    public int RowCount { get; }

    public IReadOnlyDictionary<string, string> Attributes { get; }

    public string HeaderPlace => request.Name;

    private IEnumerable<ParquetRowGroupReader> Groups => Enumerable.Range(0, reader.RowGroupCount).Select(reader.OpenRowGroupReader);

    public string PlaceOf(int row) => $"{request.Name}, row {row + 1}";

    public TableColumn[] Read(IReadOnlyList<int> columns, RowSet rows) =>
        request.Guarded(ParquetFormat.Kind, () =>
        {
            var wanted = columns.Select(column => fields[column]).ToList();
            var unpacked = wanted.Sum(field => Groups.Where(group => group.RowCount > 0).Sum(group => CheckPages(group, field)));
            var largestGroup = Groups.Select(group => group.RowCount).DefaultIfEmpty().Max();
            request.CheckUnpacked(Math.Max(unpacked, (double)sizeof(double) * RowCount * wanted.Count), sizeof(double) * largestGroup);
            return wanted.Select(field => ReaderOf(field)!(field, rows)).ToArray();
        });

    private Func<DataField, RowSet, TableColumn>? ReaderOf(DataField field) =>
        System.Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => Numbers<double>,
            TypeCode.Single => Numbers<float>,
            TypeCode.Decimal => Numbers<decimal>,
            TypeCode.Int64 => Numbers<long>,
            TypeCode.UInt64 => Numbers<ulong>,
            TypeCode.Int32 => Numbers<int>,
            TypeCode.UInt32 => Numbers<uint>,
            TypeCode.Int16 => Numbers<short>,
            TypeCode.UInt16 => Numbers<ushort>,
            TypeCode.SByte => Numbers<sbyte>,
            TypeCode.Byte => Numbers<byte>,
            _ => field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>) ? Texts : null,
        };

    private TableColumn Numbers<T>(DataField field, RowSet rows)
        where T : struct, INumber<T>
    {
        var numbers = new double[rows.Count];
        ForEachGroup((group, start, count) =>
        {
            var values = new T[count];
            var levels = field.MaxDefinitionLevel > 0 ? new int[count] : null;
            group.ReadRawAsync(field, values.AsMemory(), levels?.AsMemory(), null).AsTask().GetAwaiter().GetResult();
            for (int row = 0, next = 0; row < count; row++)
            {
                var number = levels?[row] is 0 ? double.NaN : double.CreateChecked(values[next++]);
                if (rows.PlaceOf(start + row) is >= 0 and var place)
                {
                    numbers[place] = number;
                }
            }
        });
        return TableColumn.Of(numbers);
    }

    private TableColumn Texts(DataField field, RowSet rows)
    {
        var cells = new string?[rows.Count];
        ForEachGroup((group, start, count) =>
        {
            var texts = new string?[count];
            group.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
            foreach (var (place, row) in rows.Between(start, start + count))
            {
                cells[place] = texts[row - start];
            }
        });
        return BinaryTables.ColumnOf(cells);
    }

    private void ForEachGroup(Action<ParquetRowGroupReader, int, int> read)
    {
        for (int index = 0, start = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            if (group.RowCount > 0)
            {
                read(group, start, (int)group.RowCount);
                start += (int)group.RowCount;
            }
        }
    }

    /// <summary>Checks that a column's pages hold its rows and no more, and gives their unpacked size.</summary>
    private long CheckPages(ParquetRowGroupReader group, DataField field)
    {
        var column = group.GetMetadata(field)!.MetaData!;
        var start = column.DictionaryPageOffset is > 0 and var dictionary
            ? Math.Min(dictionary, column.DataPageOffset) : column.DataPageOffset;
        ReadOnlySpan<byte> rest = content.Span[checked((int)start)..];
        var (rows, unpacked) = (0L, 0L);
        while (rows < group.RowCount)
        {
            var header = new Dictionary<long, long>();
            var scanner = new ThriftScanner(rest);
            scanner.Walk((number, value, _) => header[number] = value);
            var (size, packedSize, entries) = (header[0x2], header[0x3], header.GetValueOrDefault(0x71));
            var values = (PageType)header[0x1] switch
            {
                PageType.DATA_PAGE => header[0x51],
                PageType.DATA_PAGE_V2 => header[0x81],
                _ => 0,
            };
            if (size < 0 || values < 0 || entries > size)
            {
                throw new InvalidDataException();
            }

            (rows, unpacked) = (rows + values, unpacked + size);
            request.CheckUnpacked(unpacked, size);
            rest = scanner.Rest[checked((int)packedSize)..];
        }

        return rows == group.RowCount && rows == column.NumValues ? unpacked : throw new InvalidDataException();
    }
}
