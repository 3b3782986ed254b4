using System.IO.Compression;
using System.Runtime.Intrinsics;
using System.Text.Json;

namespace SpikyFunctions.Sweeps.Running;

/// <summary>
/// What shards leave in a directory: a journal each, and the sweep itself beside the first one's. No two write the same file, so they need
/// no lock between machines, and their files can be copied together.
/// </summary>
internal static class ShardFiles
{
    public const string Journals = "shard-*-of-*.journal";

    public static string JournalOf(string directory, Shard shard) =>
        Path.Combine(directory, $"shard-{shard.Index}-of-{shard.Count}.journal");

    /// <summary>Opens a shard's journal, to go on with it or to begin it.</summary>
    /// <param name="directory">It must exist.</param>
    /// <param name="sweep">The whole sweep.</param>
    /// <param name="shard">The share that is to run.</param>
    /// <param name="matches">The match file that merging is to write, if any.</param>
    /// <param name="force">Whether a journal that does not fit is replaced.</param>
    /// <exception cref="InputException">The shard is running, or its journal does not fit.</exception>
    public static Journal Open(string directory, Sweep sweep, Shard shard, MatchRequest? matches, bool force)
    {
        var path = JournalOf(directory, shard);
        var own = new JournalHeader(Formats.Journal, Formats.ProductVersion, sweep.Fingerprint)
        {
            Shard = new(shard, sweep.Spec.Lal, Vector512.IsHardwareAccelerated, DateTimeOffset.UtcNow),
        };
        var journal = new Journal(
            FileLock.TryTake(path) ?? throw InputException.Of("--shard", $"{shard}", "is being run by another spiky", "another shard")
        );
        var difference = journal.Found is { } found ? Difference(found, own) : null;
        if (difference is not null && !force)
        {
            journal.Dispose();
            throw InputException.Of("--out", directory, $"holds a shard {shard} {difference}", "another one, or --force to replace that");
        }

        if (difference is not null || journal.Found?.Shard?.Shard != shard)
        {
            journal.Begin(own);
        }

        if (shard.Index == 0)
        {
            Save(SweepBeside(path), new(Formats.Shards, StoredSpec.Of(sweep.Spec), sweep.Blocks, matches));
        }

        return journal;
    }

    /// <summary>What keeps a shard from going with the wanted ones, as words after its name; null for nothing.</summary>
    public static string? Difference(JournalHeader found, JournalHeader wanted) =>
        found.ProductVersion != wanted.ProductVersion
            ? $"of another build ({InputException.Printable(found.ProductVersion)}, not {InputException.Printable(wanted.ProductVersion)})"
        : (found.Shard?.Lal, wanted.Shard?.Lal) is ({ } lal, { } other) && lal != other
            ? $"of another LALSimulation ({InputException.Printable(lal)}, not {InputException.Printable(other)})"
        : found.Fingerprint != wanted.Fingerprint ? "of another spec, or of other input files"
        : found.Shard?.Shard.Count != wanted.Shard?.Shard.Count ? $"of a run in {found.Shard?.Shard.Count} shards"
        : null;

    /// <summary>The sweep that lies beside the first shard's journal.</summary>
    /// <exception cref="InputException">It is missing, damaged or another one.</exception>
    public static (Sweep Sweep, MatchRequest? Matches) Load(string journal, string fingerprint)
    {
        var path = SweepBeside(journal);
        InputException Refusal(string fault) => new($"{path} {fault}. Copy it with the first shard, or run that shard again to write it.");
        try
        {
            using var gzip = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
            var saved = JsonSerializer.Deserialize(gzip, ContractJson.Default.ShardedSweep) ?? throw new JsonException();
            if (saved.FormatVersion > Formats.Shards || saved.Stored.FormatVersion > Formats.Spec)
            {
                throw new InputException($"{path} is of a later version of spiky. Merge with that version.");
            }

            var sweep = new Sweep(saved.Stored.Spec, saved.Blocks);
            return sweep.Fingerprint == fingerprint ? (sweep, saved.Matches) : throw Refusal("is of another spec than the shards");
        }
        catch (Exception e) when (e is FileNotFoundException or JsonException or InvalidDataException)
        {
            throw Refusal(e is FileNotFoundException ? "is missing" : "is damaged");
        }
    }

    private static string SweepBeside(string journal) => Path.ChangeExtension(journal, "sweep");

    private static void Save(string path, ShardedSweep sweep)
    {
        using (var gzip = new GZipStream(File.Create($"{path}.partial"), CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(gzip, sweep, ContractJson.Default.ShardedSweep);
        }

        File.Move($"{path}.partial", path, overwrite: true);
    }
}
