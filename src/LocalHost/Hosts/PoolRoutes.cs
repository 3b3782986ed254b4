using System.Net.Http.Json;
using Microsoft.AspNetCore.Http;
using SpikyFunctions.LocalHost.Http;
using SpikyFunctions.LocalHost.Jobs;

namespace SpikyFunctions.LocalHost.Hosts;

/// <summary>One host of a stack. Its functions are null if it does not answer, as while it starts.</summary>
internal sealed record HostStatus(int Number, int ProcessId, bool IsDraining, IReadOnlyList<Tally>? Functions);

/// <summary>The one address of several hosts. It lists and adds hosts, and passes every other request on to them in turn.</summary>
internal sealed class PoolRoutes(HostPool pool)
{
    public const string HostsRoute = "/admin/hosts";

    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(30) };

    private uint turn;

    public async Task ServeAsync(HttpContext context)
    {
        var request = context.Request;
        if (request.Path != HostsRoute)
        {
            await Balancer.ForwardAsync(context, NextInTurn());
        }
        else if (HttpMethods.IsGet(request.Method))
        {
            await context.Response.WriteAsJsonAsync(await Task.WhenAll(pool.Hosts.Select(StatusOfAsync)));
        }
        else if (HttpMethods.IsPost(request.Method))
        {
            await AddAsync(context);
        }
        else
        {
            context.Response.Headers.Allow = "GET, POST";
            await context.ProblemAsync(StatusCodes.Status405MethodNotAllowed, $"{request.Method} is not allowed here; give GET, POST.");
        }
    }

    /// <summary>A host that drains still answers, but is asked last.</summary>
    private Uri[] NextInTurn()
    {
        var ready = pool.Hosts.FindAll(host => host.Address is not null);
        var first = (int)(Interlocked.Increment(ref turn) % Math.Max(ready.Count, 1));
        return [.. ready.Skip(first).Concat(ready.Take(first)).OrderBy(host => host.IsDraining).Select(host => host.Address!)];
    }

    private async Task AddAsync(HttpContext context)
    {
        try
        {
            var host = await pool.AddAsync(CancellationToken.None);
            context.Response.StatusCode = StatusCodes.Status201Created;
            await context.Response.WriteAsJsonAsync(await StatusOfAsync(host));
        }
        catch (LocalHostException e)
        {
            await context.ProblemAsync(e.IsBadInput ? StatusCodes.Status409Conflict : StatusCodes.Status503ServiceUnavailable, e.Message);
        }
    }

    private static async Task<HostStatus> StatusOfAsync(HostProcess host)
    {
        var status = new HostStatus(host.Number, host.Id, host.IsDraining, Functions: null);
        try
        {
            return host.Address is { } address
                ? status with { Functions = await Client.GetFromJsonAsync<Tally[]>(new Uri(address, SharedHost.TalliesRoute)) }
                : status;
        }
        catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException)
        {
            return status;
        }
    }
}
