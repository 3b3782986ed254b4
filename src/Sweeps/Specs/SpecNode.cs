using System.Globalization;
using System.Text.Json;
using SpikyFunctions.Inputs;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>A place in a spec, which may hold nothing. Whatever is wrong there is reported under its path.</summary>
internal readonly record struct SpecNode(JsonElement Element, string Path)
{
    /// <summary>Whether the field is there; null counts as left out.</summary>
    public bool IsGiven => Element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsText => Element.ValueKind == JsonValueKind.String;

    /// <summary>Whether it is a text, or a list that begins with one.</summary>
    public bool IsTextOrTexts =>
        IsText || (Element.ValueKind == JsonValueKind.Array && Element.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.String);

    /// <summary>The value as it was written.</summary>
    public string Raw => Element.GetRawText();

    /// <summary>Opens an object that may have these fields. One that is left out has none.</summary>
    public SpecObject Object(params string[] fields) =>
        !IsGiven || Element.ValueKind == JsonValueKind.Object
            ? new SpecObject(this, fields)
            : throw Refuse($"an object with {string.Join(", ", fields)}");

    /// <summary>The items of a list that is not empty, or the one value that stands in its place.</summary>
    public SpecNode[] OneOrMany(string allowed)
    {
        var path = Path;
        return Element.ValueKind != JsonValueKind.Array ? [IsGiven ? this : throw Refuse(allowed)]
            : Element.GetArrayLength() > 0 ? [.. Element.EnumerateArray().Select((item, i) => new SpecNode(item, $"{path}[{i}]"))]
            : throw Refuse(allowed);
    }

    /// <summary>The same, where the list may also be empty or left out.</summary>
    public SpecNode[] Items(string allowed, int most) =>
        !IsGiven || (Element.ValueKind == JsonValueKind.Array && Element.GetArrayLength() == 0) ? []
        : OneOrMany(allowed) is var items && items.Length <= most ? items
        : throw Refuse(allowed);

    public double Number(Interval interval) =>
        IsGiven ? interval.Check(Interval.Parse(Scalar(interval.Description)), Path, Raw) : throw Refuse(interval.Description);

    public double? OptionalNumber(Interval interval) => IsGiven ? Number(interval) : null;

    public double[] Numbers(Interval interval) =>
        Array.ConvertAll(OneOrMany($"{interval.Description}, or a list of them"), item => item.Number(interval));

    public ulong? Whole(ulong min, ulong max)
    {
        var allowed = $"a whole number from {min} to {max}";
        return !IsGiven ? null
            : decimal.TryParse(Scalar(allowed), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && decimal.IsInteger(value)
            && value >= min
            && value <= max
                ? (ulong)value
            : throw Refuse(allowed);
    }

    public int? Count(int min, int max) => (int?)Whole((ulong)min, (ulong)max);

    public bool Flag() => IsGiven && (bool.TryParse(Scalar("true or false"), out var value) ? value : throw Refuse("true or false"));

    public string? Text(int longest)
    {
        var allowed = $"text of at most {longest} characters";
        return !IsGiven ? null
            : Scalar(allowed) is var text && text.Length <= longest ? text
            : throw Refuse(allowed);
    }

    /// <summary>An object whose fields, of any name, each hold text.</summary>
    public Dictionary<string, string> Texts(string allowed)
    {
        var texts = new Dictionary<string, string>();
        if (IsGiven)
        {
            foreach (var field in Element.ValueKind == JsonValueKind.Object ? Element.EnumerateObject() : throw Refuse(allowed))
            {
                var name = SpecObject.NameOf(field);
                var value = new SpecNode(field.Value, $"{Path}.{InputException.Printable(name)}");
                if (!texts.TryAdd(name, value.Text(1000) ?? throw value.Refuse("text")))
                {
                    throw value.Refuse("each field once");
                }
            }
        }

        return texts;
    }

    /// <summary>One of the choices, in any letter case, spelt as they are.</summary>
    public string? Choice(params IReadOnlyCollection<string> choices)
    {
        if (!IsGiven)
        {
            return null;
        }

        var allowed = $"one of {string.Join(", ", choices.Select(choice => $"\"{choice}\""))}";
        var text = Scalar(allowed).Trim();
        return choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) ?? throw Refuse(allowed);
    }

    /// <summary>Refuses a field that means nothing beside another setting.</summary>
    public void RefuseIfGiven(string setting, string? instead = null)
    {
        if (IsGiven)
        {
            throw InputException.Of(
                Path,
                Raw,
                $"cannot go with {setting}",
                instead is null ? "no such setting" : $"{instead}, or leave it out"
            );
        }
    }

    public InputException Refuse(string allowed) =>
        Element.ValueKind == JsonValueKind.Undefined
            ? InputException.Missing(Path, allowed)
            : InputException.NotAllowed(Path.Length > 0 ? Path : "spec", Raw, allowed);

    /// <summary>A number, word or string as text, so that quotes make no difference.</summary>
    private string Scalar(string allowed)
    {
        try
        {
            return Element.ValueKind switch
            {
                JsonValueKind.String => Element.GetString()!,
                JsonValueKind.Object or JsonValueKind.Array => throw Refuse(allowed),
                _ => Raw,
            };
        }
        catch (InvalidOperationException)
        {
            // An escape that is half of a surrogate pair.
            throw Refuse(allowed);
        }
    }
}
