using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpikyFunctions.Functions.Web;

/// <summary>The repository's examples folder, as the page offers it.</summary>
internal static class Examples
{
    public static byte[] Json()
    {
        var files = Embedded.In("examples");
        var examples = files.Keys.Where(path => Path.GetExtension(path) == ".json").Order(StringComparer.Ordinal);
        return JsonSerializer.SerializeToUtf8Bytes([.. examples.Select(path => Of(path, files))], WebJson.Default.ExampleArray);
    }

    private static Example Of(string path, Dictionary<string, byte[]> files)
    {
        var spec = Encoding.UTF8.GetString(files[path]);
        var named = files
            .Where(file => Path.GetDirectoryName(file.Key) == Path.GetDirectoryName(path))
            .Select(file => (Name: Path.GetFileName(file.Key), file.Value))
            .Where(file => spec.Contains($"\"{file.Name}\"", StringComparison.Ordinal));
        return new Example(path, (string?)JsonNode.Parse(spec)!["name"] ?? path, spec, named.ToDictionary());
    }
}
