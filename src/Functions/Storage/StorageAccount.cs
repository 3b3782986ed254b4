using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace SpikyFunctions.Functions.Storage;

/// <summary>The containers, tables and queues of the app, reached as <c>AzureWebJobsStorage</c> says.</summary>
internal sealed class StorageAccount
{
    public const string QueueName = "configurations";
    public const string PartQueueName = "parts";

    private volatile bool created;

    public StorageAccount(AppSettings settings)
    {
        QueueServiceClient queues;
        TableServiceClient tables;
        if (settings.ConnectionString is { } connection)
        {
            (Blobs, queues, tables) = (new(connection), new(connection), new(connection));
        }
        else if (settings is { BlobService: { } blob, QueueService: { } queue, TableService: { } table })
        {
            var identity = Identity(settings);
            (Blobs, queues, tables) = (new(blob, identity), new(queue, identity), new(table, identity));
        }
        else
        {
            throw new InvalidOperationException(
                "Set AzureWebJobsStorage to a connection string, or AzureWebJobsStorage__accountName to use an identity."
            );
        }

        (Results, Inputs) = (Blobs.GetBlobContainerClient("sweeps"), Blobs.GetBlobContainerClient("inputs"));
        (Sweeps, Outcomes) = (tables.GetTableClient("sweeps"), tables.GetTableClient("outcomes"));
        (Queue, PartQueue) = (queues.GetQueueClient(QueueName), queues.GetQueueClient(PartQueueName));
    }

    public BlobServiceClient Blobs { get; }

    /// <summary>Result files, under each sweep's id.</summary>
    public BlobContainerClient Results { get; }

    /// <summary>What sweeps were launched with, under each one's id.</summary>
    public BlobContainerClient Inputs { get; }

    public TableClient Sweeps { get; }

    public TableClient Outcomes { get; }

    /// <summary>Messages are plain JSON, as <c>messageEncoding</c> in host.json expects.</summary>
    public QueueClient Queue { get; }

    /// <summary>Parts to be written have a queue of their own, so that they never wait behind searches.</summary>
    public QueueClient PartQueue { get; }

    /// <summary>What a sweep needs only until it completes. A container goes in one request, however much it holds.</summary>
    public BlobContainerClient WorkOf(string id) => Blobs.GetBlobContainerClient($"work-{id}");

    public async Task EnsureCreatedAsync()
    {
        if (!created)
        {
            await Task.WhenAll(
                Results.CreateIfNotExistsAsync(),
                Inputs.CreateIfNotExistsAsync(),
                Sweeps.CreateIfNotExistsAsync(),
                Outcomes.CreateIfNotExistsAsync(),
                Queue.CreateIfNotExistsAsync(),
                PartQueue.CreateIfNotExistsAsync()
            );
            created = true;
        }
    }

    private static TokenCredential Identity(AppSettings settings) =>
        settings.UsesManagedIdentity
            ? new ManagedIdentityCredential(
                settings.ClientId is { } id ? ManagedIdentityId.FromUserAssignedClientId(id) : ManagedIdentityId.SystemAssigned
            )
            : new DefaultAzureCredential();
}
