using System.IO.Compression;
using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SpikyFunctions.StackTests.Web;

[Collection<OnPlainServer>]
public sealed class UploadTests(PlainServer server)
{
    private static readonly byte[] Table = File.ReadAllBytes(Repository.PathOf("examples/population.csv"));

    [Fact]
    public async Task Uploaded_files_give_the_bytes_that_the_command_line_makes_of_the_same_files()
    {
        const string Spec = """
            { "configurations": "table.csv.gz", "noise": { "file": "asd.txt", "fLow": 40 }, "search": { "bank": "bank.csv" } }
            """;
        async Task<string> UploadAsync(string name, byte[] content)
        {
            File.WriteAllBytes(server.Folder[name], content);
            return await server.UploadAsync(content);
        }

        var query =
            $"population={await UploadAsync("table.csv.gz", Gzip(Table))}"
            + $"&noise={await UploadAsync("asd.txt", File.ReadAllBytes(Repository.PathOf("examples/detector-asd.txt")))}"
            + $"&bank={await UploadAsync("bank.csv", File.ReadAllBytes(Repository.PathOf("tests/Data/lal/bank.csv")))}";
        var forecast = await CheckAsync(query, Spec, HttpStatusCode.OK);
        var id = $"{(await Server.JsonAsync(await server.SendAsync("POST", $"sweeps?{query}", Spec), HttpStatusCode.Accepted))["id"]}";

        await server.AssertSameAsInProcessAsync(id, Spec);
        var manifest = JsonNode.Parse(File.ReadAllText($"{await InProcess.ResultsAsync(Spec, server.Folder)}/manifest.json"))!;
        Assert.Equal(6, (int)forecast["configurations"]!);
        Assert.All(["fingerprint", "notices"], field => Assert.Equal($"{manifest[field]}", $"{forecast[field]}"));
    }

    [Theory]
    [InlineData("configurations", "examples/population.csv", """{ "configurations": PATH }""")]
    [InlineData("noise.file", "examples/detector-asd.txt", """{ BINARY, "noise": { "file": PATH } }""")]
    [InlineData("search.bank", "tests/Data/lal/bank.csv", """{ BINARY, "search": { "bank": PATH } }""")]
    public async Task A_path_on_the_servers_disk_is_never_opened(string field, string file, string spec)
    {
        spec = spec.Replace("PATH", JsonSerializer.Serialize(Repository.PathOf(file))).Replace("BINARY", Server.Spec(1).Trim('{', '}'));
        foreach (var route in (string[])["check", "sweeps"])
        {
            var problem = await Server.JsonAsync(await server.SendAsync("POST", route, spec), HttpStatusCode.BadRequest);
            Assert.Equal(field, $"{problem["field"]}");
            Assert.Contains("never opens a path", $"{problem["detail"]}");
        }
    }

    [Theory]
    [InlineData("0000000000000000000000000000000000000000000000000000000000000000")]
    [InlineData("../sweeps")]
    public async Task A_digest_of_no_upload_is_refused(string digest) =>
        Assert.Contains("names no upload", await RefusalAsync($"population={digest}", """{ "configurations": "t.csv" }"""));

    [Fact]
    public async Task An_upload_that_the_spec_does_not_name_is_refused_and_not_passed_over() =>
        Assert.Contains("a spec whose noise.file names it", await RefusalAsync($"noise={await server.UploadAsync(Table)}", Server.Spec(1)));

    [Fact]
    public async Task Each_file_of_a_list_has_an_upload_of_its_own()
    {
        const string Spec = """{ "configurations": ["a.csv", "b.csv"], "search": { "bank": "bank.csv" } }""";
        var (first, second) = (await server.UploadAsync(Table), await server.UploadAsync("m1,m2\n10,1.4"u8.ToArray()));
        var query = $"bank={second}&population={first}";

        Assert.Equal(6 + 1, (int)(await CheckAsync($"{query}&population={second}", Spec, HttpStatusCode.OK))["configurations"]!);
        Assert.Contains("b.csv has not been uploaded", await RefusalAsync(query, Spec));
        Assert.Contains("is not used by the spec", await RefusalAsync($"{query},{second},{second}", Spec));
    }

    [Fact]
    public async Task A_file_is_held_to_its_limits_packed_and_unpacked()
    {
        var large = await server.SendBytesAsync("POST", "files", new byte[(64 << 20) + 1]);
        Assert.Contains("64 MiB", $"{(await Server.JsonAsync(large, HttpStatusCode.BadRequest))["allowed"]}");

        var member = Gzip(new byte[1 << 20]);
        var digest = await server.UploadAsync([.. Enumerable.Repeat(member, 257).SelectMany(bytes => bytes)]);
        Assert.Equal(
            "configurations: t.gz is too large once unpacked; give a file of at most 256 MiB.",
            await RefusalAsync($"population={digest}", """{ "configurations": "t.gz" }""")
        );
    }

    private static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    private async Task<JsonNode> CheckAsync(string query, string spec, HttpStatusCode status) =>
        await Server.JsonAsync(await server.SendAsync("POST", $"check?{query}", spec), status);

    private async Task<string> RefusalAsync(string query, string spec) =>
        $"{(await CheckAsync(query, spec, HttpStatusCode.BadRequest))["detail"]}";
}
