using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace SpikyFunctions.Tests.Reports;

/// <summary>Headless Chromium, cut off from the network. <see cref="ChromiumChoice"/> says which one.</summary>
/// <remarks>The tests of its collection take turns with one page.</remarks>
[CollectionDefinition(nameof(Browser))]
public sealed class Browser : IAsyncLifetime, ICollectionFixture<Browser>
{
    private readonly ConcurrentQueue<string> events = [];
    private IPlaywright? playwright;
    private IBrowser? chromium;
    private IPage page = null!;

    public async ValueTask InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        chromium = await ChromiumChoice.LaunchAsync(playwright, reachesLoopback: false);
        page = await chromium.NewPageAsync();
        page.SetDefaultTimeout((float)Eventually.Limit.TotalMilliseconds);
        page.Request += (_, request) => events.Enqueue(request.Url);
        page.Console += (_, message) => events.Enqueue(message.Text);
        page.Dialog += (_, dialog) => events.Enqueue(dialog.Message);
    }

    /// <summary>Opens a file, which must ask for nothing else, log no error, and draw each plot with labelled axes and data.</summary>
    public async Task<IPage> OpenAsync(string path, int plots)
    {
        var address = new Uri(path).AbsoluteUri;

        // The last page may still have something to say.
        await page.GotoAsync("about:blank");
        events.Clear();

        // Loading waits for every image, style and script. Fonts and backgrounds are asked for only when the page is drawn.
        await page.GotoAsync(address, new() { WaitUntil = WaitUntilState.Load });
        await page.EvaluateAsync("new Promise(requestAnimationFrame).then(() => document.fonts.ready).then(() => {})");
        var drawn = await page.EvaluateAsync<bool[]>(
            """
            [...document.querySelectorAll("g.plot")].map(plot => {
              const all = selector => [...plot.querySelectorAll(selector)];
              const colours = /#e69f00|#009e73|#0072b2|#d55e00|--blue|rgb\((230,159|0,158|0,114|213,94)/i;
              const labels = all("text").filter(text => /\p{L}/u.test(text.textContent) && text.getBBox().width > 0);
              const coloured = all("[clip-path] *").filter(shape => colours.test(shape.getAttribute("style") ?? ""));
              const clips = all("[clip-path]").map(g => document.querySelector(g.getAttribute("clip-path").slice(4, -1)));
              return plot.getBoundingClientRect().width > 300 && labels.some(text => /rotate/.test(text.getAttribute("transform")))
                && labels.length > 1 && coloured.length > 0 && clips.every(clip => plot.contains(clip)) && !plot.innerHTML.includes("NaN");
            })
            """
        );
        Assert.Equal([address], events);
        Assert.Equal(Enumerable.Repeat(true, plots), drawn);
        return page;
    }

    /// <summary>The open page must fit a telephone, with text that can be read in its plots, in light and in dark.</summary>
    public async Task AssertLegibleAsync()
    {
        var wide = page.ViewportSize!;
        await page.SetViewportSizeAsync(390, 800);
        foreach (var scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await page.EmulateMediaAsync(new() { ColorScheme = scheme });
            var found = await page.EvaluateAsync<double[]>(
                """
                () => {
                  const all = selector => [...document.querySelectorAll(selector)];
                  const light = colour => colour.match(/\d+/g).slice(0, 3).reduce((sum, part) => sum + part / 765, 0);
                  const saysSo = box => /scrolls sideways/.test(box.nextElementSibling?.innerText);
                  const paper = light(getComputedStyle(document.body).backgroundColor);
                  return [
                    document.documentElement.scrollWidth,
                    Math.max(...all("table").map(table => table.offsetHeight)),
                    Math.min(...all("svg text").map(t => parseFloat(getComputedStyle(t).fontSize) * t.ownerSVGElement.getScreenCTM().a)),
                    Math.min(...all("svg text").map(text => Math.abs(light(getComputedStyle(text).fill) - paper))),
                    paper,
                    all(".scroll").filter(box => box.checkVisibility() && box.scrollWidth > box.clientWidth && !saysSo(box)).length,
                  ];
                }
                """
            );
            Assert.Equal((390, scheme == ColorScheme.Dark, 0), (found[0], found[4] < 0.5, found[5]));
            Assert.InRange(found[1], 1, 1200);
            Assert.InRange(found[2], 11, 20);
            Assert.InRange(found[3], 0.7, 1);
        }

        await page.SetViewportSizeAsync(wide.Width, wide.Height);
    }

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }
}
