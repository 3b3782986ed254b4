using System.Text.Json;
using Azure.Storage.Blobs;

namespace SpikyFunctions.Functions.Storage;

/// <summary>
/// What each sweep was launched with: its spec as typed, its files and its blocks. They last as long as its results, so that it can be
/// run again.
/// </summary>
internal sealed class InputStore(StorageAccount storage)
{
    /// <summary>Keeps a spec, and copies its files. It fetches them one by one, since together they may not fit in memory.</summary>
    public async Task SaveAsync(string id, SentSpec spec, Func<string, byte[]?> findFile)
    {
        foreach (var digest in spec.Files.Select(file => file.Digest).Distinct())
        {
            if (findFile(digest) is { } content)
            {
                await FileOf(id, digest).UploadAsync(new BinaryData(content), overwrite: true);
            }
        }

        var stored = JsonSerializer.SerializeToUtf8Bytes(spec, ContractJson.Default.SentSpec);
        await SpecOf(id).UploadAsync(new BinaryData(stored), overwrite: true);
    }

    /// <summary>Null for a sweep of a release that kept none.</summary>
    public async Task<SentSpec?> FindSpecAsync(string id)
    {
        var sent = await SpecOf(id).ReadAsync() is { } bytes ? JsonSerializer.Deserialize(bytes, ContractJson.Default.SentSpec) : null;
        Formats.Check("The sweep's typed spec", sent?.FormatVersion ?? Formats.Sent, Formats.Sent);
        return sent;
    }

    /// <summary>A sweep's file or block with this digest; null where it has none.</summary>
    public async Task<byte[]?> FindAsync(string id, string digest) =>
        await FileOf(id, digest).ReadAsync() ?? await FindBlockAsync(id, digest);

    public BlobClient BlockOf(string id, string digest) => storage.Inputs.GetBlobClient($"{id}/blocks/{digest}");

    /// <summary>The first releases kept a sweep's blocks with its intermediate data.</summary>
    public async Task<byte[]?> FindBlockAsync(string id, string digest) =>
        await BlockOf(id, digest).ReadAsync() ?? await storage.WorkOf(id).GetBlobClient($"blocks/{digest}").ReadAsync();

    public async Task<long> BlockBytesAsync(string id) =>
        await storage.Inputs.BytesAsync($"{id}/blocks/") + await storage.WorkOf(id).BytesAsync("blocks/");

    public Task DeleteAsync(string id) => storage.Inputs.DeleteAllAsync($"{id}/");

    private BlobClient SpecOf(string id) => storage.Inputs.GetBlobClient($"{id}/spec.json");

    private BlobClient FileOf(string id, string digest) => storage.Inputs.GetBlobClient($"{id}/files/{digest}");
}
