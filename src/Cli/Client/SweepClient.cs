using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.Cli.Client;

/// <summary>The app's HTTP routes. Every failure is an <see cref="AppException"/> whose message holds no key.</summary>
internal sealed class SweepClient(Uri app, string? key) : IDisposable
{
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

    public Task<SweepStatus> LaunchAsync(SweepSpec spec, string? idempotencyKey, CancellationToken cancellation)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, "sweeps")
        {
            Content = new ByteArrayContent(JsonSerializer.SerializeToUtf8Bytes(spec, ContractJson.Default.SweepSpec))
            {
                Headers = { ContentType = new MediaTypeHeaderValue("application/json") },
            },
        };
        if (idempotencyKey is not null)
        {
            request.Headers.Add("Idempotency-Key", idempotencyKey);
        }

        return ReadAsync(request, ContractJson.Default.SweepStatus, cancellation);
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

    private async Task<T> ReadAsync<T>(HttpRequestMessage request, JsonTypeInfo<T> type, CancellationToken cancellation)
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

    private async Task CopyAsync(HttpRequestMessage request, Stream target, CancellationToken cancellation)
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
                );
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

    private async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        using (request)
        {
            _ = key is not null && request.Headers.TryAddWithoutValidation("x-functions-key", key);
            var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            if (request.Method != HttpMethod.Get || response is not { StatusCode: HttpStatusCode.Redirect, Headers.Location: { } blob })
            {
                return response;
            }

            response.Dispose();
            return await http.GetAsync(blob, HttpCompletionOption.ResponseHeadersRead, cancellation);
        }
    }
}
