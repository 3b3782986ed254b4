using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using SpikyFunctions.Contracts;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Specs;

/// <summary>The schema for editors, held against the reader and the examples.</summary>
public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("schema/spec.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("examples"), "*.json", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository.PathOf(), path)),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_fits_the_schema_and_passes_a_dry_run(string example)
    {
        Assert.True(Schema.Evaluate(JsonElement.Parse(File.ReadAllText(Repository.PathOf(example)))).IsValid);
        var call = await Call.SpikyAsync("run", Repository.PathOf(example), "--dry-run");
        Assert.True(call.Status == 0, call.Error);
        var counts = example.Contains("build") ? "templates. Slices: " : "Configurations: ";
        Assert.All([counts, "Estimated time: "], text => Assert.Contains(text, call.Out));
        Assert.Equal(!example.Contains("bank"), call.Out.Contains("chirpMass"));
    }

    [Theory]
    [InlineData("", """{ "?": 1 }""")]
    [InlineData("/properties/binaries/items", """{ "binaries": [{ "?": 1 }] }""")]
    [InlineData("/properties/configurations/items", """{ "configurations": [{ "?": 1 }] }""")]
    [InlineData("/properties/detection", """{ BINARY, "detection": { "?": 1 } }""")]
    [InlineData("/properties/build", """{ "build": { "?": 1 } }""")]
    [InlineData("/properties/signal", """{ BINARY, "signal": { "?": 1 } }""")]
    [InlineData("/properties/noise", """{ BINARY, "noise": { "?": 1 } }""")]
    [InlineData("/properties/search", """{ BINARY, "search": { "?": 1 } }""")]
    [InlineData("/properties/search/properties/grids/anyOf/1", """{ BINARY, "search": { "grids": { "?": 1 } } }""")]
    public void Each_object_has_the_fields_that_the_reader_knows(string place, string spec)
    {
        spec = spec.Replace("BINARY", SpecReaderTests.OneBinary);
        var node = place
            .Split('/')[1..]
            .Aggregate(JsonNode.Parse(Text)!, (parent, name) => parent is JsonArray ? parent[1]! : parent[name]!);

        Assert.Equal(
            Assert.Throws<InputException>(() => SpecReaderTests.Read(spec)).Allowed!.Split(", ").Order(),
            node["properties"]!.AsObject().Select(field => field.Key).Order()
        );
        Assert.False(Schema.Evaluate(JsonElement.Parse(spec)).IsValid);
    }
}
