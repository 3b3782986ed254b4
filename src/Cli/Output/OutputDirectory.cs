using System.Text.Json;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Cli.Output;

/// <summary>The directory of <c>--out</c>. Files are written beside their places and renamed, so each is whole or absent.</summary>
internal sealed class OutputDirectory : IResultFolder, IDisposable
{
    private const string StagingPrefix = ".spiky-partial-";
    private const string JournalPrefix = ".spiky-journal-";

    private readonly string staging;
    private readonly List<string> names = [];
    private readonly FileStream guard;

    /// <summary>Claims the directory for a sweep.</summary>
    /// <param name="path">The directory.</param>
    /// <param name="fingerprint">The sweep's fingerprint.</param>
    /// <param name="force">Whether another sweep's results may be replaced.</param>
    /// <param name="former">The fingerprints that earlier releases gave the same spec. Their results are not another sweep's.</param>
    /// <exception cref="InputException">It cannot be written, is being written, or holds results that may not be replaced.</exception>
    public OutputDirectory(string path, string fingerprint, bool force, params IEnumerable<string> former)
    {
        try
        {
            Root = Path.GetFullPath(path);
            staging = StagingOf(Root, fingerprint);
            Directory.CreateDirectory(Root);
            guard =
                FileLock.TryTake(Path.Combine(Root, ".spiky-lock"), FileOptions.DeleteOnClose)
                ?? throw Refusal(path, "is being written by another spiky");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(path, e);
        }

        if (!force && !former.Prepend(fingerprint).Any(MayOverwrite))
        {
            guard.Dispose();
            throw Taken(path);
        }
    }

    public string Root { get; }

    private string ManifestPath => Path.Combine(Root, ResultFiles.Manifest);

    /// <summary>Claims the directory for a sweep, as any release read its spec.</summary>
    public static OutputDirectory For(Sweep sweep, string path, bool force)
    {
        RequireNoOtherBank(sweep.Build is null ? [] : ResultFiles.Banks, path, sweep.Fingerprint, force);
        return new(path, sweep.Fingerprint, force, sweep.Readings.Select(reading => reading.Sweep.Fingerprint));
    }

    /// <summary>Refuses to let a sweep's files replace a bank that it did not write, which may be the user's own.</summary>
    public static void RequireNoOtherBank(IEnumerable<string> files, string path, string fingerprint, bool force)
    {
        var found = files.Intersect(ResultFiles.Banks).FirstOrDefault(name => File.Exists(Path.Combine(path, name)));
        if (found is not null && !force && FingerprintAt(path) != fingerprint && !Directory.Exists(StagingOf(path, fingerprint)))
        {
            throw InputException.Of("--out", path, $"holds another {found}", "another directory, or --force to replace it");
        }
    }

    /// <summary>Makes the directory for a shard, and returns its full path. Shards share it, so none claims it.</summary>
    /// <exception cref="InputException">It cannot be made, or holds results that merging could not replace.</exception>
    public static string ForShard(Sweep sweep, string path, bool force)
    {
        try
        {
            var root = Directory.CreateDirectory(path).FullName;
            var isFree = force || FingerprintAt(root) is not { } found || sweep.Readings.Any(one => one.Sweep.Fingerprint == found);
            return isFree ? root : throw Taken(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(path, e);
        }
    }

    /// <summary>The fingerprint in a manifest, or null where it is not one of ours.</summary>
    public static string? FingerprintIn(Stream manifest)
    {
        try
        {
            using var json = JsonDocument.Parse(manifest);
            return json.RootElement.GetProperty("fingerprint").GetString() is { Length: 64 } text && text.All(char.IsAsciiHexDigit)
                ? text
                : null;
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return null;
        }
    }

    /// <summary>Where an in-process run keeps its work until the result files are in place.</summary>
    public string JournalOf(string fingerprint) => Path.Combine(Root, JournalPrefix + fingerprint[..16]);

    /// <summary>The fingerprint of the results that are in place; null where there are none of ours.</summary>
    public string? FingerprintInPlace() => FingerprintAt(Root);

    public Stream Create(string name)
    {
        names.Remove(name);
        names.Add(name);
        return Open(name, FileMode.Create);
    }

    public Stream Append(string name) => names.Contains(name) ? Open(name, FileMode.Append) : Create(name);

    public Task CommitAsync()
    {
        // The old files go first, and the manifest comes last: files of two sweeps never stand side by side.
        foreach (var name in ResultFiles.All.Reverse())
        {
            File.Delete(Path.Combine(Root, name));
        }

        foreach (var name in names)
        {
            File.Move(Path.Combine(staging, name), Path.Combine(Root, name), overwrite: true);
        }

        Array.ForEach(Directory.GetFiles(Root, JournalPrefix + "*"), File.Delete);
        return Task.CompletedTask;
    }

    /// <summary>Removes the unfinished files of this run, and of any that was killed.</summary>
    public void Dispose()
    {
        Array.ForEach(Directory.GetDirectories(Root, StagingPrefix + "*"), folder => Directory.Delete(folder, recursive: true));
        guard.Dispose();
    }

    private static InputException Refusal(string path, string fault) => InputException.Of("--out", path, fault, "another directory");

    private static InputException Unwritable(string path, Exception cause) => Refusal(path, $"cannot be written ({cause.Message})");

    private static InputException Taken(string path) =>
        InputException.Of("--out", path, "holds the results of another sweep", "another directory, or --force to replace them");

    private static string? FingerprintAt(string root)
    {
        var path = Path.Combine(root, ResultFiles.Manifest);
        using var manifest = File.Exists(path) ? File.OpenRead(path) : Stream.Null;
        return FingerprintIn(manifest);
    }

    private static string StagingOf(string root, string fingerprint) => Path.Combine(root, StagingPrefix + fingerprint[..16]);

    private FileStream Open(string name, FileMode mode) =>
        new(Path.Combine(Directory.CreateDirectory(staging).FullName, name), mode, FileAccess.Write, FileShare.None, 1 << 16);

    /// <summary>Results without a manifest are ours only if this very sweep was killed while it moved them.</summary>
    private bool MayOverwrite(string fingerprint) =>
        File.Exists(ManifestPath)
            ? FingerprintInPlace() == fingerprint
            : Directory.Exists(StagingOf(Root, fingerprint)) || !ResultFiles.All.Any(name => File.Exists(Path.Combine(Root, name)));
}
