using System.Text;

namespace SpikyFunctions.Inputs.Files;

/// <summary>The one place where users' bytes become text.</summary>
internal static class TextDecoding
{
    /// <summary>The text, in whatever encoding it is. Line ends become line feeds.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => Tidy(AsTyped(bytes));

    /// <summary>The text with its own line ends. A byte-order mark goes, and so does the Ctrl-Z that ends a file of DOS.</summary>
    public static string AsTyped(ReadOnlySpan<byte> bytes) => EncodingOf(bytes).GetString(bytes).Trim('\uFEFF').TrimEnd('\0', '\x1A');

    /// <summary>The same text in UTF-8, which is not copied if it is so already.</summary>
    public static ReadOnlyMemory<byte> AsUtf8(ReadOnlyMemory<byte> bytes) =>
        EncodingOf(bytes.Span) is var encoding && encoding is UTF8Encoding
            ? bytes
            : Encoding.Convert(encoding, Encoding.UTF8, bytes.ToArray());

    /// <summary>
    /// Tells UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Anything else is taken as Windows-1252: digits
    /// are the same in every code page, and only names and comments can hold more.
    /// </summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => bytes.StartsWith(Encoding.UTF8.Preamble) || System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

    /// <summary>Makes line ends into line feeds, and drops byte-order marks, which joined files have in the middle too.</summary>
    public static string Tidy(string text) =>
        text.Replace("\uFEFF", "", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
}
