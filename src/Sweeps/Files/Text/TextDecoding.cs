using System.Text;

namespace SpikyFunctions.Sweeps.Files.Text;

/// <summary>The one place where users' bytes become text.</summary>
internal static class TextDecoding
{
    /// <summary>
    /// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Anything else is taken as Windows-1252: digits
    /// are the same in every code page, and only names and comments can hold more. Line ends become line feeds.
    /// </summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => bytes.StartsWith(Encoding.UTF8.Preamble) || System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8
                : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

        // Joined files have marks in the middle, and DOS ends a file with Ctrl-Z.
        return encoding
            .GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\0', '\x1A')
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }
}
