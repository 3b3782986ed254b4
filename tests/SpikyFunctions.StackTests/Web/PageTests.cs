using System.Text.Json;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SpikyFunctions.StackTests.Web;

/// <summary>The key, and users' text that must stay text wherever the page shows it.</summary>
[Collection<OnPlainServer>]
public sealed class PageTests(PlainServer server, SharedBrowser browser) : Visitor(server, browser)
{
    private const string Hostile = "</title><script>alert(1)</script><img src=x onerror=alert(2)> & \"κ\"";
    private const string TableName = "<img src=x onerror=alert(3)>.csv";
    private const string Table = "m1;m2;spin;kappa\r\n10;1,4;1;0,4\r\n7;3;0,5;-0,5\r\n";

    [Fact]
    public async Task A_user_goes_from_the_key_through_a_refusal_to_a_tables_summary_and_report()
    {
        var answer = await Page.GotoAsync($"{App.Url}/api/ui");
        Assert.Matches("^default-src 'none'; script-src 'self'; style-src 'self';", answer!.Headers["content-security-policy"]);

        await GiveTheKeyAsync();
        await MendARefusedSpecAsync();
        await UploadATableAsync();
        var id = await LaunchAsync();
        await FetchTheSummaryAsync(id);
        await FindTheSweepAndReadItsReportAsync(id);
        Assert.All(Requests, request => Assert.Matches($"^(blob:)?{App.Url}/", request.Url));
        Assert.DoesNotContain(Requests, request => request.Url.Contains(Key.TrimEnd('='), StringComparison.Ordinal));
        Assert.DoesNotContain(Key, await Page.EvaluateAsync<string>("JSON.stringify(localStorage)"));
        Assert.Empty(Complaints);

        // The record of complaints is no check unless a violation shows in it.
        await Page.EvaluateAsync("document.body.setAttribute('style', 'color: red')");
        await Eventually.TrueAsync(() => Complaints.Any(text => text.Contains("Security Policy", StringComparison.Ordinal)));
        Complaints.Clear();
    }

    private async Task GiveTheKeyAsync()
    {
        await Expect(Field("Function key")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("wrong\n");
        await SeeAsync("#key-error", "does not accept");
        await Page.Keyboard.TypeAsync($"{Key}\n");
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToBeHiddenAsync();
    }

    private async Task MendARefusedSpecAsync()
    {
        await TypeJsonAsync(
            $$"""
            {
              "name": {{JsonSerializer.Serialize(Hostile)}}, // A comment, with "quotes".
              "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [0, 1.5] }],
              "seed": 18446744073709551615
            }
            """
        );
        await SeeAsync("#spec-error", "binaries[0].kappa[1]: 1.5 is not allowed; give a number from -1 to 1. Go to line 3");
        await Expect(Page.Locator("#spec-lines mark")).ToHaveTextAsync("1.5");

        // A launch only leads to the error, and selects the value.
        await Button("Launch").PressAsync("Enter");
        await Expect(Json).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync("0.5");
        await SeeAsync("#forecast", "Configurations4,000");
        await Expect(Page.Locator("#spec-error")).ToBeEmptyAsync();
    }

    private async Task UploadATableAsync()
    {
        await ChooseAsync("population", TableName, Table.Replace("m2", "other"));
        await SeeAsync("#population-error", $"{TableName}, row 1");
        await ChooseAsync("population", TableName, Table);
        await SeeAsync("#forecast", "Configurations2");
        await SeeAsync("#population-files", TableName);
        Assert.EndsWith(
            $$"""
            // A comment, with "quotes".
              "seed": 18446744073709551615,
              "configurations": "{{TableName}}"
            }
            """,
            await Json.InputValueAsync()
        );
    }

    private async Task FetchTheSummaryAsync(string id)
    {
        App.Folder.Write("page.csv", Table);
        var spec = App.Folder.Write("page.json", """{ "configurations": "page.csv", "seed": 18446744073709551615 }""");
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", App.Folder[id], "--engine", "in-process"]);
        Assert.Equal(File.ReadAllBytes(App.Folder[$"{id}/summary.csv"]), await DownloadAsync("summary.csv"));
        await Expect(Page.GetByRole(AriaRole.Heading, new() { Level = 1 })).ToHaveTextAsync(Hostile);
        await SeeAsync("#sweep-inputs", TableName);

        // A reload keeps the key and the sweep.
        await App.ChangeRowAsync(id, ("Detail", Hostile));
        await Page.ReloadAsync();
        await SeeAsync("#detail", Hostile);
    }

    private async Task FindTheSweepAndReadItsReportAsync(string id)
    {
        await App.EnlargeAsync(id, "report.html", "<p id=end>The end</p>");
        await Page.SetViewportSizeAsync(360, 740);
        await Link("Sweeps").ClickAsync();
        await Page.FillAsync("#filter", "onerror");
        await Expect(Page.Locator("#sweeps a:visible")).ToHaveTextAsync([Hostile]);
        Assert.Equal(360, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        await Link(Hostile).ClickAsync();
        await Link("Open the report").ClickAsync();
        var report = Page.FrameLocator("iframe").FrameLocator("iframe[sandbox='']");
        await Expect(report.Locator("h1")).ToHaveTextAsync($"{Hostile} ({TableName})");
        await Expect(report.Locator("#end")).ToHaveTextAsync("The end");
        await Expect(report.Locator("body")).ToHaveCSSAsync("max-width", "960px");
        Assert.Equal("null", await report.Locator("body").EvaluateAsync<string>("() => origin"));
        await Page.GoBackAsync();
        await SeeAsync("#state", "Completed");
    }
}
