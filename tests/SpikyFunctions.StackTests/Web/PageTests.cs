using System.Text.Json;
using Azure;
using Azure.Data.Tables;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SpikyFunctions.StackTests.Web;

[Collection<OnPlainServer>]
public sealed class PageTests(PlainServer server) : IAsyncLifetime
{
    private const string Hostile = "</title><script>alert(1)</script><img src=x onerror=alert(2)> & \"κ\"";
    private const string TableName = "<img src=x onerror=alert(3)>.csv";
    private const string Table = "m1;m2;spin;kappa\r\n10;1,4;1;0,4\r\n7;3;0,5;-0,5\r\n";

    private Visitor visitor = null!;

    private IPage Page => visitor.Page;

    private string ShownId => Page.Url.Split('/')[^1];

    public async ValueTask InitializeAsync() => visitor = await Visitor.StartAsync();

    public ValueTask DisposeAsync() => visitor.DisposeAsync();

    [Fact]
    public async Task A_user_goes_from_a_table_to_its_summary_and_through_a_refusal_a_cancel_and_a_retry()
    {
        var answer = await Page.GotoAsync($"{server.Url}/api/ui");
        Assert.Matches("^default-src 'none'; script-src 'self'; style-src 'self';", answer!.Headers["content-security-policy"]);

        await GiveTheKeyAsync();
        await TryAnExampleWithFilesAsync();
        await MendARefusedSpecAsync();
        await UploadATableAsync();
        var id = await LaunchOnceThoughAnAnswerIsLostAsync();
        await FetchTheSummaryAsync(id);
        await CancelAndRetryAsync();
        await FindTheSweepAndReadItsReportAsync(id);
        Assert.All(visitor.Requests, request => Assert.Matches($"^(blob:)?{server.Url}/", request.Url));

        await FetchALargeFileFromStorageAsync(id);
        Assert.DoesNotContain(visitor.Requests, request => request.Url.Contains(Visitor.Key.TrimEnd('='), StringComparison.Ordinal));
        Assert.Empty(visitor.Complaints);

        // The record of complaints is no check unless a violation shows in it.
        await Page.EvaluateAsync("document.body.setAttribute('style', 'color: red')");
        await Eventually.TrueAsync(() => visitor.Complaints.Any(text => text.Contains("Security Policy", StringComparison.Ordinal)));
    }

    private async Task GiveTheKeyAsync()
    {
        await Expect(Page.GetByLabel("Function key", new() { Exact = true })).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("wrong\n");
        await visitor.SeeAsync("#key-error", "does not accept");
        await Page.Keyboard.TypeAsync($"{Visitor.Key}\n");
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToBeHiddenAsync();
    }

    private async Task TryAnExampleWithFilesAsync()
    {
        await Page.SelectOptionAsync("#example", "own-population.json");
        await visitor.SeeAsync("#forecast", "Configurations6");
        await visitor.SeeAsync("#notices", "detector-asd.txt");

        await visitor.Button("Remove: Noise curve").PressAsync("Enter");
        await visitor.ChooseAsync("bank", "bank.csv", "mass1,mass2\n10,1.4\n");
        await visitor.SeeAsync("#notices", "bank.csv");
        Assert.EndsWith(
            """
              "configurations": "population.csv",
              "search": { "bank": "bank.csv" }
            }
            """,
            (await Page.InputValueAsync("#spec")).TrimEnd()
        );
    }

