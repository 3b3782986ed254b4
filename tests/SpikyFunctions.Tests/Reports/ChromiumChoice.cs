using Microsoft.Playwright;

namespace SpikyFunctions.Tests.Reports;

/// <summary>
/// Finds a browser for the tests: the one in SPIKY_CHROMIUM, else an installed one, else the <see cref="DebianChromium"/>, else
/// Playwright's own, which it downloads once.
/// </summary>
internal static class ChromiumChoice
{
    private static readonly string[] Commands = ["chromium", "chromium-browser", "chromium-headless-shell", "google-chrome"];

    // On macOS and Windows, browsers are not on the PATH.
    private static readonly string[] Applications =
    [
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        @"%ProgramFiles%\Google\Chrome\Application\chrome.exe",
        @"%ProgramFiles(x86)%\Microsoft\Edge\Application\msedge.exe",
    ];

    /// <summary>Starts it without a window, cut off from the network, and from 127.0.0.1 too unless a test serves there.</summary>
    public static async Task<IBrowser> LaunchAsync(IPlaywright playwright, bool reachesLoopback)
    {
        var options = await FindAsync();
        options.Args =
        [
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            $"--host-resolver-rules=MAP * ~NOTFOUND{(reachesLoopback ? ", EXCLUDE 127.0.0.1" : "")}",
        ];
        return await playwright.Chromium.LaunchAsync(options);
    }

    private static async Task<BrowserTypeLaunchOptions> FindAsync()
    {
        var named = Environment.GetEnvironmentVariable("SPIKY_CHROMIUM");
        if ((string.IsNullOrEmpty(named) ? Installed() : named) is { } path)
        {
            Assert.True(File.Exists(path), $"SPIKY_CHROMIUM: there is no file {path}. Give a browser's path, or unset it.");
            return new() { ExecutablePath = path };
        }

        if (DebianChromium.IsOffered)
        {
            return await DebianChromium.EnsureAsync();
        }

        Assert.True(
            Microsoft.Playwright.Program.Main(["install", "--only-shell", "chromium"]) == 0,
            "Playwright could not download a browser. Install Chromium or Chrome, or set SPIKY_CHROMIUM to a browser's path."
        );
        return new();
    }

    private static string? Installed() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => Commands.Select(command => Path.Combine(folder, command)))
            .Concat(Applications.Select(Environment.ExpandEnvironmentVariables))
            .FirstOrDefault(File.Exists);
}
