using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace SpikyFunctions.StackTests;

/// <summary>An HTTP server of the test's own, on a free port of 127.0.0.1.</summary>
internal sealed class Listener(WebApplication server) : IAsyncDisposable
{
    public Uri Address => new(server.Urls.Single());

    public static async Task<Listener> StartAsync(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        var server = builder.Build();
        server.Run(answer);
        await server.StartAsync();
        return new Listener(server);
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
