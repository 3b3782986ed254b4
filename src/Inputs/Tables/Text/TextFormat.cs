using SpikyFunctions.Inputs.Files;

namespace SpikyFunctions.Inputs.Tables.Text;

/// <summary>Delimited text, such as CSV.</summary>
internal sealed class TextFormat : ITableFormat
{
    public bool Recognises(ReadOnlySpan<byte> content) => FileKinds.OtherThanPlainText(content) is null;

    public ITable Open(ReadOnlyMemory<byte> content, TableRequest request) => new TextTable(new TextLines(request.Name, content), request);
}
