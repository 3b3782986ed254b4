using System.Net;

namespace SpikyFunctions.StackTests;

public sealed class RouteTests(Server server) : IClassFixture<Server>
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_launch_answers_202_with_the_status_and_its_location_and_files_follow()
    {
        var response = await server.SendAsync("POST", "sweeps", Server.Spec(300));
        var status = await Server.JsonAsync(response, HttpStatusCode.Accepted);
        var id = (string)status["id"]!;
        Assert.Equal($"{server.Url}/api/sweeps/{id}", response.Headers.Location?.AbsoluteUri);
        Assert.Equal(("queued", 300, 0, 0), ((string)status["state"]!, (int)status["total"]!, (int)status["completed"]!, (int)status["failed"]!));

        await server.AssertSameAsInProcessAsync(id, Server.Spec(300));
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
        Assert.Equal(("binaries[0].kappa", "1.4", "a number from -1 to 1"), ((string)problem["field"]!, (string)problem["value"]!, (string)problem["allowed"]!));
    }

    [Fact]
    public async Task Broken_JSON_gets_its_line() =>
        Assert.Equal("line 2", (string)(await Server.JsonAsync(await server.SendAsync("POST", "sweeps", "{\n oops"), HttpStatusCode.BadRequest))["field"]!);
}
