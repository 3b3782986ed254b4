using System.Net;
using System.Security.Cryptography;
using System.Text;
using Azure.Storage.Blobs;
using static Microsoft.Playwright.Assertions;

namespace SpikyFunctions.StackTests.Web;

/// <summary>A sweep's own page and the list, while the sweep changes elsewhere and the network fails.</summary>
[Collection<OnPlainServer>]
public sealed class SweepPageTests(PlainServer server, SharedBrowser browser) : Visitor(server, browser)
{
    private const string Spec = """
        { "configurations": "thirty.csv", // the last is too heavy for the band
          "search": { "bank": "one.csv" }, "configurationsPerMessage": 30 }
        """;

    private static readonly string Table = $"m1,m2\n{string.Concat(Enumerable.Repeat("10,1.4\n", 29))}300,200\n";

    [Fact]
    public async Task An_earlier_sweep_is_found_by_its_file_and_can_be_read_downloaded_run_again_and_deleted()
    {
        var digests = await Task.WhenAll(App.UploadAsync(Encoding.UTF8.GetBytes(Table)), App.UploadAsync("m1,m2\n10,1.4"u8.ToArray()));
        var launch = await App.SendAsync("POST", $"sweeps?population={digests[0]}&bank={digests[1]}", Spec);
        var id = $"{(await Server.JsonAsync(launch, HttpStatusCode.Accepted))["id"]}";

        // A day later, the uploads are gone.
        await Task.WhenAll(digests.Select(digest => new BlobClient(App.ConnectionString, "uploads", digest).DeleteAsync()));
        await OpenAsync("#/sweeps");
        await Page.FillAsync("#filter", "thirty.csv");
        await Link("Review of one.csv on thirty.csv").ClickAsync();
        await SeeAsync("#counts", "29 searched, 1 skipped");
        await SeeAsync("#summary", "setthirty.csvinjections29skipped1");
        await SeeAsync("#summary .notices", "skipped.csv");
        await SeeAsync("#sweep-inputs", "thirty.csv · 217 bytes");
        Assert.Equal(Spec, await Page.TextContentAsync("#sweep-spec"));

        await ScrollTheReportByKeyboardAsync();
        await DownloadALargeFileWithoutStorageAsync(id);
        await RunAgainFromTheSpecAndFromTheManifestAsync(Encoding.UTF8.GetString(await DownloadAsync("manifest.json")));

        await OpenAsync($"#/sweeps/{id}");
        await Button("Delete").ClickAsync();
        await Button("Keep it").ClickAsync();
        await App.StatusAsync(id);
        await Button("Delete").ClickAsync();
        await Button("Delete it").ClickAsync();
        await Page.WaitForURLAsync("**/sweeps");
        Assert.Equal(HttpStatusCode.NotFound, (await App.SendAsync("GET", $"sweeps/{id}")).StatusCode);
    }

