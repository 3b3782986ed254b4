using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace SpikyFunctions.Functions.Storage;

/// <summary>The result files, in the container <c>sweeps</c> under each sweep's id.</summary>
internal sealed class ResultStore(StorageAccount storage)
{
    public BlobClient File(string id, string name) => storage.Results.GetBlobClient($"{id}/{name}");

    public BlobFolder Folder(string id) => new(storage.Results, id);

    /// <summary>Removes a sweep's files, and the blocks of any whose upload was interrupted.</summary>
    public async Task DeleteAsync(string id)
    {
        var names = await storage.Results.NamesAsync($"{id}/", BlobStates.Uncommitted).ToListAsync();
        await Task.WhenAll(names.Select(name => storage.Results.DeleteBlobIfExistsAsync(name)));
    }
}
