using System.Net;
using System.Net.NetworkInformation;
using System.Text.RegularExpressions;

namespace SpikyFunctions.StackTests;

[Collection<OnPlainServer>]
public sealed partial class RouteTests(PlainServer server)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Ladders_go_through_the_queue_and_give_the_bytes_of_the_in_process_engine()
    {
        const string Spec = """
            { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0 }], "orientations": 3, "search": { "steps": 2 },
              "detection": { "falseAlarmProbability": [0.1, 1e-3], "trials": 30, "ladders": 2, "injections": 5, "snr": [5, 20] } }
            """;
        var id = await server.LaunchAsync(Spec);

        await server.AssertSameAsInProcessAsync(id, Spec);
        Assert.Equal(4, File.ReadLines(server.Folder[$"{id}/ladders.jsonl"]).Count());
    }

    [Fact]
    public async Task A_launch_answers_202_with_the_status_and_its_location_and_files_follow()
    {
        var response = await server.SendAsync("POST", "sweeps", Server.Small);
        var status = await Server.JsonAsync(response, HttpStatusCode.Accepted);
        var id = (string)status["id"]!;
        Assert.Equal($"{server.Url}/api/sweeps/{id}", response.Headers.Location?.AbsoluteUri);
        Assert.Equal(
            ("queued", 6, 0, 0),
            ((string)status["state"]!, (int)status["total"]!, (int)status["completed"]!, (int)status["failed"]!)
        );

        await server.AssertSameAsInProcessAsync(id, Server.Small);
        var file = await server.SendAsync("GET", $"sweeps/{id}/files/summary.csv");
        Assert.Equal("text/csv", file.Content.Headers.ContentType?.MediaType);
        Assert.Equal(File.ReadAllBytes(server.Folder[$"{id}/summary.csv"]), await file.Content.ReadAsByteArrayAsync(Cancellation));
    }

    [Fact]
    public async Task A_bad_spec_gets_a_problem_document_that_names_the_field()
    {
        var response = await server.SendAsync("POST", "sweeps", Server.Spec(1).Replace("0.4", "1.4"));
        var problem = await Server.JsonAsync(response, HttpStatusCode.BadRequest);
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        Assert.Equal(
            ("binaries[0].kappa", "1.4", "a number from -1 to 1"),
            ((string)problem["field"]!, (string)problem["value"]!, (string)problem["allowed"]!)
        );
    }

    [Fact]
    public async Task Broken_JSON_gets_its_line() =>
        Assert.Equal(
            "line 2",
            (string)(await Server.JsonAsync(await server.SendAsync("POST", "sweeps", "{\n oops"), HttpStatusCode.BadRequest))["field"]!
        );

    [Fact]
    public async Task A_body_beyond_the_limit_is_refused() =>
        Assert.Contains(
            "too large",
            (string)
                (
                    await Server.JsonAsync(
                        await server.SendAsync("POST", "sweeps", new string(' ', (64 << 20) + 1)),
                        HttpStatusCode.BadRequest
                    )
                )["detail"]!
        );

    [Theory]
    [InlineData("GET", "sweeps/00000000000000000000", HttpStatusCode.NotFound)]
    [InlineData("POST", "sweeps/nonsense/cancel", HttpStatusCode.NotFound)]
    [InlineData("POST", "sweeps/a'%20or%20'1/retry", HttpStatusCode.NotFound)]
    [InlineData("DELETE", "sweeps/e", HttpStatusCode.NotFound)]
    [InlineData("GET", "elsewhere", HttpStatusCode.NotFound)]
    [InlineData("PUT", "sweeps", HttpStatusCode.MethodNotAllowed)]
    public async Task What_does_not_exist_gets_a_problem_document(string method, string path, HttpStatusCode status) =>
        Assert.Equal((int)status, (int)(await Server.JsonAsync(await server.SendAsync(method, path), status))["status"]!);

    [Theory]
    [InlineData("Host", "attacker.example")]
    [InlineData("Origin", "https://attacker.example")]
    [InlineData("Origin", "null")]
    public async Task What_another_sites_page_could_send_is_refused(string header, string value) =>
        Assert.StartsWith(
            header,
            (string)
                (
                    await Server.JsonAsync(
                        await server.SendAsync("POST", "sweeps", Server.Spec(1), (header, value)),
                        HttpStatusCode.Forbidden
                    )
                )["detail"]!
        );

    [Fact]
    public async Task A_body_that_does_not_say_it_is_JSON_is_refused() =>
        Assert.Equal(
            HttpStatusCode.UnsupportedMediaType,
            (await server.Http.PostAsync($"{server.Url}/api/sweeps", new StringContent(Server.Spec(1)), Cancellation)).StatusCode
        );

    [Fact]
    public async Task No_name_reaches_another_blob_and_the_key_stays_out_of_the_log_and_the_manifest()
    {
        var id = await server.LaunchAsync(Server.Spec(1));
        await server.EndAsync(id);
        await server.Results.UploadBlobAsync($"{id}/private.txt", BinaryData.FromString("private"), Cancellation);
        foreach (var name in (string[])["private.txt", $"..%2F{id}%2Fsummary.csv", $"..%5C{id}%5Csummary.csv", "summary.csv%3Fcomp=tags"])
        {
            await Server.JsonAsync(await server.SendAsync("GET", $"sweeps/{id}/files/{name}"), HttpStatusCode.NotFound);
        }

        var manifest = await (await server.SendAsync("GET", $"sweeps/{id}/files/manifest.json")).Content.ReadAsStringAsync(Cancellation);
        Assert.Contains($"Sweep {id} launched", server.Log);
        Assert.DoesNotContain(
            server.ConnectionString.Split(';').Single(part => part.StartsWith("AccountKey=", StringComparison.Ordinal))[11..],
            server.Log + manifest
        );
    }

    [Fact]
    public void The_app_and_storage_listen_on_loopback_only()
    {
        var ports = Port().Matches($"{server.Url} {server.ConnectionString}").Select(match => match.Groups[1].Value).ToList();
        var listeners = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(listener => ports.Contains($"{listener.Port}"));
        Assert.Equal(Enumerable.Repeat(IPAddress.Loopback, 4), listeners.Select(listener => listener.Address));
    }

    [Fact]
    public async Task A_busy_port_is_no_obstacle_and_a_busy_data_folder_is_refused()
    {
        Assert.Contains($"Port {server.Port} is not free", server.Error);
        await SpikyProcess.RunAsync(2, ["serve", "--port", "0", "--data", server.Folder["data"]]);
    }

    [GeneratedRegex(@"127\.0\.0\.1:(\d+)")]
    private static partial Regex Port();
}
