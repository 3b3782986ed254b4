using System.Diagnostics;
using Microsoft.Playwright;

namespace SpikyFunctions.Tests.Reports;

/// <summary>Debian's headless Chromium, with the libraries and the font that this machine lacks, unpacked beside Azurite.</summary>
/// <remarks>apt keeps its lists and downloads in that folder too, so this needs no root and installs nothing in the system.</remarks>
internal static class DebianChromium
{
    private const string Package = "chromium-headless-shell";

    private const string Fonts = """
        <fontconfig>
          <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
          <dir prefix="relative">usr/share/fonts</dir>
          <cachedir prefix="xdg">fontconfig</cachedir>
        </fontconfig>
        """;

    /// <summary>Ubuntu has apt, but not this package.</summary>
    public static bool IsOffered => File.Exists("/etc/os-release") && File.ReadLines("/etc/os-release").Contains("ID=debian");

    /// <summary>The command's own folder. The stack tests share this file, and cannot see into the command.</summary>
    private static string Home =>
        Environment.GetEnvironmentVariable("SPIKY_HOME") is { Length: > 0 } home
            ? Path.GetFullPath(home)
            : Path.Combine(
                Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
                "spiky"
            );

    /// <summary>How to start it. It is fetched on first use, and its folder appears whole or not at all.</summary>
    public static async Task<BrowserTypeLaunchOptions> EnsureAsync()
    {
        var folder = Path.Combine(Directory.CreateDirectory(Home).FullName, Package);
        await using (await TakeTurnAsync($"{folder}.lock"))
        {
            if (!Directory.Exists(folder))
            {
                await FetchAsync(folder);
            }
        }

        var libraries = Directory.EnumerateFiles(folder, "lib*.so*", SearchOption.AllDirectories).Select(Path.GetDirectoryName);
        return new()
        {
            ExecutablePath = Path.Combine(folder, "usr/lib/chromium", Package),
            Env = new Dictionary<string, string>
            {
                ["LD_LIBRARY_PATH"] = string.Join(Path.PathSeparator, libraries.Distinct()),
                ["FONTCONFIG_FILE"] = Path.Combine(folder, "fonts.conf"),
                ["XDG_CACHE_HOME"] = Path.Combine(folder, "cache"),
                ["TMPDIR"] = Path.GetTempPath(),
            },
        };
    }

    /// <summary>Both test projects ask for the browser at once, each in its own process.</summary>
    private static async Task<FileStream> TakeTurnAsync(string path)
    {
        var waited = Stopwatch.StartNew();
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (waited.Elapsed < TimeSpan.FromMinutes(10))
            {
                await Task.Delay(250);
            }
        }
    }

    private static async Task FetchAsync(string folder)
    {
        var staging = Directory.CreateDirectory($"{folder}.{Environment.ProcessId}");
        try
        {
            var (lists, archives, root) = (Make("lists"), Make("archives"), Make("root"));
            string[] apt =
            [
                "-qq",
                $"--option=Dir::State::Lists={lists}",
                $"--option=Dir::Cache={staging.FullName}",
                $"--option=Dir::Cache::Archives={archives}",
                "--option=Debug::NoLocking=true",
            ];
            await RunAsync("apt-get", [.. apt, "update"]);
            await RunAsync("apt-get", [.. apt, "install", "--download-only", "--no-install-recommends", Package, "fonts-dejavu-core"]);
            foreach (var archive in Directory.GetFiles(archives, "*.deb"))
            {
                await RunAsync("dpkg-deb", ["--extract", archive, root]);
            }

            await File.WriteAllTextAsync(Path.Combine(root, "fonts.conf"), Fonts);
            Directory.Move(root, folder);
        }
        finally
        {
            staging.Delete(recursive: true);
        }

        string Make(string name) => staging.CreateSubdirectory(name).FullName;
    }

    private static async Task RunAsync(string program, string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var words = string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} could not fetch {Package}. Set SPIKY_CHROMIUM to a browser's path.\n{words}");
    }
}
