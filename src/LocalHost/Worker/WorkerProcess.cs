using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Worker.Protocol;

namespace SpikyFunctions.LocalHost.Worker;

/// <summary>All that is needed to start the app's worker.</summary>
internal sealed record WorkerLaunch(
    string AppDirectory,
    IReadOnlyDictionary<string, string> Settings,
    WorkerService Service,
    Uri ServiceAddress,
    string PidFile,
    ILoggerProvider Log
);

/// <summary>The built Functions app, running as its own process with all its functions loaded.</summary>
internal sealed class WorkerProcess(ChildProcess process, WorkerChannel channel, IReadOnlyList<FunctionMetadata> functions, string pidFile)
    : IAsyncDisposable
{
    // The user's own cloud settings must not reach a local run.
    private static readonly string[] CloudPrefixes =
    [
        "AzureWebJobs",
        "AzureFunctions",
        "AZURE_",
        "APPLICATIONINSIGHTS_",
        "APPINSIGHTS_",
        "OTEL_",
        "WEBSITE_",
    ];

    public WorkerChannel Channel => channel;

    public IReadOnlyList<FunctionMetadata> Functions => functions;

    public Task Exited => process.Exited;

    public static async Task<WorkerProcess> StartAsync(WorkerLaunch launch, CancellationToken cancellation)
    {
        var channel = launch.Service.Expected = new WorkerChannel(launch.Log);
        var process = new ChildProcess(StartInfo(launch, channel.WorkerId), launch.Log.CreateLogger("Spiky.Worker"));
        _ = process.Exited.ContinueWith(_ => channel.Close(), TaskScheduler.Default);
        try
        {
            await File.WriteAllTextAsync(launch.PidFile, $"{process.Id}", cancellation);
            var functions = await channel.LoadAppAsync(launch.AppDirectory, cancellation).WaitAsync(TimeSpan.FromMinutes(1), cancellation);
            return new WorkerProcess(process, channel, functions, launch.PidFile);
        }
        catch (Exception e)
        {
            await process.DisposeAsync();
            cancellation.ThrowIfCancellationRequested();
            throw new LocalHostException(
                $"The Functions app does not start: {(e is ChannelClosedException ? process.LastWords : e.Message)}"
            );
        }
    }

    public void Kill() => process.Kill();

    /// <summary>The worker keeps no state, so it is simply ended.</summary>
    public async ValueTask DisposeAsync()
    {
        var id = process.Id;
        await process.DisposeAsync();
        PidFile.Remove(pidFile, id);
    }

    private static ProcessStartInfo StartInfo(WorkerLaunch launch, string workerId)
    {
        var config = JsonNode.Parse(File.ReadAllText(Path.Combine(launch.AppDirectory, "worker.config.json")))!;
        var start = new ProcessStartInfo(
            ChildProcess.Dotnet,
            [
                Path.Combine(launch.AppDirectory, (string)config["description"]!["defaultWorkerPath"]!),
                "--functions-uri",
                launch.ServiceAddress.AbsoluteUri,
                "--functions-worker-id",
                workerId,
                "--functions-request-id",
                workerId,
                "--functions-grpc-max-message-length",
                $"{int.MaxValue}",
            ]
        )
        {
            WorkingDirectory = launch.AppDirectory,
        };
        foreach (
            var name in start
                .Environment.Keys.Where(name => CloudPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
                .ToList()
        )
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in launch.Settings.Concat(LocalTelemetry.Settings()))
        {
            start.Environment[name] = value;
        }

        start.Environment["FUNCTIONS_APPLICATION_DIRECTORY"] = launch.AppDirectory;
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        start.Environment["DOTNET_hostBuilder__reloadConfigOnChange"] = "false";
        return start;
    }
}
