using System.Net;
using Microsoft.Azure.Functions.Worker.Http;

namespace SpikyFunctions.Functions.Http;

/// <summary>A file that is the same for everyone, and holds nobody's data.</summary>
internal sealed class Asset(string name, byte[] content)
{
    /// <summary>The page runs only its own scripts and styles, talks only to its own app, and cannot turn text into markup.</summary>
    private const string PagePolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; frame-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    /// <summary>A report inherits the policy of the frame around it. Its plots need inline styles, and it may do nothing else.</summary>
    private const string ViewerPolicy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

    private readonly string tag = $"\"{Digest.Of(content)[..32]}\"";

    private string ContentType =>
        Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "application/json; charset=utf-8",
        };

    /// <summary>Browsers ask each time whether their copy is current, so an upgrade never leaves them with a mixture.</summary>
    public HttpResponseData Answer(HttpRequestData request) =>
        (
            request.Header("If-None-Match") == tag
                ? request.CreateResponse(HttpStatusCode.NotModified)
                : request.Bytes(HttpStatusCode.OK, ContentType, content)
        )
            .With("ETag", tag)
            .With("Cache-Control", "no-cache")
            .With("Content-Security-Policy", name == "viewer.html" ? ViewerPolicy : PagePolicy)
            .With("Referrer-Policy", "same-origin");
}
