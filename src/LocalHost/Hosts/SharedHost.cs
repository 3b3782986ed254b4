using System.Text.Json;
using Microsoft.AspNetCore.Http;
using SpikyFunctions.LocalHost.Http;
using SpikyFunctions.LocalHost.Jobs;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Hosts;

/// <summary>The life of one of several hosts, in a process of its own. <see cref="HostProcess"/> is the stack's side of it.</summary>
internal static class SharedHost
{
    /// <summary>Where a host lists the <see cref="Tally"/> of each function.</summary>
    public const string TalliesRoute = "/admin/functions";

    /// <summary>Runs until the host has drained, or the stack has ended.</summary>
    /// <param name="drain">Asks the host to hand its work over to the others.</param>
    public static async Task RunAsync(CancellationToken drain)
    {
        var (orders, dismissed) = (HostOrders.FromEnvironment(), EndOfInput());
        try
        {
            await ServeAsync(orders, drain, dismissed);
        }
        catch (OperationCanceledException) when (dismissed.IsCancellationRequested)
        {
            // The stack has ended before the host had started or drained.
        }
        catch (LocalHostException e)
        {
            Report(new(Fault: e.Message));
            throw;
        }
        finally
        {
            PidFile.Remove(orders.HostPid, Environment.ProcessId);
        }
    }

    private static async Task ServeAsync(HostOrders orders, CancellationToken drain, CancellationToken dismissed)
    {
        var share = new Share($"host-{orders.Number}", orders.Threads, new Intake(dismissed));
        using var log = new HostLog(Console.Error, share.Name);
        await using var front = await HttpFront.StartOnAnyPortAsync();
        var launch = new WorkerLaunch(orders.AppDirectory, orders.Settings, front.Workers, front.WorkerAddress, orders.WorkerPid, log);
        await using var worker = new WorkerSupervisor(launch, notice => Report(new(Notice: notice)), dismissed);
        await using var app = await RunningApp.PrepareAsync(worker, launch, share, mostInstances: null);
        await app.StartAsync(dismissed);
        var routes = new AppRoutes(app, log.CreateLogger("Spiky.Host"));
        front.App = context =>
            context.Request.Path == TalliesRoute ? context.Response.WriteAsJsonAsync(app.Tallies) : routes.ServeAsync(context);
        Report(new(Address: front.Address));

        await await Task.WhenAny(worker.Failed, Task.Delay(Timeout.Infinite, dismissed), DrainAsync(), BreakAsync());

        async Task BreakAsync()
        {
            await app.Broken;
            throw new LocalHostException("One of its queue listeners has failed.");
        }

        async Task DrainAsync()
        {
            await Task.Delay(Timeout.Infinite, drain).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Report(new(IsDraining: true));
            await app.HandOverAsync(share.Intake, dismissed);
        }
    }

    private static void Report(HostReport report) => Console.Out.WriteLine(JsonSerializer.Serialize(report));

    /// <summary>Standard input closes when the stack stops, or is killed.</summary>
    private static CancellationToken EndOfInput()
    {
        var ended = new CancellationTokenSource();
        new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            ended.Cancel();
        })
        {
            IsBackground = true,
        }.Start();
        return ended.Token;
    }
}
