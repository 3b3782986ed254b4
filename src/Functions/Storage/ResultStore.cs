using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Azure.Storage.Sas;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Functions.Storage;

/// <summary>The result files, in the container <c>sweeps</c> under each sweep's id.</summary>
internal sealed class ResultStore(StorageAccount storage)
{
    public BlobClient File(string id, string name) => storage.Results.GetBlobClient($"{id}/{name}");

    public IResultFolder Folder(string id) => new BlobFolder(storage.Results, id);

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

    private sealed class BlobFolder(BlobContainerClient container, string id) : IResultFolder
    {
        private readonly List<StagedBlob> files = [];

        public Stream Create(string name)
        {
            files.Add(new StagedBlob(container.GetBlockBlobClient($"{id}/{name}"), ResultFiles.ContentType(name)));
            return files[^1];
        }

        public async Task CommitAsync()
        {
            foreach (var file in files)
            {
                await file.CommitAsync();
            }
        }
    }
}
