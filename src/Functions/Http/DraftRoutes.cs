using System.Net;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Functions.Http;

/// <summary>The HTTP triggers that prepare a launch: they take the files that a spec names, and say what it would do.</summary>
internal sealed class DraftRoutes(BlockStore uploads, InputStore inputs, AppSettings settings)
{
    /// <summary>The file is read only with its spec, whose settings may say how.</summary>
    [Function(nameof(UploadFile))]
    public async Task<HttpResponseData> UploadFile(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "files")] HttpRequestData request
    )
    {
        var body = await request.ReadBodyAsync();
        if (body.Length is 0 or > UploadedFiles.LargestFile)
        {
            var allowed = $"a file of 1 byte to {UploadedFiles.LargestFile >> 20} MiB, gzipped or not; spiky submit takes larger ones";
            throw InputException.NotAllowed("body", $"{body.Length} bytes", allowed);
        }

        await uploads.SaveAsync(body);
        return request.Json(HttpStatusCode.OK, new UploadedFile(Digest.Of(body), body.Length), WebJson.Default.UploadedFile);
    }

    [Function(nameof(Check))]
    public async Task<HttpResponseData> Check([HttpTrigger(AuthorizationLevel.Function, "post", Route = "check")] HttpRequestData request)
    {
        using var files = new UploadedFiles(request.Query, uploads, inputs);
        var sweep = await files.ReadSpecAsync(await request.ReadBodyAsync());
        return request.Json(HttpStatusCode.OK, Forecasts.Of(sweep, settings.Threads), WebJson.Default.Forecast);
    }
}
