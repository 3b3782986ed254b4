using System.Globalization;

namespace SpikyFunctions.Functions;

/// <summary>Every app setting that this app reads.</summary>
internal sealed class AppSettings(Func<string, string?> read)
{
    /// <summary>The storage account's connection string. Without it, the app signs in with an identity.</summary>
    public string? ConnectionString { get; } = Text(read, "AzureWebJobsStorage");

    public Uri? BlobService { get; } = Service(read, "blob");

    public Uri? QueueService { get; } = Service(read, "queue");

    public Uri? TableService { get; } = Service(read, "table");

    public bool UsesManagedIdentity { get; } =
        "managedidentity".Equals(read("AzureWebJobsStorage__credential"), StringComparison.OrdinalIgnoreCase);

    /// <summary>The client id of a user-assigned identity.</summary>
    public string? ClientId { get; } = Text(read, "AzureWebJobsStorage__clientId");

    /// <summary>The most messages that one sweep keeps in the queue. Azurite needs it shallow; on Azure, depth drives scale-out.</summary>
    public int QueueWindow { get; } = Count(read, "SPIKY_QUEUE_WINDOW") ?? 250;

    /// <summary>How long a sweep may stand still before its messages count as lost; after twice that, so does its orchestration.</summary>
    public TimeSpan Patience { get; } = TimeSpan.FromSeconds(Count(read, "SPIKY_PATIENCE_SECONDS") ?? 300);

    /// <summary>
    /// How long one invocation goes on summarising parts. Azure gives ten minutes' notice before it takes an instance away.
    /// </summary>
    public TimeSpan SummaryTimeLimit { get; } = TimeSpan.FromSeconds(Count(read, "SPIKY_STINT_SECONDS") ?? 90);

    /// <summary>How many messages one instance computes at once.</summary>
    public int Threads { get; } = Count(read, "SPIKY_THREADS") ?? Environment.ProcessorCount;

    /// <summary>The most megabytes that the worker's heap may take. Without it, .NET goes by the machine's memory.</summary>
    public int? MemoryMegabytes { get; } = Count(read, "SPIKY_MEMORY_MB");

    /// <summary>Where logs go. Without it, no telemetry is set up at all.</summary>
    public string? ApplicationInsights { get; } = Text(read, "APPLICATIONINSIGHTS_CONNECTION_STRING");

    private static string? Text(Func<string, string?> read, string name) => read(name) is { Length: > 0 } value ? value : null;

    private static Uri? Service(Func<string, string?> read, string service) =>
        Text(read, $"AzureWebJobsStorage__{service}ServiceUri") is { } uri ? new Uri(uri)
        : Text(read, "AzureWebJobsStorage__accountName") is { } account ? new Uri($"https://{account}.{service}.core.windows.net")
        : null;

    private static int? Count(Func<string, string?> read, string name) =>
        Text(read, name) is not { } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value is > 0 and <= 1_000_000 ? value
        : throw new InvalidOperationException($"The app setting {name} is \"{text}\"; give a whole number from 1 to 1000000.");
}
