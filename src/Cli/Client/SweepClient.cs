using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using SpikyFunctions.Sweeps;
using static System.Net.Http.HttpRequestError;

namespace SpikyFunctions.Cli.Client;

/// <summary>The app's HTTP routes. Every failure is an <see cref="AppException"/> whose message holds no key.</summary>
internal sealed class SweepClient(Uri app, string? key, TimeProvider? clock = null) : IDisposable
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

        // The watchdog limits silence instead.
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private readonly HashSet<string> uploaded = [];
    private bool keyAccepted;
    private bool hasAnswered;

    /// <summary>Uploads the sweep's blocks, telling of each, and then launches it. After a failure, a repeat sends only the rest.</summary>
    public async Task<SweepStatus> LaunchAsync(Sweep sweep, string idempotencyKey, Action onBlock, CancellationToken cancellation)
    {
        foreach (var digest in sweep.Spec.Blocks().Except(uploaded))
        {
            await CopyAsync(new(HttpMethod.Put, $"blocks/{digest}", sweep.Blocks[digest]), Stream.Null, cancellation);
            uploaded.Add(digest);
            onBlock();
        }

        var body = JsonSerializer.SerializeToUtf8Bytes(sweep.Spec, ContractJson.Default.SweepSpec);
        var status = await ReadAsync(new(HttpMethod.Post, "sweeps", body, idempotencyKey), ContractJson.Default.SweepStatus, cancellation);
        uploaded.Clear();
        return status;
    }

    /// <summary>Whether an idempotency key has launched a sweep. An app of the first two releases always says no.</summary>
    public async Task<bool> KnowsKeyAsync(string idempotencyKey, CancellationToken cancellation) =>
        await FindAsync(PathOf(Digest.Of(idempotencyKey)), cancellation) is not null;

    /// <summary>The app's product version; null for the first release, which does not tell.</summary>
    public async Task<string?> VersionAsync(CancellationToken cancellation)
    {
        try
        {
            using var description = await FindAsync("openapi.json", cancellation) is { } body ? JsonDocument.Parse(body) : null;
            return description?.RootElement.GetProperty("info").GetProperty("version").GetString();
        }
        catch (Exception e) when (e is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw Stranger();
        }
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

    /// <summary>A connection that is reset in mid-file gives a plain <see cref="IOException"/>, as a full disk does.</summary>
    private static bool IsOfTheLine(Exception e) =>
        e is HttpRequestException or HttpIOException or OperationCanceledException or IOException { InnerException: SocketException };

    private static bool IsOfConnecting(Exception e) =>
        e is OperationCanceledException
        || (e as HttpRequestException)?.HttpRequestError is ConnectionError or NameResolutionError or SecureConnectionError;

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

    private AppException Stranger() => new($"{app.Authority} answers, but not as the Spiky Functions app does.", HttpStatusCode.OK);

    /// <summary>What is at a path; null where there is nothing.</summary>
    private async Task<byte[]?> FindAsync(string path, CancellationToken cancellation)
    {
        try
        {
            using var body = new MemoryStream();
            await CopyAsync(new(HttpMethod.Get, path), body, cancellation);
            return body.ToArray();
        }
        catch (AppException e) when (e.Status == HttpStatusCode.NotFound)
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
            throw Stranger();
        }
    }

    private async Task CopyAsync(Request request, Stream target, CancellationToken cancellation)
    {
        using var watchdog = new Watchdog(clock ?? TimeProvider.System, cancellation);
        try
        {
            using var response = await SendAsync(request, watchdog);
            if (!response.IsSuccessStatusCode)
            {
                var hint = response.StatusCode == HttpStatusCode.Unauthorized ? " Set SPIKY_KEY to the app's function key." : "";
                var detail = DetailOf(await response.Content.ReadAsByteArrayAsync(watchdog.Token));
                throw new AppException(
                    detail ?? $"{app.Authority} answers {(int)response.StatusCode} {response.ReasonPhrase}.{hint}",
                    response.StatusCode
                )
                {
                    KeyWasAccepted = keyAccepted && response.StatusCode == HttpStatusCode.Unauthorized,
                };
            }

            await watchdog.CopyAsync(await response.Content.ReadAsStreamAsync(watchdog.Token), target);
        }
        catch (Exception e) when (IsOfTheLine(e) && !cancellation.IsCancellationRequested)
        {
            var cause = watchdog.HasGivenUp ? $"nothing has moved for {Watchdog.Patience.TotalSeconds} s." : e.GetBaseException().Message;
            throw new AppException($"The app at {app.Authority} cannot be reached: {cause}", null)
            {
                NobodyIsThere = !hasAnswered && !watchdog.HasGivenUp && IsOfConnecting(e),
            };
        }
    }

    private async Task<HttpResponseMessage> SendAsync(Request request, Watchdog watchdog)
    {
        var response = await SendWithKeyAsync(request, watchdog);
        if (request.Method != HttpMethod.Get || response is not { StatusCode: HttpStatusCode.Redirect, Headers.Location: { } blob })
        {
            return response;
        }

        response.Dispose();
        return await http.GetAsync(blob, HttpCompletionOption.ResponseHeadersRead, watchdog.Token);
    }

    private async Task<HttpResponseMessage> SendWithKeyAsync(Request request, Watchdog watchdog)
    {
        for (var attempt = 0; ; attempt++)
        {
            using var message = request.ToMessage(key, watchdog);
            var response = await http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, watchdog.Token);
            hasAnswered = true;
            keyAccepted |= key is not null && response.IsSuccessStatusCode;
            if (response.StatusCode != HttpStatusCode.Unauthorized || key is null || attempt == KeyPauses.Length)
            {
                return response;
            }

            response.Dispose();
            await Task.Delay(KeyPauses[attempt], watchdog.Token);
        }
    }

    /// <summary>A request that can be sent again.</summary>
    private sealed record Request(HttpMethod Method, string Path, byte[]? Body = null, string? IdempotencyKey = null)
    {
        public HttpRequestMessage ToMessage(string? key, Watchdog watchdog)
        {
            var message = new HttpRequestMessage(Method, Path) { Content = Body is null ? null : watchdog.Sending(Body) };
            message.Content?.Headers.ContentType = new(Method == HttpMethod.Put ? "application/octet-stream" : "application/json");
            _ = key is not null && message.Headers.TryAddWithoutValidation("x-functions-key", key);
            if (IdempotencyKey is not null)
            {
                message.Headers.Add("Idempotency-Key", IdempotencyKey);
            }

            return message;
        }
    }
}
