using System.Net;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Http;

/// <summary>The HTTP trigger for what is too large to travel in a spec.</summary>
internal sealed class BlockRoutes(BlockStore blocks)
{
    [Function(nameof(Upload))]
    public async Task<HttpResponseData> Upload(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "blocks/{digest}")] HttpRequestData request,
        string digest
    )
    {
        var body = await BinaryData.FromStreamAsync(request.Body);
        if (body.Length is 0 or > Limits.BlockBytes)
        {
            throw InputException.NotAllowed("body", $"{body.Length} bytes", $"from 1 to {Limits.BlockBytes} bytes, with a Content-Length");
        }

        if (Digest.Of(body) != digest)
        {
            throw InputException.Of("digest", digest, "is not that of the body", "its SHA-256, in lower-case hexadecimal");
        }

        await blocks.SaveAsync(body);
        return request.CreateResponse(HttpStatusCode.NoContent);
    }
}
