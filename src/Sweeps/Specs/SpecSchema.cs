using System.Text.Json.Nodes;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>schema/spec.schema.json, which editors, the web page's form and the hints of errors all go by.</summary>
internal static class SpecSchema
{
    /// <summary>Their fields are filled in by the program, or repeat others' names.</summary>
    private static readonly string[] Unlisted = ["sets", "fileNames", "configurations[]", "search.grids"];

    public static string Text { get; } = Read();

    /// <summary>The path of each field that a user may write, such as <c>noise.fLow</c> or <c>binaries[].m1</c>.</summary>
    public static IReadOnlyList<string> Paths => field ??= [.. PathsIn(JsonNode.Parse(Text), "")];

    private static string Read()
    {
        using var reader = new StreamReader(typeof(SpecSchema).Assembly.GetManifestResourceStream("spec.schema.json")!);
        return reader.ReadToEnd();
    }

    private static IEnumerable<string> PathsIn(JsonNode? schema, string path) =>
        schema is null || Unlisted.Contains(path)
            ? []
            : (
                from member in schema["properties"]?.AsObject() ?? []
                let own = $"{path}.{member.Key}".TrimStart('.')
                from found in PathsIn(member.Value, own).Prepend(own)
                select found
            ).Concat(PathsIn(schema["items"], $"{path}[]"));
}
