using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace SpikyFunctions.StackTests.Web;

/// <summary>
/// A test that visits the page, with a record of all that the browser asks for and complains of. The local host checks no keys, so a
/// request that lacks one is refused on its way, wherever the app's metadata would have Azure refuse it.
/// </summary>
public abstract class Visitor(PlainServer server, SharedBrowser browser) : IAsyncLifetime
{
    protected const string Key = "the-Function_Key==";

    private readonly ConcurrentDictionary<string, Func<IRoute, Task>> faults = [];
    private IBrowserContext profile = null!;
    private bool hasOwnScripts;

    protected PlainServer App => server;

    /// <summary>The tab in which the test acts.</summary>
    protected IPage Page { get; set; } = null!;

    protected ConcurrentQueue<IRequest> Requests { get; } = [];

    /// <summary>Violations of a policy, errors of a script, and alerts. Any that is left fails the test.</summary>
    protected ConcurrentQueue<string> Complaints { get; } = [];

    protected string ShownId => Page.Url.Split('/')[^1];

    protected ILocator Json => Page.Locator("#spec");

    public async ValueTask InitializeAsync()
    {
        profile = await browser.NewProfileAsync();
        profile.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds);
        Assertions.SetDefaultExpectTimeout((float)Eventually.Limit.TotalMilliseconds);
        profile.Request += (_, request) => Requests.Enqueue(request);
        profile.WebError += (_, error) => Complaints.Enqueue(error.Error);
        profile.Dialog += (_, dialog) => Complaints.Enqueue(dialog.Message);
        profile.Console += (_, message) =>
        {
            // The browser logs every refusal by the app, and the tests ask for some. A report's sandbox blocks their scripts too.
            bool Says(string words) => message.Text.StartsWith(words, StringComparison.Ordinal);
            if (message.Type == "error" && !Says("Failed to load resource") && !(hasOwnScripts && Says("Blocked script execution")))
            {
                Complaints.Enqueue(message.Text);
            }
        };
        await profile.RouteAsync(new Regex("/api/(?!ui)"), PassAsync);
        Page = await profile.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await profile.DisposeAsync();
        GC.SuppressFinalize(this);
        Assert.Empty(Complaints);
    }

    /// <summary>Goes on in a new tab that has the key and a clock that can be put forward, and returns it.</summary>
    protected async Task<IPage> OpenAsync(string address = "")
    {
        await (hasOwnScripts ? Task.CompletedTask : profile.Clock.InstallAsync());
        (Page, hasOwnScripts) = (await profile.NewPageAsync(), true);

        // Playwright catches a file chooser only some time after it has a listener.
        Page.FileChooser += (_, _) => { };
        await Page.AddInitScriptAsync($"""if (top === self) sessionStorage.setItem("spiky.key", '"{Key}"')""");
        await Page.GotoAsync($"{server.Url}/api/ui{address}");
        return Page;
    }

    /// <summary>Changes what becomes of the requests to one of the app's functions, or for null lets them pass again.</summary>
    protected void Break(string function, Func<IRoute, Task>? fault) => faults[function] = fault ?? (passage => passage.ContinueAsync());

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    protected ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected async Task TypeJsonAsync(string spec)
    {
        await Button("JSON").ClickAsync();
        await Json.FillAsync(spec);
    }

    protected Task ChooseAsync(string kind, string name, string content) =>
        Page.SetInputFilesAsync($"#{kind}", new FilePayload { Name = name, MimeType = "", Buffer = Encoding.UTF8.GetBytes(content) });

    /// <summary>Waits until an element is visible and holds this text.</summary>
    protected Task SeeAsync(string selector, string text) =>
        Assertions.Expect(Page.Locator($"{selector}:visible")).ToContainTextAsync(text);

    /// <summary>The same, while the page's clock runs ahead of its pauses and its patience.</summary>
    protected Task SeeInTimeAsync(string selector, string text, int seconds = 3) =>
        Eventually.TrueAsync(
            async () =>
            {
                var isSeen = await Page.Locator($"{selector}:visible", new() { HasText = text }).CountAsync() > 0;
                await Page.Clock.FastForwardAsync(isSeen ? 0 : seconds * 1000);
                return isSeen;
            },
            $"{selector} has {text}"
        );

    /// <summary>Launches the draft once it has been checked, and returns the sweep's id.</summary>
    protected async Task<string> LaunchAsync()
    {
        await Button("Launch").ClickAsync();
        await Page.WaitForURLAsync("**/sweeps/*");
        return ShownId;
    }

    protected async Task<byte[]> DownloadAsync(string name, ILocator? control = null)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => (control ?? Button($"Download {name}")).PressAsync("Enter"));
        Assert.Equal(name, download.SuggestedFilename);
        return File.ReadAllBytes(await download.PathAsync());
    }

    private Task PassAsync(IRoute passage)
    {
        var route = AppRoute.Of(passage.Request.Method, new Uri(passage.Request.Url));
        return route is { NeedsKey: true } && passage.Request.Headers.GetValueOrDefault("x-functions-key") != Key
                ? passage.FulfillAsync(new() { Status = 401 })
            : faults.TryGetValue(route?.Function ?? "", out var fault) ? fault(passage)
            : passage.ContinueAsync();
    }
}
