using System.Collections.Specialized;
using SpikyFunctions.Contracts;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Functions.Http;

/// <summary>
/// The files that come with a spec. The request's query gives the digest of an upload for each kind of file, so a path in the spec
/// only lends its name to messages, and is never opened.
/// </summary>
internal sealed class UploadedFiles(NameValueCollection query, BlockStore store)
{
    /// <summary>Below the 100 MiB that the Functions host lets into a request.</summary>
    public const int LargestFile = 64 << 20;

    /// <summary>An instance has 2 GB, for the file, its columns and the other requests.</summary>
    public const int LargestUnpacked = 256 << 20;

    private static readonly (string Parameter, string Field)[] Kinds =
    [
        ("population", "configurations"),
        ("noise", "noise"),
        ("bank", "search.bank"),
    ];

    /// <summary>One large file may take much of an instance's memory, so they are read in turn.</summary>
    private static readonly SemaphoreSlim Turn = new(1);

    private readonly HashSet<string> opened = [];

    private IEnumerable<(string Parameter, string Field)> Given => Kinds.Where(kind => query[kind.Parameter] is not null);

    /// <exception cref="InputException">The spec or a file is not valid, or the two do not belong together.</exception>
    public async Task<Sweep> ReadSpecAsync(BinaryData spec)
    {
        var source = SpecSource.Network with { Open = Open, FindBlock = store.Find };
        if (!Given.Any())
        {
            return SpecReader.Read(spec, source);
        }

        await Turn.WaitAsync();
        try
        {
            var sweep = SpecReader.Read(spec, source);
            return Given.FirstOrDefault(kind => !opened.Contains(kind.Parameter)) is ({ } parameter, { } field)
                ? throw InputException.Of(parameter, query[parameter]!, "is not used by the spec", $"a spec whose {field}.file names it")
                : sweep;
        }
        finally
        {
            Turn.Release();
        }
    }

    private FileContent Open(string field, string path)
    {
        var parameter = Array.Find(Kinds, kind => field.StartsWith(kind.Field, StringComparison.Ordinal)).Parameter;
        var digest =
            query[parameter]
            ?? throw InputException.Of(
                field,
                path,
                "has not been uploaded, and the app never opens a path",
                $"the file to POST /api/files, and its digest in the query as {parameter}=DIGEST"
            );
        var content =
            (Digest.IsValid(digest) ? store.Find(digest) : null)
            ?? throw InputException.Of(parameter, digest, "names no upload of the last day", "the file again, and the digest that it gets");
        opened.Add(parameter);
        return Gzip.Unpacked(field, Path.GetFileName(path), content, LargestUnpacked);
    }
}
