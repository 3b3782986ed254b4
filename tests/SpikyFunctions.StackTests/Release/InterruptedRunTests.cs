using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Microsoft.AspNetCore.Http;

namespace SpikyFunctions.StackTests.Release;

/// <summary>A command that a release began through the app, given again to today's build.</summary>
[Collection<OnReleaseServer>]
public sealed class InterruptedRunTests(ReleaseServer server)
{
    private const string First = "0.1.0+d80e441a01505c2dd2ee6ae73705cae9aabbb49c";
    private const string Second = "0.1.0+a81cdb464cdc9fe2df5b940d71a24481bf710c45";

    /// <summary>The <c>--out</c> with which the samples were made.</summary>
    private const string SampleOut = "/results";

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private TableClient Sweeps => new(server.ConnectionString, "sweeps");

    [Fact]
    public async Task A_run_of_d80e441_is_finished_on_the_lattice_on_which_it_began()
    {
        var error = await FinishAsync(First, "run", Sample(First, "spec.json"));

        Assert.Contains("goes on with 2PN chirps on a lattice", error);
    }

    /// <summary>A message's size is part of the key, and this command takes it from the estimated cost, which must not drift.</summary>
    [Fact]
    public async Task A_banksim_of_a81cdb4_is_finished()
    {
        string[] files = ["--bank", Sample(Second, "bank.csv"), "--injections", Sample(Second, "injections.csv")];
        var error = await FinishAsync(Second, ["banksim", .. files, "--curve", "advanced-ligo", "--f-low", "30", "--steps", "3"]);

        Assert.Contains("goes on with no column sigma.", error);
    }

    [Fact]
    public async Task A_run_rides_out_a_cold_start_and_its_key_holds_no_version_of_the_product()
    {
        // The question for the version and the launch are each answered with 503 once, and the launch is carried out all the same.
        var seen = new HashSet<string>();
        await using var front = await Listener.StartAsync(async context =>
        {
            var (request, path) = (context.Request, context.Request.Path.Value!["/api/".Length..]);
            using var reader = new StreamReader(request.Body);
            var body = request.ContentLength > 0 ? await reader.ReadToEndAsync(Cancellation) : null;
            var key = ("Idempotency-Key", $"{request.Headers["Idempotency-Key"]}");
            using var answer = await server.SendAsync(request.Method, path, body, key);
            var isRefused = path is "sweeps" or "openapi.json" && seen.Add(path);
            context.Response.StatusCode = isRefused ? StatusCodes.Status503ServiceUnavailable : (int)answer.StatusCode;
            await answer.Content.CopyToAsync(isRefused ? Stream.Null : context.Response.Body, Cancellation);
        });
        var spec = server.Folder.Write("cold.json", $$"""{ "name": "cold", {{Server.ChirpSpec(1)[1..]}}""");
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", server.Folder["cold"], "--url", $"{front.Address}"]);

        var row = Assert.Single(Sweeps.Query<TableEntity>("Name eq 'cold'", cancellationToken: Cancellation));
        var hash = KeyHash($"{Manifest("cold")["fingerprint"]}/1", "0.1.0", server.Folder["cold"]);
        Assert.Equal((2, hash), (seen.Count, row.GetString("KeyHash")));
        Assert.Equal(row.RowKey, (string)(await server.StatusAsync(hash))["id"]!);
        Assert.Equal(HttpStatusCode.NotFound, (await server.SendAsync("POST", $"sweeps/{hash}/cancel")).StatusCode);
    }

    private static string Sample(string version, string path) => Golden.Sample(version.Split('+')[1][..7], "interrupted", path);

    private static string KeyHash(string request, string version, string directory)
    {
        static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));
        return Hash(Hash($"{request.Replace('/', ' ')} {version} {directory}"));
    }

    private JsonNode Manifest(string directory) => JsonNode.Parse(File.ReadAllText(server.Folder[$"{directory}/manifest.json"]))!;

    /// <summary>Puts back what the release left, as if it had run into a directory of this test, and gives the command again.</summary>
    private async Task<string> FinishAsync(string version, params string[] command)
    {
        var snapshot = new StorageSnapshot(Sample(version, ""), day: "2026-12-24", server.ConnectionString);
        await snapshot.RestoreBlobsAsync();
        await snapshot.RestoreTablesAsync();
        var stored = JsonNode.Parse(File.ReadLines(Sample(version, "tables/sweeps.jsonl")).First())!;
        var (id, request) = ((string)stored["Sweep"]!, (string)stored["Request"]!);
        Assert.Equal((string)stored["RowKey"]!, KeyHash(request, version, SampleOut));
        var key = new TableEntity("key", KeyHash(request, version, server.Folder[id])) { ["Sweep"] = id, ["Request"] = request };
        await Sweeps.AddEntityAsync(key, Cancellation);

        await using var spiky = new SpikyProcess([.. command, "--out", server.Folder[id], "--url", server.Url]);
        await spiky.AssertExitAsync(0);

        Assert.Equal(id, (string)Manifest(id)["id"]!);
        Golden.AssertSameFile(Sample(version, "expected/summary.csv.gz"), server.Folder[$"{id}/summary.csv"]);
        return spiky.Error;
    }
}
