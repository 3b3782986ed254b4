using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Cli.Client;

/// <summary>The app's HTTP routes. Every failure is an <see cref="AppException"/> whose message holds no key.</summary>
internal sealed class SweepClient(Uri app, string? key) : IDisposable
{
    /// <summary>An instance that is starting may refuse a valid key, so a 401 is believed only after these waits.</summary>
    private static readonly TimeSpan[] KeyPauses = [TimeSpan.FromSeconds(0.5), TimeSpan.FromSeconds(1.5), TimeSpan.FromSeconds(3)];

    // Redirects are followed by hand, so that the key stays behind.
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !app.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(15),
        }
    )
    {
        BaseAddress = new Uri($"{app.GetLeftPart(UriPartial.Path).TrimEnd('/')}/api/"),
    };

    private bool keyAccepted;

    /// <summary>Uploads the sweep's blocks, and then launches it.</summary>
    public async Task<SweepStatus> LaunchAsync(Sweep sweep, string? idempotencyKey, CancellationToken cancellation)
    {
        foreach (var digest in sweep.Spec.Blocks())
        {
            await CopyAsync(new(HttpMethod.Put, $"blocks/{digest}", sweep.Blocks[digest]), Stream.Null, cancellation);
        }

        var body = JsonSerializer.SerializeToUtf8Bytes(sweep.Spec, ContractJson.Default.SweepSpec);
        return await ReadAsync(new(HttpMethod.Post, "sweeps", body, idempotencyKey), ContractJson.Default.SweepStatus, cancellation);
    }

    public Task<SweepPage> ListAsync(string? after, CancellationToken cancellation) =>
        ReadAsync(new(HttpMethod.Get, $"sweeps?after={Uri.EscapeDataString(after ?? "")}"), ContractJson.Default.SweepPage, cancellation);

    public Task<SweepStatus> StatusAsync(string id, CancellationToken cancellation) =>
        ReadAsync(new(HttpMethod.Get, PathOf(id)), ContractJson.Default.SweepStatus, cancellation);

    public Task<SweepStatus> CancelAsync(string id, CancellationToken cancellation) =>
        ReadAsync(new(HttpMethod.Post, $"{PathOf(id)}/cancel"), ContractJson.Default.SweepStatus, cancellation);

    public Task<SweepStatus> RetryAsync(string id, CancellationToken cancellation) =>
        ReadAsync(new(HttpMethod.Post, $"{PathOf(id)}/retry"), ContractJson.Default.SweepStatus, cancellation);

    public Task DeleteAsync(string id, CancellationToken cancellation) =>
        CopyAsync(new(HttpMethod.Delete, PathOf(id)), Stream.Null, cancellation);

    public Task DownloadAsync(string id, string name, Stream target, CancellationToken cancellation) =>
        CopyAsync(new(HttpMethod.Get, $"{PathOf(id)}/files/{Uri.EscapeDataString(name)}"), target, cancellation);

    public void Dispose() => http.Dispose();

    private static string PathOf(string id) =>
        id.Length > 0 && id.All(char.IsAsciiLetterOrDigit)
            ? $"sweeps/{id}"
            : throw InputException.Of("ID", id, "names no sweep", "an id that submit or list has printed");

    private static string? DetailOf(byte[] body)
    {
        try
        {
            return JsonSerializer.Deserialize(body, ContractJson.Default.Problem)?.Detail is { } detail
                ? InputException.Printable(detail, 1000)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private async Task<T> ReadAsync<T>(Request request, JsonTypeInfo<T> type, CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        await CopyAsync(request, body, cancellation);
        try
        {
            return JsonSerializer.Deserialize(body.ToArray(), type) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw new AppException($"{app.Authority} answers, but not as the Spiky Functions app does.", HttpStatusCode.OK);
        }
    }

    private async Task CopyAsync(Request request, Stream target, CancellationToken cancellation)
    {
        try
        {
            using var response = await SendAsync(request, cancellation);
            if (!response.IsSuccessStatusCode)
            {
                var hint = response.StatusCode == HttpStatusCode.Unauthorized ? " Set SPIKY_KEY to the app's function key." : "";
                var detail = DetailOf(await response.Content.ReadAsByteArrayAsync(cancellation));
                throw new AppException(
                    detail ?? $"{app.Authority} answers {(int)response.StatusCode} {response.ReasonPhrase}.{hint}",
                    response.StatusCode
                )
                {
                    KeyWasAccepted = keyAccepted && response.StatusCode == HttpStatusCode.Unauthorized,
                };
            }

            await response.Content.CopyToAsync(target, cancellation);
        }
        catch (Exception e)
            when (e is HttpRequestException or HttpIOException || (e is OperationCanceledException && !cancellation.IsCancellationRequested)
            )
        {
            throw new AppException($"The app at {app.Authority} cannot be reached: {e.GetBaseException().Message}", null);
        }
    }

    private async Task<HttpResponseMessage> SendAsync(Request request, CancellationToken cancellation)
    {
        var response = await SendWithKeyAsync(request, cancellation);
        if (request.Method != HttpMethod.Get || response is not { StatusCode: HttpStatusCode.Redirect, Headers.Location: { } blob })
        {
            return response;
        }

        response.Dispose();
        return await http.GetAsync(blob, HttpCompletionOption.ResponseHeadersRead, cancellation);
    }

    private async Task<HttpResponseMessage> SendWithKeyAsync(Request request, CancellationToken cancellation)
    {
        for (var attempt = 0; ; attempt++)
        {
            using var message = request.ToMessage(key);
            var response = await http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellation);
            keyAccepted |= key is not null && response.IsSuccessStatusCode;
            if (response.StatusCode != HttpStatusCode.Unauthorized || key is null || attempt == KeyPauses.Length)
            {
                return response;
            }

            response.Dispose();
            await Task.Delay(KeyPauses[attempt], cancellation);
        }
    }

    /// <summary>A request that can be sent again. Its body is bytes, so it always has a Content-Length and is never chunked.</summary>
    private sealed record Request(HttpMethod Method, string Path, byte[]? Body = null, string? IdempotencyKey = null)
    {
        public HttpRequestMessage ToMessage(string? key)
        {
            var type = Method == HttpMethod.Put ? "application/octet-stream" : "application/json";
            var message = new HttpRequestMessage(Method, Path)
            {
                Content = Body is null ? null : new ByteArrayContent(Body) { Headers = { ContentType = new(type) } },
            };
            _ = key is not null && message.Headers.TryAddWithoutValidation("x-functions-key", key);
            if (IdempotencyKey is not null)
            {
                message.Headers.Add("Idempotency-Key", IdempotencyKey);
            }

            return message;
        }
    }
}
