namespace SpikyFunctions.Contracts;

/// <summary>manifest.json: what was asked, what was done, and when.</summary>
internal sealed record Manifest
{
    public required int FormatVersion { get; init; }

    public required string ProductVersion { get; init; }

    /// <summary>The sweep's id, where it ran in the Functions app.</summary>
    public string? Id { get; init; }

    /// <summary>A hash of all in the spec that shapes the results.</summary>
    public required string Fingerprint { get; init; }

    public required SweepState State { get; init; }

    public required long Total { get; init; }

    public required long Completed { get; init; }

    public required long Failed { get; init; }

    /// <summary>The configurations and rows that were left out, since they cannot be searched; null for none.</summary>
    public long? Skipped { get; init; }

    /// <summary>The first thousand failures.</summary>
    public required IReadOnlyList<FailureReport> Failures { get; init; }

    public required DateTimeOffset StartedAt { get; init; }

    public required DateTimeOffset FinishedAt { get; init; }

    public required IReadOnlyList<string> Files { get; init; }

    public required SweepSpec Spec { get; init; }

    /// <summary>The grids that each mass pair was searched on, for the first ten thousand.</summary>
    public required IReadOnlyList<GridsRecord> Grids { get; init; }

    /// <summary>All that was assumed or warned of. The first release's manifests lack it.</summary>
    public IReadOnlyList<string> Notices { get => field ?? []; init; }

    /// <summary>The failures in one sentence; null where there are none.</summary>
    public string? FailureSummary() =>
        Failures is [var first, ..] ? $"{Failed} of {Total} configurations failed. The first: {first.Reason}" : null;
}

/// <summary><paramref name="Count"/> configurations, from orientation <paramref name="Index"/> of this binary on.</summary>
internal sealed record FailureReport(BinaryRecord Binary, long Index, int Count, string Reason);

internal sealed record GridsRecord(
    double M1,
    double M2,
    double FLow,
    double FHigh,
    string Quadrature,
    int QuadraturePoints,
    IReadOnlyDictionary<string, AxisRecord> Axes
);

/// <summary>Values evenly spaced in this power of the parameter (0: its logarithm), both ends included.</summary>
internal sealed record AxisRecord(double Min, double Max, int Count, double Exponent);

/// <summary>The manifest.json of <c>spiky reproduce</c>. Each of its sweeps has a directory with a manifest of its own.</summary>
internal sealed record ReproductionManifest(int FormatVersion, string ProductVersion, string Fingerprint, IReadOnlyList<string> Sweeps);
