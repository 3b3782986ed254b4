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
