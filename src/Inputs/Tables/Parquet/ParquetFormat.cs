using System.Buffers.Binary;
using Parquet;
using SpikyFunctions.Inputs.Files;

namespace SpikyFunctions.Inputs.Tables.Parquet;

/// <summary>Apache Parquet files, as pandas, Arrow and Polars write them.</summary>
internal sealed class ParquetFormat : ITableFormat
{
    public const string Kind = "a Parquet file";

    public bool Recognises(ReadOnlySpan<byte> content) => FileKinds.BinaryKind(content) == Kind;

    public ITable Open(ReadOnlyMemory<byte> content, TableRequest request) =>
        request.Guarded(Kind, () =>
        {
            CheckFooter(content.Span, request);

            // The file is at hand, so nothing is waited for, and nothing is left to close.
            var reader = ParquetReader.CreateAsync(new ContentStream(content)).GetAwaiter().GetResult();
            return new ParquetTable(content, reader, request);
        });

    private static void CheckFooter(ReadOnlySpan<byte> content, TableRequest request)
    {
        const int ChildrenOfSchemaElement = 0x25;
        const int MostGroups = 16 * FileLimits.GroupNesting;
        var groups = 0;
        new ThriftScanner(content[..^8][^BinaryPrimitives.ReadInt32LittleEndian(content[^8..])..]).Walk((field, value, _) =>
        {
            if (field == ChildrenOfSchemaElement && value != 0 && (value > BinaryTables.Columns || ++groups > MostGroups))
            {
                throw request.Refusal(
                    "has too many columns",
                    $"at most {BinaryTables.Columns:N0}, with at most {MostGroups} nested groups"
                );
            }
        });
    }
}
