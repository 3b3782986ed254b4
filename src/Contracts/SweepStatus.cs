using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

[JsonConverter(typeof(JsonStringEnumConverter<SweepState>))]
internal enum SweepState
{
    [JsonStringEnumMemberName("queued")]
    Queued,

    [JsonStringEnumMemberName("running")]
    Running,

    [JsonStringEnumMemberName("completed")]
    Completed,

    [JsonStringEnumMemberName("failed")]
    Failed,

    [JsonStringEnumMemberName("cancelled")]
    Cancelled,
}

/// <summary>How far a sweep has come. Counts are of configurations.</summary>
internal sealed record SweepStatus(
    string Id,
    string Name,
    SweepState State,
    long Total,
    long Completed,
    long Failed,
    IReadOnlyList<string> Files
)
{
    /// <summary>Why the sweep is waiting, or why it failed.</summary>
    public string? Detail { get; init; }

    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>The rows and configurations that were left out. Those that only a search reveals are counted at the end.</summary>
    public long Skipped { get; init; }

    /// <summary>The completed ones that were not skipped; null until the end, and for a build.</summary>
    public long? Searched { get; init; }

    public bool CancelRequested { get; init; }

    /// <summary>Its name, or for a sweep without one what it is of.</summary>
    public string? Title { get; init; }

    /// <summary>The names of the first hundred files that it has read.</summary>
    public IReadOnlyList<string>? FileNames { get; init; }

    [JsonIgnore]
    public bool HasEnded => State is not (SweepState.Queued or SweepState.Running);
}

/// <summary>Some sweeps, newest first. <paramref name="Next"/> is the <c>after</c> parameter of the next page, if there is one.</summary>
internal sealed record SweepPage(IReadOnlyList<SweepStatus> Sweeps, string? Next);

/// <summary>An RFC 9457 problem document.</summary>
internal sealed record Problem(string Title, int Status, string Detail)
{
    public string Type { get; init; } = "about:blank";

    public string? Field { get; init; }

    public string? Value { get; init; }

    public string? Allowed { get; init; }
}
