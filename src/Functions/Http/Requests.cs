using System.Net;
using Microsoft.Azure.Functions.Worker.Http;

namespace SpikyFunctions.Functions.Http;

/// <summary>What the routes read from a request.</summary>
internal static class Requests
{
    private const string NoLength =
        "The request has no Content-Length header. The Functions host drops a body that is sent without one (in chunks), "
        + "so nothing has reached the app. Send it with its length, as curl --data-binary @FILE does.";

    /// <summary>A header's value; null where it is absent or empty.</summary>
    public static string? Header(this HttpRequestData request, string name) =>
        request.Headers.TryGetValues(name, out var values) && string.Join(',', values) is { Length: > 0 } joined ? joined : null;

    /// <exception cref="RefusalException">The host has dropped the body.</exception>
    public static async Task<BinaryData> ReadBodyAsync(this HttpRequestData request)
    {
        var body = await BinaryData.FromStreamAsync(request.Body);
        return body.IsEmpty && request.Header("Content-Length") is null
            ? throw new RefusalException(HttpStatusCode.LengthRequired, new InputException(NoLength))
            : body;
    }
}
