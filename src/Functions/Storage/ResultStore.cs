using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Sas;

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

    /// <summary>An address at which anyone can read this one blob for an hour.</summary>
    public async Task<Uri> LinkAsync(BlobClient blob)
    {
        var expiry = DateTimeOffset.UtcNow.AddHours(1);
        return blob.CanGenerateSasUri
            ? blob.GenerateSasUri(BlobSasPermissions.Read, expiry)
            : blob.GenerateUserDelegationSasUri(
                BlobSasPermissions.Read,
                expiry,
                await storage.Blobs.GetUserDelegationKeyAsync(new BlobGetUserDelegationKeyOptions(expiry))
            );
    }
}
