using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Functions.Web;

/// <summary>The description of the routes as one document: openapi.json, with the spec's schema in the place that refers to it.</summary>
internal static class OpenApi
{
    public static byte[] Json()
    {
        var document = JsonNode.Parse(Embedded.Read("openapi.json"))!;
        var spec = JsonNode.Parse(SpecSchema.Text.Replace("\"#/$defs/", "\"#/components/schemas/Spec/$defs/", StringComparison.Ordinal))!;
        spec.AsObject().Remove("$schema");
        document["components"]!["schemas"]!["Spec"] = spec;
        document["info"]!["version"] = Formats.ProductVersion;
        return Encoding.UTF8.GetBytes(document.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }));
    }
}
