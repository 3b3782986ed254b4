using System.Collections.Specialized;
using SpikyFunctions.Functions.Orchestration;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Functions.Http;

/// <summary>
/// The files that come with a spec. The request's query gives the digests of uploads for each kind, in order, so a path in the spec
/// only lends its name to messages, and is never opened. With <c>from</c>, an earlier sweep's files and blocks count as uploads too.
/// </summary>
/// <remarks>
/// One table may take most of an instance's memory. So specs with files or blocks, and long ones, take turns, and each keeps its turn
/// until this is disposed, which must be after the last use of the sweep.
/// </remarks>
internal sealed class UploadedFiles(NameValueCollection query, BlockStore store, InputStore inputs) : IDisposable
{
    /// <summary>Below the 100 MiB that the Functions host lets into a request.</summary>
    public const int LargestFile = 64 << 20;

    /// <summary>An instance has 2 GB, for the file, its columns and the other requests.</summary>
    public const int LargestUnpacked = 256 << 20;

    private const int LongSpec = 1 << 20;

    private static readonly (string Parameter, string Field)[] Kinds =
    [
        ("population", "configurations"),
        ("noise", "noise"),
        ("bank", "search.bank"),
    ];

    private static readonly SemaphoreSlim Readers = new(1);

    private readonly List<InputFile> opened = [];

    private IDisposable? turn;

    private IEnumerable<(string Parameter, string Field)> Given => Kinds.Where(kind => query[kind.Parameter] is not null);

    /// <exception cref="InputException">The spec or a file is not valid, or the two do not belong together.</exception>
    public async Task<Sweep> ReadSpecAsync(BinaryData spec)
    {
        if (query["from"] is { } from && !SweepId.IsValid(from))
        {
            throw InputException.NotAllowed("from", from, "the id of a sweep");
        }

        if (Given.Any() || spec.Length > LongSpec)
        {
            turn = await TakeTurnAsync();
        }

        var sweep = SpecReader.Read(spec, SpecSource.Network with { Open = Open, FindBlock = FindBlock });
        return Given.FirstOrDefault(kind => NextOf(kind.Parameter) is not null) is ({ } parameter, { } field)
            ? throw InputException.Of(parameter, NextOf(parameter)!, "is not used by the spec", $"a spec whose {field}.file names it")
            : sweep;
    }

    /// <summary>The same, with all that a launch keeps.</summary>
    public async Task<Submission> ReadSubmissionAsync(BinaryData spec) =>
        new(await ReadSpecAsync(spec), new(Formats.Sent, TextDecoding.AsTyped(spec), opened), Find);

    /// <summary>What the reading left, above all one that ran out of memory, must not cost other work its room.</summary>
    public void Dispose()
    {
        if (turn is not null)
        {
            GiveBackMemory();
            turn.Dispose();
        }
    }

    /// <summary>The sweep of the turn before was still in use when that turn ended, so it can only go now.</summary>
    private static async Task<IDisposable> TakeTurnAsync()
    {
        var taken = await Readers.TakeTurnAsync(CancellationToken.None);
        GiveBackMemory();
        return taken;
    }

    /// <summary>
    /// After an ordinary collection the runtime keeps freed memory for a while. That counts against the heap's limit, so an
    /// allocation can fail though little is alive.
    /// </summary>
    private static void GiveBackMemory() => GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    /// <summary>That a spec has blocks shows only while it is read, which is synchronous.</summary>
    private byte[]? FindBlock(string digest)
    {
        turn ??= TakeTurnAsync().GetAwaiter().GetResult();
        return Find(digest);
    }

    private byte[]? Find(string digest) =>
        store.Find(digest) ?? (query["from"] is { } from ? inputs.FindAsync(from, digest).GetAwaiter().GetResult() : null);

    /// <summary>The first digest of a kind that the spec has not used yet.</summary>
    private string? NextOf(string parameter) =>
        query[parameter]?.Split(',').ElementAtOrDefault(opened.Count(file => file.Kind == parameter));

    private FileContent Open(string field, string path)
    {
        var parameter = Array.Find(Kinds, kind => field.StartsWith(kind.Field, StringComparison.Ordinal)).Parameter;
        var digest =
            NextOf(parameter)
            ?? throw InputException.Of(
                field,
                path,
                "has not been uploaded, and the app never opens a path",
                $"the file to POST /api/files, and its digest in the query as {parameter}=DIGEST"
            );
        var content =
            (Digest.IsValid(digest) ? Find(digest) : null)
            ?? throw InputException.Of(parameter, digest, "names no upload of the last day", "the file again, and the digest that it gets");
        opened.Add(new(parameter, path, digest, content.Length));
        return Gzip.Unpacked(field, Path.GetFileName(path), content, LargestUnpacked);
    }
}
