using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace SpikyFunctions.StackTests.Web;

[Collection<OnPlainServer>]
public sealed class OpenApiTests(PlainServer server)
{
    private const string EveryKindOfFile = """
        { "configurations": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0 }],
          "output": { "files": ["results.jsonl", "configurations.parquet"] } }
        """;

    [Fact]
    public async Task The_description_has_the_built_apps_routes_and_only_the_page_and_itself_need_no_key()
    {
        var description = await Description.FetchAsync(server);
        var routes = description.Operations.Select(item => item.Route);

        Assert.Equal(AppRoute.All.OrderBy(route => route.Function), routes.OrderBy(route => route.Function));
        Assert.All(description.Operations, item => Assert.Equal(item.Route.Parameters, description.ParametersOf(item.Operation, "path")));
        Assert.Equal(["/openapi.json", "/ui", "/ui/{name}"], routes.Where(route => !route.NeedsKey).Select(route => route.Path).Order());
    }

    [Fact]
    public async Task The_page_offers_every_example_and_each_fits_the_described_spec()
    {
        var description = await Description.FetchAsync(server);
        var offered = await Server.JsonAsync(await server.SendAsync("GET", "ui/examples.json"), HttpStatusCode.OK);
        var specs = offered.AsArray().Select(example => $"{example!["spec"]}").ToList();

        var files = Directory.GetFiles(Repository.PathOf("examples"), "*.json", SearchOption.AllDirectories);
        Assert.Equal(files.Select(File.ReadAllText).Order(), specs.Order());
        Assert.All(specs, spec => Assert.True(description.FitsSpec(spec), spec));
        Assert.False(description.FitsSpec(Server.Spec(1).Replace("0.4", "1.4")));
    }

    [Fact]
    public async Task Every_described_answer_that_the_local_host_can_give_is_given_and_fits()
    {
        var description = await Description.FetchAsync(server);
        async Task<HttpResponseMessage> AskAsync(string method, string path, string? body = null, params (string, string)[] headers)
        {
            var response = await server.SendAsync(method, path, body, headers);
            await description.HoldAsync(response);
            return response;
        }

        var table = File.ReadAllBytes(Repository.PathOf("examples/population.csv"));
        var digest = Convert.ToHexStringLower(SHA256.HashData(table));
        foreach (var body in (byte[][])[table, []])
        {
            await description.HoldAsync(await server.SendBytesAsync("POST", "files", body));
            await description.HoldAsync(await server.SendBytesAsync("PUT", $"blocks/{digest}", body));
        }

        await AskAsync("POST", $"check?population={digest}", """{ "configurations": "table.csv" }""");
        await AskAsync("POST", $"check?noise={digest}&bank={digest}&from=..", "{}");
        await AskAsync("POST", "sweeps", "{");
        var launch = await AskAsync("POST", "sweeps", EveryKindOfFile, ("Idempotency-Key", "described"));
        var id = $"{JsonNode.Parse(await launch.Content.ReadAsStringAsync(TestContext.Current.CancellationToken))!["id"]}";
        await AskAsync("POST", "sweeps", Server.Spec(2), ("Idempotency-Key", "described"));
        var other = await server.LaunchAsync(Server.Spec(1));
        await AskAsync("GET", "sweeps?limit=1");
        await AskAsync("GET", "sweeps?after=x");

        foreach (var name in (await server.EndAsync(id))["files"]!.AsArray().GetValues<string>())
        {
            await AskAsync("GET", $"sweeps/{id}/files/{name}");
        }

        await server.EnlargeAsync(id, "report.html", "");
        await AskAsync("GET", $"sweeps/{id}/files/report.html", null, ("Range", "bytes=5-9"));
        await server.EndAsync(other);
        foreach (var sweep in (string[])[$"sweeps/{id}", "sweeps/00000000000000000000"])
        {
            await AskAsync("GET", sweep);
            await AskAsync("GET", $"{sweep}/spec");
            await AskAsync("GET", $"{sweep}/inputs");
            await AskAsync("GET", $"{sweep}/summary");
            await AskAsync("GET", $"{sweep}/files/report.html");
            await AskAsync("GET", $"{sweep}/files/report.html/link");
            await AskAsync("POST", $"{sweep}/cancel");
            await AskAsync("POST", $"{sweep}/retry");
            await AskAsync("DELETE", sweep);
        }

        await AskAsync("GET", "ui/");
        await AskAsync("GET", "ui/nothing.js");
        foreach (var path in (string[])["ui", "ui/main.js", "openapi.json"])
        {
            await AskAsync("GET", path, null, ("If-None-Match", $"{(await AskAsync("GET", path)).Headers.ETag}"));
        }

        // Only Azure asks for a key, or drops a body.
        Assert.DoesNotContain(description.Unseen, answer => answer.Split(' ')[1] is not ("401" or "411" or "default"));
    }
}
