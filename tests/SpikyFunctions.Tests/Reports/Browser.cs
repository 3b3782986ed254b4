using Microsoft.Playwright;

namespace SpikyFunctions.Tests.Reports;

/// <summary>Headless Chromium, cut off from the network. <see cref="ChromiumChoice"/> says which one.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? chromium;

    public async ValueTask InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        chromium = await ChromiumChoice.LaunchAsync(playwright, reachesLoopback: false);
    }

    /// <summary>Opens a file, and asserts that it asks for nothing else, logs no error, and draws each plot with labelled axes and data.</summary>
    public async Task<IPage> OpenAsync(string path, int plots)
    {
        var page = await chromium!.NewPageAsync();
        page.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds);
        var (address, events) = (new Uri(path).AbsoluteUri, new List<string>());
        page.Request += (_, request) => events.Add(request.Url);
        page.Console += (_, message) => events.Add(message.Text);
        page.Dialog += (_, dialog) => events.Add(dialog.Message);

        // On a busy machine the network falls idle while the page is still being parsed, so neither wait implies the other.
        await page.GotoAsync(address, new() { WaitUntil = WaitUntilState.Load });
        await page.WaitForLoadStateAsync(LoadState.NetworkIdle);
        Assert.Equal([address], events);

        var drawn = await page.EvaluateAsync<bool[]>(
            """
            [...document.querySelectorAll("g.plot")].map(plot => {
              const labels = [...plot.querySelectorAll("text")].filter(text => /\p{L}/u.test(text.textContent) && text.getBBox().width > 0);
              const coloured = [...plot.querySelectorAll("[clip-path] *")].filter(shape => /#e69f00|#009e73|#0072b2|#d55e00|rgb\((230,159|0,158|0,114|213,94)/i.test(shape.getAttribute("style") ?? ""));
              const clipsAreOwn = [...plot.querySelectorAll("[clip-path]")].every(g => plot.contains(document.querySelector(g.getAttribute("clip-path").slice(4, -1))));
              return plot.getBoundingClientRect().width > 300 && labels.some(text => /rotate/.test(text.getAttribute("transform"))) && labels.length > 1
                && coloured.length > 0 && clipsAreOwn && !plot.innerHTML.includes("NaN");
            })
            """
        );
        Assert.Equal(Enumerable.Repeat(true, plots), drawn);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }
}