    private async Task MendARefusedSpecAsync()
    {
        await Page.FillAsync(
            "#spec",
            $$"""
            {
              "name": {{JsonSerializer.Serialize(Hostile)}}, // A comment, with "quotes".
              "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [0, 1.5] }],
              "seed": 18446744073709551615
            }
            """
        );
        await visitor.SeeAsync("#spec-error", "binaries[0].kappa[1]: 1.5 is not allowed; give a number from -1 to 1. Go to line 3");
        await Expect(Page.Locator("#spec-lines mark")).ToHaveTextAsync("1.5");

        // A launch only leads to the error, and selects the value.
        await visitor.Button("Launch").PressAsync("Enter");
        await Expect(Page.Locator("#spec")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("0.5");
        await visitor.SeeAsync("#forecast", "Configurations4,000");
        await Expect(Page.Locator("#spec-error")).ToBeEmptyAsync();
    }

    private async Task UploadATableAsync()
    {
        await visitor.ChooseAsync("population", TableName, Table.Replace("m2", "other"));
        await visitor.SeeAsync("#population-error", $"{TableName}, row 1");
        await visitor.ChooseAsync("population", TableName, Table);
        await visitor.SeeAsync("#forecast", "Configurations2");
        await visitor.SeeAsync("#population-note", TableName);
        Assert.EndsWith(
            $$"""
            // A comment, with "quotes".
              "seed": 18446744073709551615,
              "configurations": "{{TableName}}"
            }
            """,
            await Page.InputValueAsync("#spec")
        );
    }

    private async Task<string> LaunchOnceThoughAnAnswerIsLostAsync()
    {
        visitor.LosesNextLaunch = true;
        await visitor.Button("Launch").ClickAsync();
        await visitor.SeeAsync("#launch-error", "cannot be reached");
        await visitor.Button("Launch").ClickAsync();
        await visitor.SeeAsync("#state", "Completed");
        await Expect(Page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync(Hostile);
        return ShownId;
    }

    private async Task FetchTheSummaryAsync(string id)
    {
        const string Spec = """{ "configurations": "page.csv", "seed": 18446744073709551615 }""";
        server.Folder.Write("page.csv", Table);
        var spec = server.Folder.Write("page.json", Spec);
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", server.Folder[id], "--engine", "in-process"]);
        Assert.Equal(File.ReadAllBytes(server.Folder[$"{id}/summary.csv"]), await visitor.DownloadAsync("summary.csv"));
    }

    private async Task CancelAndRetryAsync()
    {
        await visitor.Link("New sweep").ClickAsync();
        await Page.FillAsync("#spec", Server.Spec(10_000_000, perMessage: 200));
        await visitor.SeeAsync("#forecast", "Configurations10,000,000");
        await Page.FillAsync("#spec", Server.Small);
        await visitor.SeeAsync("#forecast", "Configurations6");
        using (server.Gate.HoldQueue())
        {
            await visitor.Button("Launch").ClickAsync();
            await visitor.Button("Cancel").ClickAsync();
            await visitor.SeeAsync("#state", "Cancelled");
        }

        await visitor.Button("Retry").ClickAsync();
        await visitor.SeeAsync("#state", "Completed");
        await Expect(Page.Locator("#progress")).ToHaveJSPropertyAsync("value", 6);

        // A reload keeps the key and the sweep.
        var row = new TableEntity("sweep", ShownId) { ["Detail"] = Hostile };
        await new TableClient(server.ConnectionString, "sweeps").UpdateEntityAsync(row, ETag.All, TableUpdateMode.Merge);
        await Page.ReloadAsync();
        await visitor.SeeAsync("#detail", Hostile);
    }

    private async Task FindTheSweepAndReadItsReportAsync(string id)
    {
        await server.EnlargeAsync(id, "report.html", "<p id=end>The end</p>");
        await Page.SetViewportSizeAsync(360, 740);
        await visitor.Link("Sweeps").ClickAsync();
        await Page.FillAsync("#filter", "onerror");
        await Expect(Page.Locator("#sweeps a:visible")).ToHaveTextAsync([Hostile]);
        Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await visitor.Link(Hostile).ClickAsync();
        await visitor.Link("Open the report").ClickAsync();
        var report = Page.FrameLocator("iframe").FrameLocator("iframe[sandbox='']");
        await Expect(report.Locator("h1")).ToHaveTextAsync($"{Hostile} ({TableName})");
        await Expect(report.Locator("#end")).ToHaveTextAsync("The end");
        await Expect(report.Locator("body")).ToHaveCSSAsync("max-width", "960px");
        Assert.Equal("null", await report.Locator("body").EvaluateAsync<string>("() => origin"));
        await Page.GoBackAsync();
    }

    private async Task FetchALargeFileFromStorageAsync(string id)
    {
        var content = await server.EnlargeAsync(id, "results.jsonl", "The end");
        Assert.Equal(content, await visitor.DownloadAsync("results.jsonl"));

        var request = Assert.Single(visitor.Requests, request => request.Url.StartsWith($"{server.Results.Uri}", StringComparison.Ordinal));
        Assert.DoesNotContain("x-functions-key", request.Headers.Keys);
    }
}
