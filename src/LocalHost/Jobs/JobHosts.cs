using System.Globalization;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Azure.WebJobs.Host.Timers;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Worker;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>Sets up the WebJobs SDK from the app's host.json, to fire functions in one worker.</summary>
internal sealed class JobHosts(WorkerLaunch launch, Dispatcher dispatcher, BackgroundFaults faults)
{
    /// <param name="functions">The functions that it fires.</param>
    /// <param name="tuning">Where its extensions differ from host.json.</param>
    /// <param name="extend">Adds to the queue extension.</param>
    public IHostBuilder For(IReadOnlyList<AppFunction> functions, Dictionary<string, string> tuning, Action<IWebJobsBuilder>? extend = null)
    {
        var values = ConfigurationOf(functions, tuning);
        var timeout = TimeoutOf(values);
        return new HostBuilder()
            .ConfigureWebJobs(builder =>
            {
                builder.AddAzureStorageQueues();
                extend?.Invoke(builder);
            })
            .ConfigureAppConfiguration(configuration =>
            {
                configuration.Sources.Clear();
                configuration.AddInMemoryCollection(values);
            })
            .ConfigureLogging(logging => logging.AddProvider(launch.Log).SetMinimumLevel(LogLevel.Warning))
            .ConfigureServices(services =>
                services
                    .AddSingleton<ITypeLocator>(new TriggerStubs(functions, dispatcher.RunAsync))
                    .Configure<JobHostFunctionTimeoutOptions>(options =>
                        (options.Timeout, options.GracePeriod, options.ThrowOnTimeout) = (timeout, Dispatcher.TimeToGiveWay, true)
                    )
                    .AddSingleton<IWebJobsExceptionHandler>(faults)
                    .AddSingleton<IHostLifetime, OwnedLifetime>()
            );
    }

    /// <summary>Stops a host's listeners as Azure does before it takes an instance away. It ends when their invocations have.</summary>
    public static Task DrainAsync(IHost jobs) =>
        Task.Run(() => jobs.Services.GetRequiredService<IDrainModeManager>().EnableDrainModeAsync(CancellationToken.None));

    /// <summary>The <c>functionTimeout</c> of host.json, unless it is overridden by the setting that does so on Azure.</summary>
    private static TimeSpan TimeoutOf(Dictionary<string, string?> values)
    {
        const string Setting = "AzureFunctionsJobHost__functionTimeout";
        var text = Environment.GetEnvironmentVariable(Setting) ?? values["AzureWebJobs:functionTimeout"];
        return TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var timeout) && timeout.TotalDays is > 0 and <= 24
            ? timeout
            : throw new LocalHostException($"{Setting} is \"{text}\"; give a time of up to 24 days, such as 04:00:00.");
    }

    private Dictionary<string, string?> ConfigurationOf(IReadOnlyList<AppFunction> functions, Dictionary<string, string> tuning)
    {
        var hostJson = new ConfigurationBuilder().AddJsonFile(Path.Combine(launch.AppDirectory, "host.json")).Build();
        var values = hostJson
            .AsEnumerable()
            .ToDictionary(pair => $"AzureWebJobs:{pair.Key}", pair => pair.Value, StringComparer.OrdinalIgnoreCase);
        var tuned = tuning.Select(pair => KeyValuePair.Create($"AzureWebJobs:extensions:{pair.Key}", pair.Value));
        foreach (var (name, value) in tuned.Concat(launch.Settings))
        {
            values[name] = value;
        }

        // As on Azure, the setting AzureWebJobs.NAME.Disabled stops a function's trigger.
        foreach (var setting in functions.Select(function => $"AzureWebJobs.{function.Name}.Disabled"))
        {
            values[setting] = Environment.GetEnvironmentVariable(setting);
        }

        return values;
    }
}
