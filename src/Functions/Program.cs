using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SpikyFunctions.Functions;
using SpikyFunctions.Functions.Http;
using SpikyFunctions.Functions.Orchestration;
using SpikyFunctions.Functions.Publishing;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Functions.Work;

var settings = new AppSettings(Environment.GetEnvironmentVariable);

// Searches keep pool threads busy for seconds. The rest of the app must not wait for the pool to grow.
ThreadPool.SetMinThreads(settings.Threads + 8, 1);

// The host shares the instance. Under a limit garbage goes in time, and work that is too large fails alone, not with the instance.
if (settings.MemoryMegabytes is { } megabytes)
{
    AppContext.SetData("GCHeapHardLimit", (ulong)megabytes << 20);
    GC.RefreshMemoryLimit();
}

var builder = FunctionsApplication.CreateBuilder(args);
builder.UseWhen<ProblemMiddleware>(context =>
    context.FunctionDefinition.InputBindings.Values.Any(binding => binding.Type == "httpTrigger")
);
builder
    .Services.AddSingleton(settings)
    .AddSingleton<StorageAccount>()
    .AddSingleton<SweepCatalogue>()
    .AddSingleton<SpecStore>()
    .AddSingleton<BlockStore>()
    .AddSingleton<InputStore>()
    .AddSingleton<OutcomeStore>()
    .AddSingleton<ResultStore>()
    .AddSingleton<PartStore>()
    .AddSingleton<WorkQueue>()
    .AddSingleton<PartWork>()
    .AddSingleton<Publisher>()
    .AddSingleton<SweepControl>()
    .AddSingleton<OldSweeps>()
    .AddSingleton<RecentRows>()
    .AddSingleton<SearchSlots>();

// Logs relayed through the host lose their fields, so they go to Application Insights directly.
if (settings.ApplicationInsights is { } connection)
{
    builder
        .Services.AddOpenTelemetry()
        .UseFunctionsWorkerDefaults()
        .UseAzureMonitorExporter(options =>
        {
            options.ConnectionString = connection;

            // The exporter samples five traces a second, and by default drops the log entries of all others, errors included.
            options.EnableTraceBasedLogsSampler = false;
        });
}

await builder.Build().RunAsync();
