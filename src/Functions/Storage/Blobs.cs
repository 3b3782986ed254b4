using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Blob operations that the stores share.</summary>
internal static class Blobs
{
    /// <summary>A small blob's content, or null where there is no such blob.</summary>
    public static async Task<byte[]?> ReadAsync(this BlobClient blob)
    {
        try
        {
            return (await blob.DownloadContentAsync()).Value.Content.ToArray();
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

    /// <summary>The size of all blobs whose names begin so.</summary>
    public static ValueTask<long> BytesAsync(this BlobContainerClient container, string prefix) =>
        container
            .GetBlobsAsync(BlobTraits.None, BlobStates.None, prefix, default)
            .Select(blob => blob.Properties.ContentLength ?? 0)
            .SumAsync();
}
