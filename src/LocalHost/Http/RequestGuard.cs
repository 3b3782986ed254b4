using System.Net.Mime;
using Microsoft.AspNetCore.Http;

namespace SpikyFunctions.LocalHost.Http;

/// <summary>The local host asks for no key, so it refuses whatever a page of another site could make a browser send.</summary>
internal static class RequestGuard
{
    /// <summary>The status and reason of the refusal, or null where the request may pass.</summary>
    public static (int Status, string Detail)? Refusal(HttpRequest request)
    {
        // A foreign Host is how DNS rebinding shows.
        if (request.Host.Host is not "127.0.0.1" && !request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
        {
            return (StatusCodes.Status403Forbidden, $"Host: {request.Host} is not allowed; give 127.0.0.1 or localhost.");
        }

        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}")
        {
            return (
                StatusCodes.Status403Forbidden,
                $"Origin: {request.Headers.Origin} is not allowed; give none, or http://{request.Host}."
            );
        }

        // A form can post text or form data anywhere, but JSON, plain bytes, and any PUT, need the consent of the server.
        var hasBody = request.ContentLength > 0 || request.Headers.TransferEncoding.Count > 0;
        var isBytes = MediaTypeNames.Application.Octet.Equals(request.ContentType, StringComparison.OrdinalIgnoreCase);
        return hasBody && !HttpMethods.IsPut(request.Method) && !request.HasJsonContentType() && !isBytes
            ? (
                StatusCodes.Status415UnsupportedMediaType,
                $"Content-Type: {request.ContentType ?? "none"} is not allowed; "
                    + "give application/json, or application/octet-stream for a file."
            )
            : null;
    }
}
