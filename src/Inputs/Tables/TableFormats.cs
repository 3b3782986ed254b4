using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Inputs.Tables.Hdf5;
using SpikyFunctions.Inputs.Tables.Json;
using SpikyFunctions.Inputs.Tables.LigoLw;
using SpikyFunctions.Inputs.Tables.Parquet;
using SpikyFunctions.Inputs.Tables.Text;

namespace SpikyFunctions.Inputs.Tables;

/// <summary>Every format of table. The first that recognises a file reads it.</summary>
internal static class TableFormats
{
    private const string Allowed = "a table as text (such as CSV), LIGO_LW XML, HDF5, JSON or Parquet";

    private static readonly ITableFormat[] All =
        [new Hdf5Format(), new ParquetFormat(), new LigoLwFormat(), new JsonFormat(), new TextFormat()];

    /// <summary>The table in an unpacked file.</summary>
    /// <exception cref="InputException">It is something else, which the message names.</exception>
    public static ITable Open(ReadOnlyMemory<byte> content, TableRequest request) =>
        Array.Find(All, format => format.Recognises(content.Span))?.Open(content, request)
        ?? throw FileKinds.Refusal(request.Field, request.Name, content.Span, Allowed);
}
