using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>What is known of a sweep before it is launched. Times are estimates, for one core unless they say otherwise.</summary>
internal sealed record Forecast
{
    public required string Name { get; init; }

    /// <inheritdoc cref="Manifest.Fingerprint"/>
    public required string Fingerprint { get; init; }

    public required long Configurations { get; init; }

    /// <summary>Trials in noise, which a sweep's total counts too.</summary>
    public required long Trials { get; init; }

    public required int Binaries { get; init; }

    public required int MassPairs { get; init; }

    /// <summary>About how many a bank for the whole region needs; null where no region is to be covered.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Templates { get; init; }

    public required long Messages { get; init; }

    public required double CoreSeconds { get; init; }

    /// <summary>From the launch to the result files, with the queue, on all threads of one instance of the app.</summary>
    public required double WaitSeconds { get; init; }

    /// <summary>The time of the dearest configuration.</summary>
    public required double SlowestSeconds { get; init; }

    /// <summary>The memory of the largest search.</summary>
    public required double SearchBytes { get; init; }

    /// <summary>All that was assumed or warned of.</summary>
    public required IReadOnlyList<string> Notices { get; init; }

    public required SettingsInUse Uses { get; init; }
}

/// <summary>What a sweep's numbers rest on, in words, whether its spec says so or leaves it to a default.</summary>
internal sealed record SettingsInUse(string Noise, string Band, string Signals, string Templates);
