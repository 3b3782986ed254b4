using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Parses a spec's text, and says in plain words where it is not JSON.</summary>
internal static partial class SpecSyntax
{
    private static readonly JsonDocumentOptions Options = new()
    {
        MaxDepth = Limits.Nesting,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <exception cref="InputException">It is not JSON.</exception>
    public static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text, Options);
        }
        catch (JsonException e)
        {
            var number = (int)(e.LineNumber ?? 0);
            var line = text.Split('\n').ElementAtOrDefault(number) ?? "";

            // The parser counts bytes, and an editor characters.
            var bytes = Encoding.UTF8.GetBytes(line);
            var column = Encoding.UTF8.GetCharCount(bytes.AsSpan(0, (int)Math.Min(e.BytePositionInLine ?? 0, bytes.Length)));
            var content = InputException.Printable(line[Math.Max(0, column - 40)..].Trim());
            var reason = text.AsSpan().IsWhiteSpace() ? "The spec is empty." : Explain(line[..column], line[column..], e.Message);
            throw new InputException(
                $"line {number + 1}, column {column + 1}: this is not valid JSON. {reason}{(content is "" ? "" : $" It reads: {content}")}"
            )
            {
                Field = $"line {number + 1}",
                Value = content,
                Allowed = $"a JSON object, nested at most {Limits.Nesting} deep",
            };
        }
    }

    /// <param name="before">The line up to the fault.</param>
    /// <param name="rest">The line from there on.</param>
    /// <param name="message">The parser's own words, which alone tell what it had expected.</param>
    private static string Explain(string before, string rest, string message)
    {
        bool Says(string words) => message.Contains(words, StringComparison.Ordinal);
        var isInText = Says("within a JSON string");
        return rest switch
        {
            _ when Says("depth of") => $"Its brackets are nested beyond a depth of {Limits.Nesting}.",
            _ when isInText && before.EndsWith('\\') => "A backslash in a text must be doubled. In a path, a plain / does as well.",
            ['\t', ..] when isInText => "A text cannot hold a tab. Write a space.",
            ['`', '`', ..] => "Leave out the ``` lines around the spec.",
            _ when Quote().IsMatch(rest) || CurlyEnd().IsMatch(before) =>
                "Names and texts go between straight double quotes (\"), not curly or single ones.",
            _ when isInText || Says("end of string") => "A text lacks its closing quote (\").",
            ['−' or '–' or '—', ..] => "A minus sign must be the keyboard's hyphen (-), not a dash.",
            ['#', ..] => "A comment begins with //, not #.",
            [> '~' and var sign, ..] when char.IsWhiteSpace(sign) || char.GetUnicodeCategory(sign) == UnicodeCategory.Format =>
                $"There is an invisible character (U+{(int)sign:X4}), as word processors put in. Replace it with a plain space.",
            [>= '0' and <= '9', ..] when DecimalComma().IsMatch(before) => "A number has a decimal point, not a comma.",
            _ when Says("after a single JSON value") => "Something follows the closing } of the whole spec.",
            _ when Says("end of data") || Says("depth to be zero") || (rest is "" && Says("Expected a delimiter")) =>
                "It ends too soon: a closing } or ] is missing.",
            _ when Says("matching open") => "This bracket does not match the last one that was opened.",
            _ when Says("after a property name") => "A colon (:) must follow the field's name.",
            _ when Says("start of a property name") => "A field's name, in double quotes (\"), must come here.",
            _ when Says("number") || Says("leading zero") || rest is ['.' or '+', ..] =>
                "Write a number as 10, -0.5 or 1e-3, with no unit.",
            _ when Says("after a value") => "A comma is missing before this, or there is more than one value.",
            _ => "A value must come here: a number, a text in double quotes (\"), true, false, a [list] or an {object}.",
        };
    }

    [GeneratedRegex("^['`´‘’‚“”„«»]")]
    private static partial Regex Quote();

    /// <summary>A text that opens with a straight quote, and was meant to close with another kind.</summary>
    [GeneratedRegex(@"[’“”][\s,:}\]]*""?$")]
    private static partial Regex CurlyEnd();

    [GeneratedRegex(@"\d,$")]
    private static partial Regex DecimalComma();
}
