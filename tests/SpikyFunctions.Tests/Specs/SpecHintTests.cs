using System.Text.Json.Nodes;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.Tests.Specs;

/// <summary>The words in which a misplaced field, or text that is not JSON, is refused.</summary>
public class SpecHintTests
{
    [Theory]
    [InlineData("""{ "binaries": [{ "tilt": 30 }] }""", "Did you mean \"kappa\"? It is the cosine of the tilt, so 0.866 for 30 degrees.")]
    [InlineData("""{ "binaries": [{ "tilt_2": [1, 2] }] }""", "Did you mean \"kappa2\"? It is the cosine of the tilt.")]
    [InlineData("""{ "tilt": 90 }""", "It goes inside \"binaries\". It is the cosine of the tilt, so 0 for 90 degrees.")]
    [InlineData("""{ "binaries": [{ "cos_tilt": 0.5 }] }""", "Did you mean \"kappa\"?")]
    [InlineData("""{ "rows": 20 }""", "Did you mean \"configurations.rows\"? It goes inside \"configurations\".")]
    [InlineData("""{ "noise": { "psd": "a" } }""", "Did you mean \"noise.file\"? It goes inside \"noise\".")]
    [InlineData("""{ "mass1": 20 }""", "Did you mean \"binaries[].m1\" or \"build.m1\"?")]
    [InlineData("""{ "search": { "seed": 2 } }""", "Did you mean \"seed\"? It goes at the top of the spec.")]
    [InlineData("""{ "noise": { "f_lower": 20 } }""", "Did you mean \"fLow\"?")]
    public void A_field_in_the_wrong_place_or_under_another_name_points_to_ours(string spec, string ending) =>
        Assert.EndsWith(ending, Refusal(spec));

    [Theory]
    [InlineData("{ “name”: 1 }", 3, "straight double quotes")]
    [InlineData("{ \"name\": \"κκ\", \"seed\": ‘1’ }", 25, "straight double quotes")]
    [InlineData("{ \"name\": \"a”,\n\"seed\": 1 }", 15, "straight double quotes")]
    [InlineData("{ 'name': 1 }", 3, "straight double quotes")]
    [InlineData("```json\n{}\n```", 1, "Leave out the ``` lines")]
    [InlineData("{ name: 1 }", 3, "A field's name, in double quotes")]
    [InlineData("{ \"seed\" = 1 }", 10, "A colon")]
    [InlineData("{ \"seed\": 1 \"name\": 2 }", 13, "A comma is missing")]
    [InlineData("{ \"m2\": 1,4 }", 11, "decimal point")]
    [InlineData("{ \"m2\": .5 }", 9, "Write a number as")]
    [InlineData("{ \"m2\": 20Hz }", 11, "with no unit")]
    [InlineData("{ \"m2\": −1 }", 9, "hyphen")]
    [InlineData("{\u00a0\"m2\": 1 }", 2, "invisible character (U+00A0)")]
    [InlineData("{ # note\n}", 3, "A comment begins with //")]
    [InlineData("{ \"a\": \"C:\\data\" }", 12, "backslash")]
    [InlineData("{ \"a\": \"b\n}", 10, "closing quote")]
    [InlineData("{ \"a\": True }", 8, "A value must come here")]
    [InlineData("{ \"a\": [1 }", 11, "does not match")]
    [InlineData("{ \"a\": [1] ", 12, "ends too soon")]
    [InlineData("{ \"a\": 1", 9, "ends too soon")]
    [InlineData("{ } }", 5, "Something follows")]
    public void Text_that_is_not_json_is_explained_in_plain_words_at_its_character(string spec, int column, string words)
    {
        var message = Refusal(spec);
        Assert.Contains(words, message);
        Assert.StartsWith($"line 1, column {column}: ", message);
        Assert.DoesNotContain("0x", message);
    }

    [Fact]
    public void A_manifest_stands_for_its_spec()
    {
        var manifest = File.ReadAllText(Golden.Sample(Golden.First, "golden/plain/expected/manifest.json"));
        Assert.Equal($"{JsonNode.Parse(manifest)!["fingerprint"]}", SpecReaderTests.Read(manifest).Fingerprint);
    }

    private static string Refusal(string spec) => Assert.Throws<InputException>(() => SpecReaderTests.Read(spec)).Message;
}
