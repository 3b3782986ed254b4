using System.Text.Json;
using Azure.Storage.Blobs;

namespace SpikyFunctions.Functions.Storage;

/// <summary>The result files, in the container <c>sweeps</c> under each sweep's id.</summary>
internal sealed class ResultStore(StorageAccount storage)
{
    public BlobClient File(string id, string name) => storage.Results.GetBlobClient($"{id}/{name}");

    public BlobFolder Folder(string id) => new(storage.Results, id);

    /// <summary>The manifest of a sweep that has files.</summary>
    public async Task<Manifest> ManifestAsync(string id)
    {
        await using var content = await File(id, ResultFiles.Manifest).OpenReadAsync();
        return (await JsonSerializer.DeserializeAsync(content, ContractJson.Default.Manifest))!;
    }

    public Task DeleteAsync(string id) => storage.Results.DeleteAllAsync($"{id}/");
}
