using System.Reflection;
using Azure.Core;
using Azure.Core.Pipeline;
using DurableTask.AzureStorage;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Extensions.DependencyInjection;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>The settings of Durable Functions that host.json cannot reach. They must be changed before the extension is loaded.</summary>
internal static class DurableSettings
{
    public static AzureStorageOrchestrationServiceSettings Of(IServiceProvider services)
    {
        // Asking for a client has the factory make the settings, with which the extension later makes the host's own service.
        var factory = services.GetServices<IDurabilityProviderFactory>().Single(factory => factory.Name == "AzureStorage");
        factory.GetDurabilityProvider(new DurableClientAttribute());
        return factory.GetType().GetField("defaultSettings", BindingFlags.Instance | BindingFlags.NonPublic)?.GetValue(factory)
                as AzureStorageOrchestrationServiceSettings
            ?? throw new LocalHostException("The local host cannot reach the settings of this version of the Durable extension.");
    }

    /// <summary>The extension makes its storage clients without the host's default options, so it must be given their policy.</summary>
    public static void AddQueuePolicy(this AzureStorageOrchestrationServiceSettings settings, HttpPipelinePolicy policy, string connection)
    {
        var clients = settings.StorageAccountClientProvider!;
        var options = clients.Queue.CreateOptions();
        options.AddPolicy(policy, HttpPipelinePosition.PerCall);
        settings.StorageAccountClientProvider = new(
            clients.Blob,
            StorageServiceClientProvider.ForQueue(connection, options),
            clients.Table
        );
    }
}
