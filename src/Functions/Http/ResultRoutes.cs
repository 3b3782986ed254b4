using System.Net;
using System.Net.Http.Headers;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Sas;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Results;

namespace SpikyFunctions.Functions.Http;

/// <summary>The HTTP triggers for a sweep's result files.</summary>
internal sealed class ResultRoutes(SweepCatalogue catalogue, ResultStore results, StorageAccount storage)
{
    /// <summary>An answer travels to the host as one message, so larger files are fetched from storage, or in ranges.</summary>
    private const int LargestAnswer = 8 << 20;

    private const int SummaryRows = 12;

    private static readonly TimeSpan LinkLife = TimeSpan.FromHours(1);

    [Function(nameof(Download))]
    public async Task<HttpResponseData> Download(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "sweeps/{id}/files/{name}")] HttpRequestData request,
        string id,
        string name
    )
    {
        var (blob, length) = await FindAsync(id, name);
        var range = RangeOf(request, length);
        if ((range?.Length ?? length) > LargestAnswer)
        {
            return request.CreateResponse(HttpStatusCode.Redirect).With("Location", (await LinkAsync(blob, name, length)).Url);
        }

        var content = (await blob.DownloadContentAsync(new BlobDownloadOptions { Range = range ?? default })).Value.Content.ToArray();

        // The report holds users' text, and shares its origin with the page that holds the key.
        var response = request
            .Bytes(range is null ? HttpStatusCode.OK : HttpStatusCode.PartialContent, ResultFiles.ContentType(name), content)
            .With("Content-Security-Policy", "sandbox");
        return range is { Offset: var first }
            ? response.With("Content-Range", $"bytes {first}-{first + content.Length - 1}/{length}")
            : response;
    }

    /// <summary>A page's script can neither read a redirect nor follow one without its key, so it asks for the address here.</summary>
    [Function(nameof(Link))]
    public async Task<HttpResponseData> Link(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "sweeps/{id}/files/{name}/link")] HttpRequestData request,
        string id,
        string name
    )
    {
        var (blob, length) = await FindAsync(id, name);
        var link = await LinkAsync(blob, name, length);
        return request.Json(HttpStatusCode.OK, link, WebJson.Default.FileLink).With("Cache-Control", "no-store");
    }

    [Function(nameof(GetSummary))]
    public async Task<HttpResponseData> GetSummary(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "sweeps/{id}/summary")] HttpRequestData request,
        string id
    )
    {
        await FindAsync(id, ResultFiles.Manifest);
        var manifest = await results.ManifestAsync(id);
        var tables = new ShownTables(manifest, name => results.File(id, name).OpenRead()).All(SummaryRows, SummaryRows);
        var notices = manifest.Notices.Where(notice => NoticeText.IsWarning(notice) || ShownTables.IsOfResults(manifest, notice));
        return request.Json(HttpStatusCode.OK, new ShownResults(tables, [.. notices]), WebJson.Default.ShownResults);
    }

    /// <summary>The one range that the request asks for. HTTP lets a server pass over all others, and answer with the whole file.</summary>
    private static HttpRange? RangeOf(HttpRequestData request, long length) =>
        RangeHeaderValue.TryParse(request.Header("Range"), out var header)
        && header is { Unit: "bytes", Ranges.Count: 1 }
        && header.Ranges.Single() is { From: { } first } range
        && first < length
            ? new HttpRange(first, Math.Min(range.To ?? length, length - 1) - first + 1)
            : null;

    /// <summary>Only a name that the sweep lists is looked up, so no name can reach another blob.</summary>
    private async Task<(BlobClient Blob, long Length)> FindAsync(string id, string name)
    {
        var files = (await catalogue.FindAsync(id) ?? throw RefusalException.NoSuchSweep(id)).ToStatus().Files;
        if (!files.Contains(name))
        {
            var allowed =
                files.Count > 0
                    ? $"one of {string.Join(", ", files)}"
                    : "a name from the status, which lists files once the sweep has ended";
            throw new RefusalException(HttpStatusCode.NotFound, InputException.Of("name", name, "is not a file of this sweep", allowed));
        }

        var blob = results.File(id, name);
        return (blob, (await blob.GetPropertiesAsync()).Value.ContentLength);
    }

    /// <summary>An address at which anyone can read this one blob. A browser saves what it finds there, and does not show it.</summary>
    private async Task<FileLink> LinkAsync(BlobClient blob, string name, long length)
    {
        var expiry = DateTimeOffset.UtcNow + LinkLife;
        var grant = new BlobSasBuilder(BlobSasPermissions.Read, expiry)
        {
            BlobContainerName = blob.BlobContainerName,
            BlobName = blob.Name,
            ContentDisposition = $"attachment; filename={name}",
        };
        var url = blob.CanGenerateSasUri
            ? blob.GenerateSasUri(grant)
            : blob.GenerateUserDelegationSasUri(
                grant,
                await storage.Blobs.GetUserDelegationKeyAsync(new BlobGetUserDelegationKeyOptions(expiry))
            );
        return new FileLink(url.AbsoluteUri, length, expiry);
    }
}
