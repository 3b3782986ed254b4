using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace SpikyFunctions.LocalHost.Http;

/// <summary>
/// Passes a request on to one of several hosts, and to the next if that one is gone. Requests and answers are held whole, as the
/// worker's protocol holds them anyway, so a host may die at any point of either.
/// </summary>
internal static class Balancer
{
    private static readonly HashSet<string> OfOneConnection = new(
        ["Connection", "Keep-Alive", "Transfer-Encoding", "Content-Length", "Expect", "Upgrade", "TE"],
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly HttpClient Client = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    /// <summary>Tries the hosts in the order given.</summary>
    public static async Task ForwardAsync(HttpContext context, IReadOnlyList<Uri> hosts)
    {
        using var body = new MemoryStream();
        try
        {
            await context.Request.Body.CopyToAsync(body, context.RequestAborted);
        }
        catch (BadHttpRequestException e)
        {
            await context.ProblemAsync(e.StatusCode, e.Message);
            return;
        }

        var repeatable = IsRepeatable(context.Request);
        foreach (var host in hosts)
        {
            try
            {
                using var request = CopyOf(context.Request, body, host);
                using var response = await Client.SendAsync(request, context.RequestAborted);
                if (response.StatusCode != HttpStatusCode.ServiceUnavailable || !repeatable || host == hosts[^1])
                {
                    await RespondAsync(context.Response, response);
                    return;
                }
            }
            catch (HttpRequestException e) when (repeatable || e.HttpRequestError == HttpRequestError.ConnectionError)
            {
                // It can do no harm to ask the next host.
            }
            catch (HttpRequestException)
            {
                break;
            }
        }

        await context.ProblemAsync(
            StatusCodes.Status503ServiceUnavailable,
            hosts.Count == 0 ? "A host is starting. Try again." : "The host stopped before it answered. Try again."
        );
    }

    private static bool IsRepeatable(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsPut(request.Method) || request.Headers.ContainsKey("Idempotency-Key");

    /// <summary>The copy keeps the Host header, so that the app's links lead back to the one address.</summary>
    private static HttpRequestMessage CopyOf(HttpRequest request, MemoryStream body, Uri host)
    {
        var chunked = request.Headers.TransferEncoding.Count > 0;
        var address = new Uri(
            host.GetLeftPart(UriPartial.Authority) + request.GetEncodedPathAndQuery(),
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }
        );
        var copy = new HttpRequestMessage(HttpMethod.Parse(request.Method), address)
        {
            Content = chunked || request.ContentLength is not null ? new ByteArrayContent(body.GetBuffer(), 0, (int)body.Length) : null,

            // On a connection of its own, a request that a dead host never saw can be told from one that it may have acted on.
            Headers = { ConnectionClose = true, TransferEncodingChunked = chunked },
        };
        foreach (var (name, values) in request.Headers.Where(header => !OfOneConnection.Contains(header.Key)))
        {
            _ = copy.Headers.TryAddWithoutValidation(name, values.AsEnumerable())
                || copy.Content?.Headers.TryAddWithoutValidation(name, values.AsEnumerable()) is true;
        }

        return copy;
    }

    private static async Task RespondAsync(HttpResponse response, HttpResponseMessage answer)
    {
        response.StatusCode = (int)answer.StatusCode;
        foreach (var (name, values) in answer.Headers.NonValidated.Concat(answer.Content.Headers.NonValidated))
        {
            if (!OfOneConnection.Contains(name))
            {
                response.Headers[name] = values.ToArray();
            }
        }

        if (await answer.Content.ReadAsByteArrayAsync() is { Length: > 0 } body)
        {
            response.ContentLength = body.Length;
            await response.Body.WriteAsync(body);
        }
    }
}
