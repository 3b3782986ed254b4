using System.Text;
using System.Text.RegularExpressions;

namespace SpikyFunctions.Inputs.Tables.Text;

/// <summary>A line that holds any cell.</summary>
/// <param name="Line">Its number in the file.</param>
/// <param name="Cells">Its cells, trimmed, up to the last that is not empty.</param>
/// <param name="Width">The number of its cells, with the empty ones at its end.</param>
internal sealed record TextRow(int Line, List<string> Cells, int Width);

/// <summary>
/// Splits a table whose separator is not known. CSV libraries offer neither runs of blanks as a separator, nor comments
/// after data, and noise curves are mostly written with both.
/// </summary>
internal static partial class DelimitedText
{
    public const char Blanks = ' ';

    /// <summary>In order of preference. A comma may be a decimal mark, so it is the separator only where no other does as well.</summary>
    public static IReadOnlyList<char> Separators { get; } = [';', '\t', '|', Blanks, ','];

    /// <summary>
    /// The rows from a place in the text on, up to any quote that is never closed. Empty rows and comments (# or %) are left out.
    /// </summary>
    public static IEnumerable<TextRow> Rows(string text, char separator, bool trailingComments, int at = 0)
    {
        for (var line = 1; at < text.Length;)
        {
            var start = at;
            if (!TryRow(text, ref at, separator, trailingComments, line, out var row))
            {
                yield break;
            }

            if (row is not null)
            {
                yield return row;
            }

            line += text.AsSpan(start, at - start).Count('\n');
        }
    }

    /// <summary>Reads one row, which is null if it has no cell, and moves on to the next. It fails where a quote is never closed.</summary>
    public static bool TryRow(string text, ref int at, char separator, bool trailingComments, int line, out TextRow? row)
    {
        // A table that is copied from Markdown comes with its fences.
        var isFence = text.AsSpan(at).StartsWith("```");
        var cells = PlainCells(text, ref at, separator) ?? Cells(text, ref at, separator, trailingComments);
        var filled = cells?.FindLastIndex(cell => cell.Length > 0) + 1 ?? 0;
        row =
            cells is null || filled == 0 || isFence ? null : new TextRow(line, cells[..filled], separator == Blanks ? filled : cells.Count);
        return cells is not null;
    }

    public static InputException OpenQuote(string file, int line, ReadOnlySpan<char> text) =>
        InputException.Of(
            $"{file}, line {line}",
            text[..Math.Min(text.Length, 60)].ToString().Split('\n')[0],
            "opens a quote that is never closed",
            "quotes in pairs"
        );

    /// <summary>The quick way with a line that has neither quotes nor comments; null for any other.</summary>
    private static List<string>? PlainCells(string text, ref int at, char separator)
    {
        var end = text.AsSpan(at).IndexOfAny("\n\"#%") is var found and >= 0 ? at + found : text.Length;
        if (end < text.Length && text[end] != '\n')
        {
            return null;
        }

        var line = text[at..end];
        at = Math.Min(end + 1, text.Length);
        return separator == Blanks
            ? [.. line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)]
            : [.. line.Split(separator, StringSplitOptions.TrimEntries)];
    }

    /// <summary>Reads one row, as RFC 4180 has it, and moves on to the next.</summary>
    private static List<string>? Cells(string text, ref int at, char separator, bool trailingComments)
    {
        var (cells, cell, quoted, started) = (new List<string>(), new StringBuilder(), false, false);
        for (; at < text.Length && (quoted || text[at] != '\n'); at++)
        {
            var c = text[at];
            if (c == '"' && (quoted || !started))
            {
                var doubled = quoted && at + 1 < text.Length && text[at + 1] == '"';
                cell.Append(c, doubled ? 1 : 0);
                (at, quoted, started) = (doubled ? at + 1 : at, doubled || !quoted, true);
            }
            else if (!quoted && c is '#' or '%' && IsComment(text, at, cells.Count == 0 && !started, trailingComments))
            {
                at = (text.IndexOf('\n', at) is var end and >= 0 ? end : text.Length) - 1;
            }
            else if (!quoted && (separator == Blanks ? char.IsWhiteSpace(c) : c == separator))
            {
                if (started || separator != Blanks)
                {
                    cells.Add(cell.ToString().Trim());
                }

                (cell.Length, started) = (0, false);
            }
            else
            {
                cell.Append(c);
                started |= !char.IsWhiteSpace(c);
            }
        }

        at = Math.Min(at + 1, text.Length);
        cells.Add(cell.ToString().Trim());
        return quoted ? null : cells;
    }

    /// <summary>Whether a whole line is a comment.</summary>
    public static bool IsComment(string line) => line.TrimStart() is ['#' or '%', ..] text && IsComment(text, 0, true, false);

    private static bool IsComment(string text, int at, bool opensLine, bool trailingComments) =>
        (opensLine || (trailingComments && char.IsWhiteSpace(text[at - 1])))
        && !SpreadsheetError().IsMatch(text.AsSpan(at, Math.Min(30, text.Length - at)));

    /// <summary>Cells such as #N/A, #DIV/0! and #NAME? are spoilt data, not comments.</summary>
    [GeneratedRegex(@"^#(N/[AD]|NV|[\p{Lu}/0]+[!?])([,;|\s]|$)|^#{3,}[,;|\t]")]
    private static partial Regex SpreadsheetError();
}
