using Azure;
using Azure.Data.Tables;
using DurableTask.AzureStorage;
using Microsoft.Extensions.Configuration;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>
/// Durable Functions divides orchestrations among partitions. Each is a queue, and is served by the host that holds its lease, a
/// row in a table.
/// </summary>
/// <remarks>
/// The number that a host is given says only where it sends messages. It serves any partition that the table lists. So the number
/// may differ from one stack to the next, and no message of a running orchestration is left behind.
/// </remarks>
internal static class Partitions
{
    /// <summary>How many there are for several hosts, as on Azure.</summary>
    public const int Shared = 4;

    /// <summary>Gives a host a name of its own, and times that suit one machine. host.json has no setting for most of these.</summary>
    public static void Join(AzureStorageOrchestrationServiceSettings settings, string name)
    {
        settings.WorkerId = name;

        // A host must miss eight renewals in a row to lose its leases.
        settings.LeaseAcquireInterval = TimeSpan.FromSeconds(1);
        settings.LeaseInterval = TimeSpan.FromSeconds(8);

        // A dead host's messages come back after this time. A live one extends it every five seconds while an activity runs.
        settings.ControlQueueVisibilityTimeout = settings.WorkItemQueueVisibilityTimeout = TimeSpan.FromSeconds(10);
    }

    /// <summary>Frees every lease, while no host runs. Hosts of other names would have to wait up to a minute for them to expire.</summary>
    public static async Task ReleaseAsync(string connectionString, string appDirectory, CancellationToken cancellation)
    {
        var hostJson = new ConfigurationBuilder().AddJsonFile(Path.Combine(appDirectory, "host.json")).Build();
        var leases = new TableClient(connectionString, $"{hostJson["extensions:durableTask:hubName"]}Partitions");
        try
        {
            await foreach (var lease in leases.QueryAsync<TableEntity>(cancellationToken: cancellation))
            {
                await leases.UpsertEntityAsync(new TableEntity(lease.PartitionKey, lease.RowKey), TableUpdateMode.Replace, cancellation);
            }
        }
        catch (RequestFailedException e) when (e.Status == 404)
        {
            // No host has run yet.
        }
    }
}
