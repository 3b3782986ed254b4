using Microsoft.Playwright;
using SpikyFunctions.Tests.Reports;

namespace SpikyFunctions.StackTests.Web;

/// <summary>One Chromium for all tests of the page, started at first use. Each test has a profile of its own in it.</summary>
public sealed class SharedBrowser : IAsyncDisposable
{
    private IPlaywright? playwright;
    private IBrowser? browser;

    public async Task<IBrowserContext> NewProfileAsync()
    {
        playwright ??= await Playwright.CreateAsync();
        browser ??= await ChromiumChoice.LaunchAsync(playwright, reachesLoopback: true);
        return await browser.NewContextAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }
}
