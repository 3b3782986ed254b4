namespace SpikyFunctions.Sweeps.Files.Text;

/// <summary>Delimited text, such as CSV.</summary>
internal sealed class TextFormat : ITableFormat
{
    public bool Recognises(ReadOnlySpan<byte> content) => FileKinds.OtherThanPlainText(content) is null;

    public ITable Open(string name, byte[] content, Func<ColumnTitle, bool> isKnown) => new TextTable(name, TextDecoding.Decode(content), isKnown);
}
