using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace SpikyFunctions.Inputs.Tables.Json;

/// <summary>Where a value stands in a <see cref="JsonText"/>, and where its name does if it is a member of an object.</summary>
internal readonly record struct JsonPlace(int Start, int End, int NameStart = 0, int NameEnd = 0);

/// <summary>JSON that is read where it lies. System.Text.Json refuses the NaN and Infinity that Python writes.</summary>
internal sealed class JsonText
{
    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t\r\n"u8);
    private static readonly SearchValues<byte> NumberBytes = SearchValues.Create("0123456789+-.eE"u8);
    private static readonly byte[][] Words =
    [
        .. new[] { "null", "true", "false", "NaN", "Infinity", "-Infinity" }.Select(Encoding.UTF8.GetBytes),
    ];

    private readonly ReadOnlyMemory<byte> content;
    private readonly TableRequest request;

    /// <exception cref="InputException">It is not one whole value.</exception>
    public JsonText(ReadOnlyMemory<byte> utf8, TableRequest request)
    {
        (content, this.request) = (utf8, request);
        var start = SkipBlanks(Bytes.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0);
        Root = new JsonPlace(start, EndOf(start, 0));
        if (SkipBlanks(Root.End) is var rest && rest < Bytes.Length)
        {
            throw Damage(rest);
        }
    }

    public JsonPlace Root { get; }

    private ReadOnlySpan<byte> Bytes => content.Span;

    public bool IsObject(JsonPlace value) => Bytes[value.Start] == '{';

    public bool IsList(JsonPlace value) => Bytes[value.Start] == '[';

    /// <summary>The members of an object or the items of a list; nothing for any other value.</summary>
    public IEnumerable<JsonPlace> Children(JsonPlace value)
    {
        for (var at = value.Start; (IsObject(value) || IsList(value)) && Next(value.Start, ref at, 0) is { } child;)
        {
            yield return child;
        }
    }

    public string NameOf(JsonPlace member) => member.NameEnd == 0 ? "" : TextOf(new JsonPlace(member.NameStart, member.NameEnd));

    /// <summary>The number, which may stand in quotes; NaN where there is none.</summary>
    public double NumberOf(JsonPlace value) =>
        double.TryParse(
            Bytes[value.Start..value.End].Trim((byte)'"'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : double.NaN;

    /// <summary>A string's content, nothing for null and NaN, and the opening of any other value.</summary>
    public string TextOf(JsonPlace value)
    {
        var text = Bytes[value.Start..value.End];
        if (text[0] != '"')
        {
            return text[0] is (byte)'n' or (byte)'N' ? "" : Encoding.UTF8.GetString(text[..Math.Min(text.Length, 60)]);
        }

        try
        {
            var reader = new Utf8JsonReader(text);
            reader.Read();
            return reader.GetString()!;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            throw Damage(value.Start);
        }
    }

    /// <summary>The next child of the object or list at <paramref name="open"/>; null at its end, which is then passed.</summary>
    private JsonPlace? Next(int open, ref int at, int depth)
    {
        var (isFirst, isObject) = (at == open, Bytes[open] == '{');
        at = SkipBlanks(isFirst ? at + 1 : at);
        if (ByteAt(at) == (isObject ? '}' : ']'))
        {
            at++;
            return null;
        }

        var name = isFirst ? at : After(',', at);
        var nameEnd = isObject ? EndOfString(name) : 0;
        var start = isObject ? After(':', SkipBlanks(nameEnd)) : name;
        at = EndOf(start, depth + 1);
        return new JsonPlace(start, at, name, nameEnd);
    }

    private int EndOf(int start, int depth)
    {
        if (depth > FileLimits.Nesting)
        {
            throw InputException.Of(
                request.Field,
                request.Name,
                "is nested too deep",
                $"JSON that is nested at most {FileLimits.Nesting} deep"
            );
        }

        var at = start;
        switch (ByteAt(start))
        {
            case '{' or '[':
                while (Next(start, ref at, depth) is not null) { }
                return at;
            case '"':
                return EndOfString(start);
            case var first when (first == '-' ? ByteAt(start + 1) : first) is >= '0' and <= '9':
                return Bytes[start..].IndexOfAnyExcept(NumberBytes) is var length and >= 0 ? start + length : Bytes.Length;
            default:
                return EndOfWord(start);
        }
    }

    private int EndOfWord(int start) =>
        start + (Array.Find(Words, word => content.Span[start..].StartsWith(word)) ?? throw Damage(start)).Length;

    private int EndOfString(int start)
    {
        var at = ByteAt(start) == '"' ? start + 1 : throw Damage(start);
        for (; at < Bytes.Length && Bytes[at..].IndexOfAny((byte)'"', (byte)'\\') is var length and >= 0; at += length + 2)
        {
            if (Bytes[at + length] == '"')
            {
                return at + length + 1;
            }
        }

        throw Damage(start);
    }

    private int After(char mark, int at) => ByteAt(at) == mark ? SkipBlanks(at + 1) : throw Damage(at);

    private char ByteAt(int at) => at < Bytes.Length ? (char)Bytes[at] : '\0';

    private int SkipBlanks(int at) => Bytes[at..].IndexOfAnyExcept(Blanks) is var length and >= 0 ? at + length : Bytes.Length;

    private InputException Damage(int at)
    {
        var before = Bytes[..at];
        var place = $"line {before.Count((byte)'\n') + 1}, position {at - before.LastIndexOf((byte)'\n')}";
        return InputException.Of(
            request.Field,
            request.Name,
            $"is JSON, but damaged or cut short at {place}",
            "the whole file, as one object or list"
        );
    }
}
