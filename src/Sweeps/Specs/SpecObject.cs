using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>An object of a spec whose fields are all known, and given once. Names match in any letter case.</summary>
internal sealed class SpecObject
{
    private readonly Dictionary<string, JsonElement> values = new(StringComparer.OrdinalIgnoreCase);
    private readonly string prefix;

    public SpecObject(SpecNode node, string[] fields)
    {
        prefix = node.Path.Length > 0 ? node.Path + "." : "";
        if (!node.IsGiven)
        {
            return;
        }

        foreach (var property in node.Element.EnumerateObject())
        {
            var name = NameOf(property);
            var path = prefix + InputException.Printable(name);
            if (!fields.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException($"{path}: there is no such field.{FieldHints.For(name, property.Value, fields)}")
                {
                    Field = path,
                    Value = InputException.Printable(property.Value.GetRawText()),
                    Allowed = string.Join(", ", fields),
                };
            }

            if (!values.TryAdd(name, property.Value))
            {
                throw InputException.Of(path, property.Value.GetRawText(), "is a second value for this field", "it once");
            }
        }
    }

    public SpecNode this[string field] => new(values.GetValueOrDefault(field), prefix + field);

    public static string NameOf(JsonProperty property)
    {
        try
        {
            return property.Name.Trim();
        }
        catch (InvalidOperationException)
        {
            // An escape that is half of a surrogate pair.
            return Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8PropertyName(property));
        }
    }
}
