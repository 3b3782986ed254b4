using System.Net;

namespace SpikyFunctions.Cli.Client;

/// <summary>Ends a request in which nothing moves any more. One that keeps moving, on however slow a line, may take any time.</summary>
internal sealed class Watchdog : IDisposable
{
    /// <summary>Azure answers every request within 230 s, if only to say that the app has not.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(240);

    private const int ChunkBytes = 1 << 16;

    private readonly CancellationTokenSource silence;
    private readonly CancellationTokenSource either;

    public Watchdog(TimeProvider clock, CancellationToken cancellation)
    {
        silence = new CancellationTokenSource(Patience, clock);
        either = CancellationTokenSource.CreateLinkedTokenSource(silence.Token, cancellation);
    }

    public CancellationToken Token => either.Token;

    public bool HasGivenUp => silence.IsCancellationRequested;

    /// <summary>A request's body that counts as movement while it is sent. It has a Content-Length, and so is never chunked.</summary>
    public HttpContent Sending(byte[] body) => new WatchedContent(body, this);

    public async Task CopyAsync(Stream source, Stream target)
    {
        var chunk = new byte[ChunkBytes];
        for (silence.CancelAfter(Patience); await source.ReadAsync(chunk, Token) is > 0 and var count; silence.CancelAfter(Patience))
        {
            await target.WriteAsync(chunk.AsMemory(0, count), Token);
        }
    }

    public void Dispose()
    {
        either.Dispose();
        silence.Dispose();
    }

    private sealed class WatchedContent(byte[] body, Watchdog watchdog) : HttpContent
    {
        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            watchdog.CopyAsync(new MemoryStream(body, writable: false), stream);

        protected override bool TryComputeLength(out long length)
        {
            length = body.Length;
            return true;
        }
    }
}
