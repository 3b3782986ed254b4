using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SpikyFunctions.Lal;

/// <summary>
/// Copies LALSimulation into one folder, from which it loads on any Linux of the same processor. A deployment carries that.
/// </summary>
internal static partial class LalCopy
{
    /// <summary>Copies the library, those of its environment that it needs, and the tables of its noise curves.</summary>
    /// <exception cref="InputException">This is not Linux.</exception>
    public static void Make(string library, string folder)
    {
        var ldd = (OperatingSystem.IsLinux() ? Tools.OnPath("ldd") : null)
            ?? throw new InputException("LALSimulation can be copied only on Linux, with ldd on the PATH.");
        using var process = Process.Start(new ProcessStartInfo(ldd, [library]) { RedirectStandardOutput = true })!;
        var (libraries, listing) = (Path.GetDirectoryName(library)!, process.StandardOutput.ReadToEnd());

        // Each library looks for the others beside itself. Those outside the environment are the C library's, which every Linux has.
        var needed = Dependency().Matches(listing)
            .Select(match => Path.GetFullPath(match.Groups[1].Value))
            .Where(path => path.StartsWith(libraries + '/', StringComparison.Ordinal));
        var tables = ((string[])[Path.Combine(libraries, "../share/lalsimulation"), libraries])
            .Where(Directory.Exists)
            .SelectMany(place => Directory.EnumerateFiles(place, "*.txt"));
        Directory.CreateDirectory(folder);
        foreach (var path in needed.Concat(tables).Append(library))
        {
            File.Copy(path, Path.Combine(folder, Path.GetFileName(path)), overwrite: true);
        }
    }

    [GeneratedRegex(@"=> (/.+) \(0x")]
    private static partial Regex Dependency();
}