    [Fact]
    public async Task A_cancel_shows_after_a_reload_and_the_page_follows_a_retry_and_a_deletion_from_elsewhere()
    {
        await App.QuietAsync();
        string id;
        using (App.Gate.HoldQueue())
        using (var end = App.Gate.HoldPart(0))
        {
            await OpenAsync($"#/sweeps/{id = await App.LaunchAsync(Server.Small)}");
            await Button("Cancel").ClickAsync();
            await SeeAsync("#state", "Cancelling…");
            await Page.ReloadAsync();
            await SeeAsync("#state", "Cancelling…");
            await Expect(Button("Cancel")).ToBeDisabledAsync();
            end.Release();
            await SeeAsync("#state", "Cancelled");
            await SeeAsync("#counts", "not run");

            await Button("Retry").ClickAsync();
            await Button("Cancel").ClickAsync();
            await SeeAsync("#state", "Cancelled");
        }

        Break("Retry", passage => passage.AbortAsync());
        await Button("Retry").ClickAsync();
        await SeeAsync("#control-error", "cannot be reached");
        await App.SendAsync("POST", $"sweeps/{id}/retry");
        await App.EndAsync(id);
        await SeeInTimeAsync("#counts", "6 searched");
        await Expect(Page.Locator("#control-error")).ToBeEmptyAsync();

        Break("GetStatus", _ => Task.CompletedTask);
        await SeeInTimeAsync("#sweep-error", "has not answered in time", seconds: 15);
        Break("GetStatus", null);
        await App.SendAsync("DELETE", $"sweeps/{id}");
        await SeeInTimeAsync("#sweep-error", "This sweep has been deleted.");
        await Expect(Page.Locator("#sweep-cards")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task The_list_follows_a_launch_and_a_deletion_from_elsewhere_and_an_outage()
    {
        await App.QuietAsync();
        await OpenAsync("#/sweeps");
        await Expect(Page.Locator("#list-note")).Not.ToContainTextAsync("Loading");
        var id = await App.LaunchAsync($$"""{ "name": "From elsewhere", {{Server.Spec(1)[1..]}}""");
        await SeeInTimeAsync("#sweeps li:first-child", "From elsewhere");

        Break("List", passage => passage.AbortAsync());
        await SeeInTimeAsync("#list-error", "This page keeps trying.");
        await App.SendAsync("DELETE", $"sweeps/{id}");
        Break("List", null);
        await Page.Clock.FastForwardAsync(3000);
        await Expect(Link("From elsewhere")).ToHaveCountAsync(0);
        await Expect(Page.Locator("#list-error")).ToBeEmptyAsync();
    }

    [Fact]
    public async Task An_address_that_names_no_sweep_gets_a_message()
    {
        await OpenAsync("#/sweeps/e5d6-<b>%");
        await SeeAsync("#lost", "names no page");
        await Page.GotoAsync($"{App.Url}/api/ui#/sweeps/{new string('0', 20)}");
        await SeeAsync("#sweep-error", "There is no such sweep.");
    }

    private async Task ScrollTheReportByKeyboardAsync()
    {
        await Link("Open the report").PressAsync("Enter");
        var report = Page.FrameLocator("iframe").FrameLocator("iframe").Locator("html");
        await Expect(Page).ToHaveTitleAsync("Review of one.csv on thirty.csv · Report · Spiky Functions");
        Task<bool> IsAsync(string condition) => report.EvaluateAsync<bool>($"() => {condition}");
        await Eventually.TrueAsync(() => IsAsync("document.hasFocus()"));
        await Page.Keyboard.PressAsync("PageDown");
        await Eventually.TrueAsync(() => IsAsync("scrollY > 0"));

        // The report can also be left and entered again.
        await Link("Back to the sweep").PressAsync("Tab");
        await Eventually.TrueAsync(() => IsAsync("document.hasFocus()"));
        await Link("Back to the sweep").PressAsync("Enter");
    }

    private async Task DownloadALargeFileWithoutStorageAsync(string id)
    {
        var content = await App.EnlargeAsync(id, "results.jsonl", "The end");
        Assert.Equal(SHA256.HashData(content), SHA256.HashData(await DownloadAsync("results.jsonl")));
        Assert.All(Requests, request => Assert.Matches($"^(blob:)?{App.Url}/", request.Url));

        Break("Download", passage => passage.FulfillAsync(new() { Status = 503, Json = new { detail = "Storage is away." } }));
        await Button("Download results.jsonl").ClickAsync();
        await SeeAsync("#files .error", "It was not downloaded. Storage is away.");

        // A huge file is offered from storage, in a tab of its own, so that the browser's error page cannot take this one's place.
        Dictionary<string, string> huge = new() { ["Content-Range"] = "bytes 0-0/3000000000" };
        Break("Download", passage => passage.FulfillAsync(new() { Status = 206, Body = "{", Headers = huge }));
        await Button("Download results.jsonl").ClickAsync();
        var link = Link("Download it straight from storage");
        await Expect(link).ToHaveAttributeAsync("target", "_blank");
        Assert.Equal(content.Length, (await App.Http.GetByteArrayAsync(await link.GetAttributeAsync("href"))).Length);
        Break("Download", null);
        Assert.Equal(content.Length, (await DownloadAsync("results.jsonl", Button("through the app"))).Length);
    }

    private async Task RunAgainFromTheSpecAndFromTheManifestAsync(string manifest)
    {
        await Button("Run again").ClickAsync();
        await SeeAsync("#bank-files", "one.csv · 12 bytes");
        await Field("Rows").FillAsync("20");
        await SeeAsync("#forecast", "Configurations20");

        await Button("Discard").ClickAsync();
        await TypeJsonAsync(manifest);
        await SeeAsync("#forecast", "Configurations30");
        await SeeAsync("#bank-files", "The spec itself holds what was read from one.csv.");
    }
}
