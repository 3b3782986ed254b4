using System.Buffers;

namespace SpikyFunctions.Sweeps.Running;

/// <summary>All shards of one sweep, each finished, from which the batches of a single run are put together again.</summary>
internal sealed class ShardSet : IDisposable
{
    private const int BatchSize = 200;

    private readonly List<(string Path, Journal Journal)> opened = [];
    private readonly List<Journal> journals;

    /// <summary>Finds them in a directory or, if it has none, in its folders.</summary>
    /// <exception cref="InputException">Some are missing or unfinished, or they do not belong together.</exception>
    public ShardSet(string directory)
    {
        try
        {
            var running = Open(directory);
            var header = CommonHeader(directory, running);
            var furthest = FurthestCopies(header.Shard!.Shard.Count);
            var saved = furthest[0] is { } first ? ShardFiles.Load(first.Path, header.Fingerprint) : default;
            RequireFinished(directory, furthest, running, saved.Sweep?.Total);
            (Sweep, Matches, journals) = (saved.Sweep!, saved.Matches, [.. furthest.Select(copy => copy!.Journal)]);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Sweep Sweep { get; }

    public MatchRequest? Matches { get; }

    public DateTimeOffset StartedAt => journals.Min(journal => journal.Found!.Shard!.StartedAt);

    /// <summary>Why the merged files may differ from those of a single run.</summary>
    public IEnumerable<string> Notices
    {
        get
        {
            if (journals[0].Found!.ProductVersion is var version && version != Formats.ProductVersion)
            {
                yield return $"The shards were run by version {InputException.Printable(version)}, and this one writes their tables.";
            }

            if (journals.DistinctBy(journal => journal.Found!.Shard!.HasWideVectors).Count() > 1)
            {
                yield return "Only some shards ran with AVX-512, so the last digits may differ from those of a single run.";
            }
        }
    }

    /// <summary>The sweep's batches, in order.</summary>
    public IEnumerable<Batch> Batches(CancellationToken cancellation)
    {
        var shards = journals.ConvertAll(journal => journal.Read().SelectMany(batch => batch.Outcomes(), (batch, one) => (batch, one)));
        var pieces = shards.ConvertAll(shard => shard.GetEnumerator());
        for (var first = 0L; first < Sweep.Total; first += BatchSize)
        {
            cancellation.ThrowIfCancellationRequested();
            var count = (int)Math.Min(BatchSize, Sweep.Total - first);
            var (lines, failures) = (new ArrayBufferWriter<byte>(), new List<Failure>());
            for (var piece = first; piece < first + count; piece++)
            {
                var shard = pieces[(int)(piece % pieces.Count)];
                var (batch, (own, line)) = shard.MoveNext() ? shard.Current : throw new IOException("A shard changed while it was read.");
                if (line is { } record)
                {
                    lines.Write(record.Span);
                    lines.Write("\n"u8);
                }
                else
                {
                    failures.Add(new(piece, 1, batch.Failures.Last(failure => failure.First <= own).Reason));
                }
            }

            yield return new(first, count, failures, lines.WrittenMemory);
        }
    }

    public void Dispose() => opened.ForEach(file => file.Journal.Dispose());

    /// <summary>Without the first shard the total is unknown, and a shard is unfinished if it lags behind another.</summary>
    private static void RequireFinished(string directory, Copy?[] copies, List<string> running, long? total)
    {
        var longest = copies.Max(copy => copy?.End);
        string? FaultOf(Shard shard) =>
            copies[shard.Index] is { } copy ? (copy.End < (total is { } all ? shard.CountBefore(all) : longest - 1) ? "unfinished" : null)
            : running.Contains(ShardFiles.JournalOf("", shard)) ? "still running"
            : "missing";
        var faults = Enumerable.Range(0, copies.Length).ToLookup(index => FaultOf(new(index, copies.Length)));
        if (faults.Where(group => group.Key is not null).ToList() is [_, ..] found)
        {
            throw new InputException(
                $"{directory}: of the {copies.Length} shards, {string.Join("; ", found.Select(Describe))}. "
                    + $"Run each to its end with --shard I/{copies.Length}, or copy its files here."
            );
        }
    }

    /// <summary>The numbers are written as Slurm's --array takes them, such as 2,5-7.</summary>
    private static string Describe(IGrouping<string?, int> shards)
    {
        var runs = shards.Index().GroupBy(item => item.Item - item.Index, item => item.Item);
        var numbers = string.Join(',', runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
        return shards.Count() == 1 ? $"shard {numbers} is {shards.Key}" : $"shards {numbers} are {shards.Key}";
    }

    /// <summary>Opens the journals, and returns the names of those that are being written.</summary>
    private List<string> Open(string directory)
    {
        var below = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 };
        var paths = !Directory.Exists(directory) ? []
            : Directory.GetFiles(directory, ShardFiles.Journals) is [_, ..] own ? own
            : Directory.GetFiles(directory, ShardFiles.Journals, below);
        var running = new List<string>();
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            if (FileLock.TryRead(path) is { } file)
            {
                opened.Add((path, new(file)));
            }
            else
            {
                running.Add(Path.GetFileName(path));
            }
        }

        return running;
    }

    /// <summary>For each shard, the copy of its journal that has come furthest; null where there is none.</summary>
    private Copy?[] FurthestCopies(int count)
    {
        var copies = opened.ToLookup(file => file.Journal.Found?.Shard?.Shard.Index);
        return
        [
            .. Enumerable.Range(0, count).Select(index => copies[index]
                .Select(file => new Copy(file.Path, file.Journal, file.Journal.Read().LastOrDefault()?.End ?? 0))
                .MaxBy(copy => copy.End)),
        ];
    }

    /// <summary>The header that most shards have. Any shard that does not go with it is refused.</summary>
    private JournalHeader CommonHeader(string directory, List<string> running)
    {
        var headers = opened.Select(file => (file.Path, Header: file.Journal.Found!))
            .Where(file => file.Header?.Shard?.Shard.Count is > 0 and <= Limits.Shards)
            .ToList();
        var common = headers.GroupBy(file => (file.Header.ProductVersion, file.Header.Fingerprint, file.Header.Shard!.Shard.Count))
            .MaxBy(group => group.Count())
            ?.First()
            ?? throw InputException.Of(
                "DIR",
                directory,
                running.Count > 0 ? "holds only shards that are still running" : "holds no shard",
                "the --out of finished runs with --shard"
            );
        var strangers = headers.FindAll(file => ShardFiles.Difference(file.Header, common.Header) is not null);
        return strangers is not [var (path, header), ..]
            ? common.Header
            : throw new InputException(
                $"{path} is a shard {ShardFiles.Difference(header, common.Header)}, unlike {Path.GetFileName(common.Path)}. "
                    + (strangers.Count > 1 ? $"{strangers.Count} of the {headers.Count} shards do not go with that one. " : "")
                    + "Remove what does not belong, or run it again with --force."
            );
    }

    /// <summary>A journal, and how many pieces it holds.</summary>
    private sealed record Copy(string Path, Journal Journal, long End);
}
