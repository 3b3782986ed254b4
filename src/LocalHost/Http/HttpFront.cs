using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Http;

/// <summary>The two loopback ports of a host: HTTP for users, and gRPC for the worker. They outlast restarts of all else.</summary>
internal sealed class HttpFront : IAsyncDisposable
{
    // Azure's own limit. The app has a lower one, and explains it.
    private const long LargestBody = 210 << 20;

    private readonly WebApplication server;
    private ListenOptions? routes;
    private ListenOptions? grpc;

    private HttpFront(int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Limits.MaxRequestBodySize = LargestBody;
                kestrel.Listen(IPAddress.Loopback, port, options => (routes = options).Protocols = HttpProtocols.Http1);
                kestrel.Listen(IPAddress.Loopback, 0, options => (grpc = options).Protocols = HttpProtocols.Http2);
            });
        builder
            .Services.AddSingleton(Workers)
            .AddSingleton<IHostLifetime, OwnedLifetime>()
            .AddGrpc(options => options.MaxReceiveMessageSize = null);
        server = builder.Build();
        server.Use((context, next) => context.Connection.LocalPort == WorkerAddress.Port ? next(context) : ServeAsync(context));
        server.MapGrpcService<WorkerService>();
    }

    public WorkerService Workers { get; } = new();

    /// <summary>What takes the requests; null while the app starts or restarts.</summary>
    public RequestDelegate? App { get; set; }

    public Uri Address => new($"http://{routes!.IPEndPoint}");

    public Uri WorkerAddress => new($"http://{grpc!.IPEndPoint}");

    public static async Task<HttpFront> StartOnAnyPortAsync() =>
        await TryStartAsync(0) ?? throw new LocalHostException("No port on 127.0.0.1 can be opened.");

    /// <summary>Listens on this port, or on any free one for 0. Null where the port cannot be had.</summary>
    public static async Task<HttpFront?> TryStartAsync(int port)
    {
        var front = new HttpFront(port);
        try
        {
            await front.server.StartAsync();
            return front;
        }
        catch (Exception e) when (e is IOException or System.Net.Sockets.SocketException)
        {
            await front.DisposeAsync();
            return null;
        }
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private Task ServeAsync(HttpContext context)
    {
        var (request, app) = (context.Request, App);
        if (RequestGuard.Refusal(request) is var (status, detail))
        {
            return context.ProblemAsync(status, detail);
        }

        if (request.ContentLength is > LargestBody and var length)
        {
            return context.ProblemAsync(StatusCodes.Status413PayloadTooLarge, $"The body has {length} bytes, which is too large.");
        }

        return app?.Invoke(context) ?? context.ProblemAsync(StatusCodes.Status503ServiceUnavailable, "The app is starting. Try again.");
    }
}
