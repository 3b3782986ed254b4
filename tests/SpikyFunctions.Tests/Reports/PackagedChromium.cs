using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.Cryptography;
using Microsoft.Playwright;

namespace SpikyFunctions.Tests.Reports;

/// <summary>The Chromium inside the pinned npm package @sparticuz/chromium, installed beside Azurite on first use.</summary>
/// <remarks>It always runs on the libraries (NSS, NSPR, Expat) and the font that come with it, which a bare machine lacks.</remarks>
internal static class PackagedChromium
{
    private static readonly string[] Archives = ["al2023", "fonts", "swiftshader"];
    private static readonly string[] Files = [.. Array.ConvertAll(["package.json", "package-lock.json", "fonts.conf"], Source)];
    private static readonly SemaphoreSlim OneAtATime = new(1);

    /// <summary>The package is built for Linux on x64, with glibc.</summary>
    [SupportedOSPlatformGuard("linux")]
    public static bool RunsHere =>
        OperatingSystem.IsLinux()
        && RuntimeInformation.OSArchitecture == Architecture.X64
        && !File.Exists("/lib/ld-musl-x86_64.so.1");

    /// <summary>The command's own folder. The stack tests share this file, and cannot see into the command.</summary>
    private static string Home =>
        Environment.GetEnvironmentVariable("SPIKY_HOME") is { Length: > 0 } home
            ? Path.GetFullPath(home)
            : Path.Combine(
                Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
                "spiky"
            );

    /// <summary>How to start it. An installation shows in the cache whole or not at all.</summary>
    [SupportedOSPlatform("linux")]
    public static async Task<BrowserTypeLaunchOptions> EnsureAsync()
    {
        var digest = Convert.ToHexStringLower(SHA256.HashData([.. Files.SelectMany(File.ReadAllBytes)]));
        var folder = Path.Combine(Home, $"chromium-{digest[..12]}");
        await OneAtATime.WaitAsync();
        try
        {
            if (!Directory.Exists(folder))
            {
                await InstallAsync(folder);
            }
        }
        finally
        {
            OneAtATime.Release();
        }

        return new()
        {
            ExecutablePath = Path.Combine(folder, "chromium"),
            Env = new Dictionary<string, string>
            {
                ["LD_LIBRARY_PATH"] = Path.Combine(folder, "lib"),
                ["FONTCONFIG_PATH"] = folder,
                ["XDG_CACHE_HOME"] = Path.Combine(folder, "cache"),
                ["TMPDIR"] = Path.GetTempPath(),
            },
        };
    }

    private static string Source(string name) => Repository.PathOf("tests/SpikyFunctions.Tests/Reports/chromium", name);

    [SupportedOSPlatform("linux")]
    private static async Task InstallAsync(string folder)
    {
        var staging = Directory.CreateDirectory($"{folder}.{Environment.ProcessId}").FullName;
        try
        {
            Array.ForEach(Files, file => File.Copy(file, Path.Combine(staging, Path.GetFileName(file)), overwrite: true));
            using var npm = Process.Start(
                new ProcessStartInfo("npm", "ci --ignore-scripts --no-audit --no-fund --no-update-notifier --loglevel error")
                {
                    WorkingDirectory = staging,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            var words = string.Concat(await Task.WhenAll(npm.StandardOutput.ReadToEndAsync(), npm.StandardError.ReadToEndAsync()));
            await npm.WaitForExitAsync();
            Assert.True(npm.ExitCode == 0, $"npm could not install Chromium. Set SPIKY_CHROMIUM to a browser's path.\n{words}");
            Directory.Move(Unpack(staging), folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            // Another run of tests was quicker.
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    /// <summary>Expands the browser and what it needs into one folder, and returns that. None of the package's scripts is run.</summary>
    [SupportedOSPlatform("linux")]
    private static string Unpack(string staging)
    {
        var target = Directory.CreateDirectory(Path.Combine(staging, "browser")).FullName;
        BrotliStream Open(string name) =>
            new(File.OpenRead(Path.Combine(staging, "node_modules/@sparticuz/chromium/bin", $"{name}.br")), CompressionMode.Decompress);

        foreach (var name in Archives)
        {
            using var archive = Open($"{name}.tar");
            TarFile.ExtractToDirectory(archive, target, overwriteFiles: false);
        }

        File.Copy(Source("fonts.conf"), Path.Combine(target, "fonts.conf"), overwrite: true);
        using var packed = Open("chromium");
        using var program = File.Create(Path.Combine(target, "chromium"));
        packed.CopyTo(program);
        File.SetUnixFileMode(program.SafeFileHandle, File.GetUnixFileMode(program.SafeFileHandle) | UnixFileMode.UserExecute);
        return target;
    }
}
