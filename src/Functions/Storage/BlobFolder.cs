using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Functions.Storage;

/// <summary>
/// A sweep's result files in the making. Each is a list of blocks, which any instance may have uploaded, and shows only once that list is
/// committed. (The SDK's OpenWrite empties an existing blob at once and commits at each flush, so readers would see parts of a file.)
/// </summary>
internal sealed class BlobFolder(BlobContainerClient container, string id) : IResultFolder
{
    // For each file its stretches in order, each of which gives its blocks once they are uploaded.
    private readonly OrderedDictionary<string, List<Func<Task<string[]>>>> files = [];

    public Stream Create(string name)
    {
        files.Remove(name);
        return Append(name);
    }

    public Stream Append(string name)
    {
        var stretch = new BlockStream(BlobOf(name));
        StretchesOf(name).Add(stretch.FinishAsync);
        return stretch;
    }

    /// <summary>Goes on with the files by blocks that are uploaded already.</summary>
    public void Append(IReadOnlyDictionary<string, string[]> blocks)
    {
        foreach (var (name, ids) in blocks)
        {
            StretchesOf(name).Add(() => Task.FromResult(ids));
        }
    }

    /// <summary>Uploads what has been written, and returns each file's blocks.</summary>
    public async Task<OrderedDictionary<string, string[]>> StageAsync()
    {
        var blocks = await Task.WhenAll(files.Select(file => NamingAsync(file.Key, Task.WhenAll(file.Value.Select(finish => finish())))));
        return new(files.Keys.Zip(blocks, (name, stretches) => KeyValuePair.Create(name, stretches.SelectMany(ids => ids).ToArray())));
    }

    public async Task CommitAsync()
    {
        foreach (var (name, blocks) in await StageAsync())
        {
            var headers = new BlobHttpHeaders { ContentType = ResultFiles.ContentType(name) };
            await NamingAsync(name, BlobOf(name).CommitBlockListAsync(blocks, new CommitBlockListOptions { HttpHeaders = headers }));
        }
    }

    /// <summary>Storage's errors do not say which blob they are about.</summary>
    private static async Task<T> NamingAsync<T>(string name, Task<T> request)
    {
        try
        {
            return await request;
        }
        catch (RequestFailedException e)
        {
            throw new RequestFailedException(e.Status, $"Storage refused {name}: {e.Message}", e.ErrorCode, e);
        }
    }

    private BlockBlobClient BlobOf(string name) => container.GetBlockBlobClient($"{id}/{name}");

    private List<Func<Task<string[]>>> StretchesOf(string name) => files.GetValueOrDefault(name) ?? (files[name] = []);
}
