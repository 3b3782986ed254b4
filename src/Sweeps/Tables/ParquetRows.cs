using System.Buffers.Binary;
using Parquet;
using Parquet.Schema;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>One part's rows of a Parquet file, which make one row group. A number that does not exist is null.</summary>
internal sealed class ParquetRows<TRow>(IReadOnlyList<Column<TRow>> columns)
{
    private readonly List<double?>[] numbers = [.. columns.Select(_ => new List<double?>())];
    private readonly List<string>[] words = [.. columns.Select(_ => new List<string>())];
    private int count;

    public void Add(TRow row)
    {
        count++;
        for (var i = 0; i < columns.Count; i++)
        {
            if (columns[i].Word is { } word)
            {
                words[i].Add(word(row));
            }
            else
            {
                numbers[i].Add(columns[i].Number!(row) is { } number && double.IsFinite(number) ? number : null);
            }
        }
    }

    /// <summary>Writes the rows' pages, and returns their length and the footer that a file of these rows alone would have.</summary>
    public async Task<(int Length, byte[] Footer)> WriteAsync(Stream stream, bool isStart)
    {
        var file = await FileAsync();
        var end = file.Length - ParquetFooter.Magic.Length - sizeof(int);
        var footer = end - BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(end));
        await stream.WriteAsync(file.AsMemory((isStart ? 0 : ParquetFooter.Magic.Length)..footer));
        return (footer - ParquetFooter.Magic.Length, file[footer..end]);
    }

    private static DataField FieldOf(Column<TRow> column) =>
        column.Word is not null ? new DataField<string>(column.Name)
        : column.IsWhole ? new DataField<long?>(column.Name)
        : new DataField<double?>(column.Name);

    private async Task<byte[]> FileAsync()
    {
        using var file = new MemoryStream();
        var schema = new ParquetSchema(columns.Select(FieldOf));
        await using (var writer = await ParquetWriter.CreateAsync(schema, file))
        {
            using var group = count > 0 ? writer.CreateRowGroup() : null;
            for (var i = 0; group is not null && i < columns.Count; i++)
            {
                var field = schema.DataFields[i];
                await (
                    columns[i].Word is not null ? group.WriteAsync(field, words[i])
                    : columns[i].IsWhole ? group.WriteAsync<long>(field, numbers[i].Select(number => (long?)number).ToArray())
                    : group.WriteAsync<double>(field, numbers[i].ToArray())
                );
            }
        }

        return file.ToArray();
    }
}
