using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Blob operations that the stores share.</summary>
internal static class Blobs
{
    /// <summary>A blob's content, or null where there is no such blob.</summary>
    /// <remarks>DownloadContentAsync would grow a buffer by doubling, and leave several times the blob's size in garbage.</remarks>
    public static async Task<byte[]?> ReadAsync(this BlobClient blob)
    {
        try
        {
            using var download = (await blob.DownloadStreamingAsync()).Value;
            var content = new byte[download.Details.ContentLength];
            await download.Content.ReadExactlyAsync(content);
            return content;
        }
        catch (RequestFailedException e) when (e.Status == 404)
        {
            return null;
        }
    }

    public static IAsyncEnumerable<string> NamesAsync(
        this BlobContainerClient container,
        string prefix,
        BlobStates include = BlobStates.None
    ) => container.GetBlobsAsync(BlobTraits.None, include, prefix, default).Select(blob => blob.Name);

    /// <summary>Removes the blobs whose names begin so, and the blocks of any whose upload was interrupted.</summary>
    public static async Task DeleteAllAsync(this BlobContainerClient container, string prefix)
    {
        var names = await container.NamesAsync(prefix, BlobStates.Uncommitted).ToListAsync();
        await Task.WhenAll(names.Select(name => container.DeleteBlobIfExistsAsync(name)));
    }

    /// <summary>The size of all blobs whose names begin so.</summary>
    public static ValueTask<long> BytesAsync(this BlobContainerClient container, string prefix) =>
        container
            .GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, default)
            .Select(blob => blob.Properties.ContentLength ?? 0)
            .SumAsync();
}
