using Azure.Storage.Blobs;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Blocks uploaded ahead of a launch, under their digests. A launch copies what it needs, so they last only a day.</summary>
internal sealed class BlockStore(StorageAccount storage)
{
    private static readonly TimeSpan Life = TimeSpan.FromDays(1);

    private BlobContainerClient Container => storage.Blobs.GetBlobContainerClient("uploads");

    public async Task SaveAsync(BinaryData block)
    {
        await Container.CreateIfNotExistsAsync();
        await Container.GetBlobClient(Digest.Of(block)).UploadAsync(block, overwrite: true);
        await foreach (var old in Container.GetBlobsAsync().Where(blob => blob.Properties.LastModified < DateTimeOffset.UtcNow - Life))
        {
            await Container.DeleteBlobIfExistsAsync(old.Name);
        }
    }

    /// <summary>The block with this digest; null where there is none. It blocks, since specs are read synchronously.</summary>
    public byte[]? Find(string digest) => Container.GetBlobClient(digest).ReadAsync().GetAwaiter().GetResult();
}
