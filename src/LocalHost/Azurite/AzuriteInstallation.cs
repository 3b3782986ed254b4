using System.Diagnostics;
using System.Security.Cryptography;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.LocalHost.Azurite;

/// <summary>The pinned Azurite, with every dependency locked, installed from npm on first use.</summary>
internal static class AzuriteInstallation
{
    private static readonly string[] Files = ["package.json", "package-lock.json", "tether.js", "full-disk.js"];

    /// <summary>Node.js, or null where it is not on the PATH.</summary>
    public static string? Node => Tools.OnPath(OperatingSystem.IsWindows() ? "node.exe" : "node");

    /// <summary>The script that starts Azurite. An installation shows under <paramref name="home"/> whole or not at all.</summary>
    /// <remarks>Of several processes that need it at once, one installs it and the others wait.</remarks>
    public static async Task<string> EnsureAsync(string home, Action<string> notify, ILogger logger, CancellationToken cancellation)
    {
        var contents = Array.ConvertAll(Files, Embedded);
        var folder = Path.Combine(
            home,
            $"azurite-{Convert.ToHexStringLower(SHA256.HashData([.. contents.SelectMany(bytes => bytes)]))[..12]}"
        );
        if (!Directory.Exists(folder))
        {
            using var turn = await Tools.WaitForTurnAsync(folder, "Azurite", notify, cancellation);
            if (!Directory.Exists(folder))
            {
                notify($"Installing Azurite into {folder}. This happens once.");
                await InstallAsync(folder, contents, logger, cancellation);
            }
        }

        return Path.Combine(folder, "tether.js");
    }

    private static async Task InstallAsync(string folder, byte[][] contents, ILogger logger, CancellationToken cancellation)
    {
        // The npm of a spiky that was killed may still be writing, so each has a folder of its own.
        var staging = Directory.CreateDirectory($"{folder}.{Environment.ProcessId}").FullName;
        try
        {
            foreach (var (name, bytes) in Files.Zip(contents))
            {
                await File.WriteAllBytesAsync(Path.Combine(staging, name), bytes, cancellation);
            }

            await RunNpmAsync(staging, logger, cancellation);
            Directory.Move(staging, folder);
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }
    }

    private static async Task RunNpmAsync(string folder, ILogger logger, CancellationToken cancellation)
    {
        var npm = Tools.OnPath(OperatingSystem.IsWindows() ? "npm.cmd" : "npm")
            ?? throw new LocalHostException(
                "Installing Azurite needs npm, which is not on the PATH. Install it, or use --engine in-process."
            );
        await using var process = new ChildProcess(
            new ProcessStartInfo(npm, ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier"])
            {
                WorkingDirectory = folder,
            },
            logger
        );
        await process.Exited.WaitAsync(cancellation);
        if (process.ExitCode != 0)
        {
            throw new LocalHostException(
                $"npm could not install Azurite: {process.LastWords}. Without a network, use --engine in-process."
            );
        }
    }

    private static byte[] Embedded(string name)
    {
        using var stream = typeof(AzuriteInstallation).Assembly.GetManifestResourceStream(name)!;
        return BinaryData.FromStream(stream).ToArray();
    }
}
