using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Jobs;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Http;

/// <summary>The two loopback ports of the host: the app's HTTP routes for users, and gRPC for the worker. They outlast restarts of all else.</summary>
internal sealed class HttpFront : IAsyncDisposable
{
    // Azure's own limit. The app has a lower one, and explains it.
    private const long LargestBody = 210 << 20;

    private readonly WebApplication server;
    private readonly ILogger logger;
    private ListenOptions? routes;
    private ListenOptions? grpc;

    private HttpFront(int port, ILogger logger)
    {
        this.logger = logger;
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

    /// <summary>The app that takes the requests; null while it starts or restarts.</summary>
    public RunningApp? App { get; set; }

    public Uri Address => new($"http://{routes!.IPEndPoint}");

    public Uri WorkerAddress => new($"http://{grpc!.IPEndPoint}");

    /// <summary>Listens on this port, or on any free one for 0. Null where the port cannot be had.</summary>
    public static async Task<HttpFront?> TryStartAsync(int port, ILogger logger)
    {
        var front = new HttpFront(port, logger);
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

    private static Task ProblemAsync(HttpContext context, int status, string detail) =>
        context.Response.HasStarted ? Task.CompletedTask : TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);

    private static bool Matches(AppFunction function, HttpRequest request, RouteValueDictionary values) =>
        function.IsHttp && new TemplateMatcher(TemplateParser.Parse($"api/{function.Trigger.Route}"), []).TryMatch(request.Path, values);

    private async Task ServeAsync(HttpContext context)
    {
        var (request, app) = (context.Request, App);
        var onPath = app?.Functions.Where(function => Matches(function, request, [])).ToList() ?? [];
        var refusal = RequestGuard.Refusal(request)
            ?? (
                request.ContentLength > LargestBody
                    ? (StatusCodes.Status413PayloadTooLarge, $"The body has {request.ContentLength} bytes, which is too large.")
                : app is null ? (StatusCodes.Status503ServiceUnavailable, "The app is starting. Try again.")
                : onPath.Count == 0
                    ? (StatusCodes.Status404NotFound, $"There is no route {request.Path}. The routes begin with /api/sweeps.")
                : null
            );
        if (refusal is var (status, detail))
        {
            await ProblemAsync(context, status, detail);
        }
        else if (
            onPath.Find(function => function.Trigger.Methods!.Contains(request.Method, StringComparer.OrdinalIgnoreCase)) is { } function
        )
        {
            Matches(function, request, request.RouteValues);
            await CallAsync(app!, function, context);
        }
        else
        {
            context.Response.Headers.Allow = string.Join(", ", onPath.SelectMany(other => other.Trigger.Methods!)).ToUpperInvariant();
            await ProblemAsync(
                context,
                StatusCodes.Status405MethodNotAllowed,
                $"{request.Method} is not allowed here; give {context.Response.Headers.Allow}."
            );
        }
    }

    private async Task CallAsync(RunningApp app, AppFunction function, HttpContext context)
    {
        try
        {
            await app.CallAsync(function, context);
        }
        catch (Exception e)
        {
            // The SDK logs how a function failed. Anything else comes from the host itself.
            if (e is not (FunctionInvocationException or FunctionTimeoutException or OperationCanceledException))
            {
                logger.CallFailed(e, function.Name);
            }

            if (!context.Response.HasStarted)
            {
                var (status, detail) = Explain(e);
                context.Response.Clear();
                await ProblemAsync(context, status, detail);
            }
        }
    }

    private static (int Status, string Detail) Explain(Exception failure) =>
        failure switch
        {
            FunctionTimeoutException e => (StatusCodes.Status503ServiceUnavailable, $"The app gave no answer within {e.Timeout}. Try again."),
            { InnerException: Microsoft.AspNetCore.Http.BadHttpRequestException bad } => (bad.StatusCode, bad.Message),
            _ => (StatusCodes.Status503ServiceUnavailable, "The worker stopped before it answered. Try again."),
        };
}
