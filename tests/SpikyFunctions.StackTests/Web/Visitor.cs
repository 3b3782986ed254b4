using System.Collections.Concurrent;
using System.Text;
using Microsoft.Playwright;
using SpikyFunctions.Tests.Reports;

namespace SpikyFunctions.StackTests.Web;

/// <summary>
/// A browser's tab, with a record of all that it asks for and complains of. The local host checks no keys, so a request that lacks
/// one is refused on its way, wherever the app's metadata would have Azure refuse it.
/// </summary>
internal sealed class Visitor(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public const string Key = "the-Function_Key==";

    public IPage Page => page;

    public ConcurrentQueue<IRequest> Requests { get; } = [];

    /// <summary>Violations of a policy, errors of a script, and alerts.</summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    /// <summary>Has the app take the next launch, but its answer never arrive.</summary>
    public bool LosesNextLaunch { get; set; }

    public static async Task<Visitor> StartAsync()
    {
        var playwright = await Playwright.CreateAsync();
        var browser = await ChromiumChoice.LaunchAsync(playwright, reachesLoopback: true);
        var visitor = new Visitor(playwright, browser, await browser.NewPageAsync());
        await visitor.WatchAsync();
        return visitor;
    }

    public ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public Task ChooseAsync(string kind, string name, string content) =>
        page.SetInputFilesAsync($"#{kind}", new FilePayload { Name = name, MimeType = "", Buffer = Encoding.UTF8.GetBytes(content) });

    /// <summary>Waits until an element is visible and holds this text.</summary>
    public Task SeeAsync(string selector, string text) => Assertions.Expect(page.Locator($"{selector}:visible")).ToContainTextAsync(text);

    public async Task<byte[]> DownloadAsync(string name)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => Button($"Download {name}").PressAsync("Enter"));
        Assert.Equal(name, download.SuggestedFilename);
        return File.ReadAllBytes(await download.PathAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    private Task<IAsyncDisposable> WatchAsync()
    {
        page.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds);
        Assertions.SetDefaultExpectTimeout((float)Eventually.Limit.TotalMilliseconds);
        page.Request += (_, request) => Requests.Enqueue(request);
        page.PageError += (_, error) => Complaints.Enqueue(error);
        page.Dialog += (_, dialog) => Complaints.Enqueue(dialog.Message);
        page.Console += (_, message) =>
        {
            // The browser logs every refusal by the app, and the test asks for some.
            if (message.Type == "error" && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
            {
                Complaints.Enqueue(message.Text);
            }
        };
        return page.RouteAsync("**/api/**", PassAsync);
    }

    private async Task PassAsync(IRoute passage)
    {
        var route = AppRoute.Of(passage.Request.Method, new Uri(passage.Request.Url));
        if (route is { NeedsKey: true } && passage.Request.Headers.GetValueOrDefault("x-functions-key") != Key)
        {
            await passage.FulfillAsync(new() { Status = 401 });
        }
        else if (route is { Function: "Launch" } && LosesNextLaunch)
        {
            LosesNextLaunch = false;
            await passage.FetchAsync(new() { Timeout = 0 });
            await passage.AbortAsync();
        }
        else
        {
            await passage.ContinueAsync();
        }
    }
}
