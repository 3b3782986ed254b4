using System.Text;
using SpikyFunctions.Inputs.Files;

namespace SpikyFunctions.Inputs.Tables.Text;

/// <summary>Where a line begins: its byte, and its number from 1.</summary>
internal readonly record struct LineStart(int At, int Line);

/// <summary>A text that stays in its bytes and is decoded a row at a time, since one string would take twice the memory again.</summary>
internal sealed class TextLines
{
    private const int LongestRow = 4 << 20;

    private readonly string name;
    private readonly ReadOnlyMemory<byte> bytes;
    private readonly Encoding encoding;

    public TextLines(string name, ReadOnlyMemory<byte> content)
    {
        this.name = name;
        encoding = TextDecoding.EncodingOf(content.Span);
        (bytes, encoding) =
            encoding.IsSingleByte || encoding is UTF8Encoding ? (content, encoding) : (TextDecoding.AsUtf8(content), Encoding.UTF8);
        bytes = bytes.TrimEnd("\0\x1A"u8);
    }

    public static LineStart First => new(0, 1);

    public bool IsEnd(LineStart start) => start.At >= bytes.Length;

    /// <summary>The start of a later line.</summary>
    public LineStart After(LineStart start, int lines)
    {
        var at = start.At;
        for (var line = 0; line < lines && at < bytes.Length; line++)
        {
            var rest = bytes.Span[at..];
            var found = rest.IndexOfAny((byte)'\n', (byte)'\r');
            at += found < 0 ? rest.Length : found + (rest[found..].StartsWith("\r\n"u8) ? 2 : 1);
        }

        return new LineStart(at, start.Line + lines);
    }

    /// <summary>Some lines, with line feeds between them, as far as they fit into the longest row that is allowed.</summary>
    public string Text(LineStart start, int lines) =>
        TextDecoding.Tidy(encoding.GetString(bytes.Span.Slice(start.At, Math.Min(After(start, lines).At - start.At, LongestRow))));

    /// <summary>The whole text, a thousand lines at a time.</summary>
    public IEnumerable<string> Pieces()
    {
        const int Lines = 1000;
        for (var start = First; !IsEnd(start); start = After(start, Lines))
        {
            yield return Text(start, Lines);
        }
    }

    /// <summary>Each row from here on, and where it begins. A blank line or a comment gives null.</summary>
    public IEnumerable<(LineStart Start, TextRow? Row)> Rows(LineStart start, char separator, bool trailingComments = false)
    {
        for (LineStart next; !IsEnd(start); start = next)
        {
            yield return (start, Row(start, separator, out next, trailingComments));
        }
    }

    /// <summary>The row that begins here, which quotes may carry over several lines; null for a blank line or a comment.</summary>
    /// <exception cref="InputException">It is too long, or a quote is never closed.</exception>
    public TextRow? Row(LineStart start, char separator, out LineStart next, bool trailingComments = false)
    {
        for (var lines = 1; ; lines *= 2)
        {
            var (text, at) = (Text(start, lines), 0);
            next = After(start, lines);
            var isTooLong = next.At - start.At > LongestRow;
            if (isTooLong && lines == 1)
            {
                throw InputException.Of($"{name}, line {start.Line}", text, "is too long", $"lines of at most {LongestRow >> 20} MiB");
            }

            if (!isTooLong && DelimitedText.TryRow(text, ref at, separator, trailingComments, start.Line, out var row))
            {
                next = at < text.Length ? After(start, text.AsSpan(0, at).Count('\n')) : next;
                return row;
            }

            if (isTooLong || IsEnd(next))
            {
                throw DelimitedText.OpenQuote(name, start.Line, text);
            }
        }
    }
}
