using Azure;
using Azure.Data.Tables;

namespace SpikyFunctions.Functions.Storage;

/// <summary>A sweep's row in the catalogue.</summary>
internal sealed record SweepRow : ITableEntity
{
    public const string Partition = "sweep";

    public string PartitionKey { get; set; } = Partition;

    /// <summary>The sweep's id.</summary>
    public string RowKey { get; set; } = "";

    public DateTimeOffset? Timestamp { get; set; }

    public ETag ETag { get; set; }

    public int FormatVersion { get; init; } = Formats.Sweep;

    public string Name { get; init; } = "";

    public SweepState State { get; init; }

    public long Total { get; init; }

    public long Completed { get; init; }

    public long Failed { get; init; }

    public string? Detail { get; init; }

    /// <summary>The names of the result files, with spaces between them.</summary>
    public string Files { get; init; } = "";

    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>How often the sweep has been retried. Failures count only in their own round.</summary>
    public int Round { get; init; }

    /// <summary>The one orchestration that may advance the sweep. Any other ends when it sees this.</summary>
    public string Owner { get; init; } = "";

    /// <summary>When the owner last showed that it is alive.</summary>
    public DateTimeOffset HeartbeatAt { get; init; }

    public bool CancelRequested { get; init; }

    /// <summary>Every part before this one has been put on the queue of parts in this round.</summary>
    public long PartsSent { get; init; }

    /// <summary>The complete result files are in place, and only tidying remains.</summary>
    public bool Published { get; init; }

    /// <summary>The hash of the launch's <c>Idempotency-Key</c>.</summary>
    public string? KeyHash { get; init; }

    public bool IsActive() => State is SweepState.Queued or SweepState.Running;

    public bool IsOwnedBy(string orchestration) => IsActive() && Owner == orchestration;

    public SweepStatus ToStatus() =>
        new(RowKey, Name, State, Total, Completed, Failed, Files.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Detail = Detail,
            CreatedAt = CreatedAt,
        };
}
