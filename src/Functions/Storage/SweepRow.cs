using Azure;
using Azure.Data.Tables;
using SpikyFunctions.Sweeps.Results;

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

    /// <summary>Its name, or what it is of. The first releases' rows lack it, until <see cref="OldSweeps"/> has filled it in.</summary>
    public string? Title { get; init; }

    /// <summary>The names of the files that it has read, each on a line.</summary>
    public string FileNames { get; init; } = "";

    public SweepState State { get; init; }

    public long Total { get; init; }

    public long Completed { get; init; }

    public long Failed { get; init; }

    public long Skipped { get; init; }

    /// <inheritdoc cref="SweepStatus.Searched"/>
    public long? Searched { get; init; }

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

    public bool HasManifest() => Files.Contains(ResultFiles.Manifest, StringComparison.Ordinal);

    /// <summary>A property of a row holds 32,000 characters, which leaves room for a hundred names.</summary>
    public SweepRow DescribedBy(SweepSpec spec) =>
        this with { Title = SweepTitles.Short(spec), FileNames = string.Join('\n', SweepTitles.FilesOf(spec).Take(100)) };

    public SweepStatus ToStatus() =>
        new(RowKey, Name, State, Total, Completed, Failed, Files.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            Detail = Detail,
            CreatedAt = CreatedAt,
            Skipped = Skipped,
            Searched = Searched,
            CancelRequested = CancelRequested,
            Title = Title,
            FileNames = FileNames.Split('\n', StringSplitOptions.RemoveEmptyEntries),
        };
}
