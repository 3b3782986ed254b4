using System.Xml;
using SpikyFunctions.Inputs.Files;

namespace SpikyFunctions.Inputs.Tables.LigoLw;

/// <summary>A file in LIGO_LW, the XML format of LALSuite. It is streamed, and neither its DTD nor any entity is resolved.</summary>
internal sealed class LigoLwDocument(ReadOnlyMemory<byte> content, string field, string name)
{
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CloseInput = true,
    };

    public static bool Recognises(ReadOnlySpan<byte> content) =>
        FileKinds.Opening(content).TrimStart() is ['<', ..] text && text.Contains("<LIGO_LW", StringComparison.Ordinal);

    /// <summary>Its name without the prefixes and suffix of older files: "sim_inspiralgroup:sim_inspiral:mass1" is "mass1".</summary>
    public static string NameOf(XmlReader element) =>
        (element.GetAttribute("Name") ?? "").Split(':') switch
        {
            [.., var own, "table" or "array" or "param"] => own,
            var parts => parts[^1],
        };

    /// <summary>Shows each element's start to <paramref name="visit"/>, which may read on to its end, and says whether to go on.</summary>
    /// <exception cref="InputException">The XML is damaged, cut short or nested too deep.</exception>
    public void Walk(Func<XmlReader, bool> visit)
    {
        try
        {
            // Given bytes, XmlReader would believe the declared encoding, which an editor may have changed.
            using var text = new StreamReader(new ContentStream(content), TextDecoding.EncodingOf(content.Span));
            while (text.Peek() is ' ' or '\t' or '\r' or '\n')
            {
                text.Read();
            }

            using var xml = XmlReader.Create(text, Settings);
            while (xml.Read() && (xml.NodeType != XmlNodeType.Element || visit(xml)))
            {
                if (xml.Depth > FileLimits.Nesting)
                {
                    throw Fault("is nested too deep", $"XML that is nested at most {FileLimits.Nesting} deep");
                }
            }
        }
        catch (XmlException e)
        {
            throw Fault($"is XML, but damaged or cut short ({InputException.Printable(e.Message, 160).TrimEnd('.')})", "the whole file");
        }
    }

    public InputException Fault(string fault, string allowed) => InputException.Of(field, name, fault, allowed);
}
