using System.Globalization;
using System.Xml;

namespace SpikyFunctions.Inputs.Tables.LigoLw;

/// <summary>The cells of a Stream element, one at a time. Rows are not marked: a table's cells simply follow each other.</summary>
internal sealed class StreamCells
{
    private const int LongestCell = 1 << 16;

    private readonly XmlReader xml;
    private readonly LigoLwDocument document;
    private readonly char delimiter;
    private readonly char[] chunk = new char[1 << 12];
    private char[] cell = new char[64];
    private int at;
    private int filled;
    private int length;
    private bool hasEnded;

    /// <param name="xml">Stands at the element's start, and is left at its end.</param>
    /// <param name="document">The file, for messages.</param>
    public StreamCells(XmlReader xml, LigoLwDocument document)
    {
        (this.xml, this.document, hasEnded) = (xml, document, xml.IsEmptyElement);
        delimiter = xml.GetAttribute("Delimiter") is [var given] ? given : ',';
        if (xml.GetAttribute("Type") is "Remote" || xml.GetAttribute("Encoding") is not (null or "Text"))
        {
            throw document.Fault("keeps its numbers in another file, or encoded", "a file with local streams of text, as LALSuite writes");
        }
    }

    /// <summary>The cell, without its quotes.</summary>
    public ReadOnlySpan<char> Text => cell.AsSpan(0, length).Trim();

    /// <summary>The cell's number; NaN where it has none.</summary>
    public double Number =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
        : Text is "inf" ? double.PositiveInfinity
        : double.NaN;

    /// <summary>Whether a line break stands before the cell.</summary>
    public bool BeginsLine { get; private set; }

    /// <summary>Whether a delimiter follows the last cell that was read.</summary>
    public bool EndsWithDelimiter { get; private set; }

    /// <summary>Moves to the next cell, if there is one. A delimiter at the very end opens none.</summary>
    public bool MoveNext()
    {
        var (quote, isEscaped, hasBegun) = ('\0', false, false);
        (length, BeginsLine) = (0, false);
        while (at < filled || Fill())
        {
            var c = chunk[at++];
            if (quote != '\0')
            {
                if (isEscaped || (c != quote && c != '\\'))
                {
                    Append(c);
                }
                else if (c == quote)
                {
                    quote = '\0';
                }

                isEscaped = !isEscaped && c == '\\';
            }
            else if (c <= ' ' && !hasBegun)
            {
                BeginsLine |= c == '\n';
            }
            else if (c == delimiter || (c <= ' ' && delimiter <= ' '))
            {
                EndsWithDelimiter = true;
                return true;
            }
            else if (!hasBegun && c is '"' or '\'')
            {
                (quote, hasBegun) = (c, true);
            }
            else
            {
                hasBegun = true;
                Append(c);
            }
        }

        EndsWithDelimiter &= !hasBegun;
        return quote == '\0' ? hasBegun : throw document.Fault("opens a quote that is never closed", "quotes in pairs");
    }

    private void Append(char c)
    {
        if (length == cell.Length)
        {
            Array.Resize(
                ref cell,
                length < LongestCell
                    ? 2 * length
                    : throw document.Fault("has too long a cell", $"cells of at most {LongestCell} characters")
            );
        }

        cell[length++] = c;
    }

    private bool Fill()
    {
        for ((at, filled) = (0, 0); !hasEnded;)
        {
            if (xml.NodeType != XmlNodeType.Element && (filled = xml.ReadValueChunk(chunk, 0, chunk.Length)) > 0)
            {
                return true;
            }

            hasEnded = !xml.Read() || xml.NodeType == XmlNodeType.EndElement;
            if (xml.NodeType == XmlNodeType.Element)
            {
                throw document.Fault("has an element inside a Stream", "a file as LALSuite writes it");
            }
        }

        return false;
    }
}
