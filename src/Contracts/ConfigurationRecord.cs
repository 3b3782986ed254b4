using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>One line of results.jsonl: a configuration, and all that is needed to rebuild its template.</summary>
internal sealed record ConfigurationRecord
{
    /// <summary>The orientation's number.</summary>
    public required long Index { get; init; }

    public required BinaryRecord Binary { get; init; }

    public required OrientationRecord Orientation { get; init; }

    public required double Weight { get; init; }

    public required double PhaseCeiling { get; init; }

    public required ChirpRecord Chirp { get; init; }

    public required OscillationRecord Oscillation { get; init; }

    public required SpikeRecord[] Spikes { get; init; }

    public required double FF { get; init; }

    public required string[] Warnings { get; init; }

    /// <summary>The final FF of the grid search, where the steps above have been refined.</summary>
    public double? GridFF { get; init; }

    public BcvRecord? Bcv { get; init; }

    /// <summary>The frequency at which the orbit ends, in a model that follows it there.</summary>
    public double? FEnd { get; init; }

    /// <summary>How much the configuration counts, in a population that has weights.</summary>
    public double? PopulationWeight { get; init; }

    /// <summary>For each rival family but BCV, by its name: its <c>ff</c> and its template's parameters.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>>? Rivals { get; init; }

    /// <summary>The signal's signal-to-noise ratio at 1 Mpc.</summary>
    public double? Sigma { get; init; }

    /// <summary>The name of its set of injections, where there are several.</summary>
    public string? Set { get; init; }

    /// <summary>The name of the bank that was searched, where there are several.</summary>
    public string? Bank { get; init; }
}

internal sealed record BinaryRecord(double M1, double M2, double Spin, double Kappa)
{
    public double? Spin2 { get; init; }

    public double? Kappa2 { get; init; }

    public double? Phi12 { get; init; }

    /// <summary>Its own reference frequency, where it is not the sweep's.</summary>
    public double? FRef { get; init; }

    // These three are null for 0.
    public double? Lambda1 { get; init; }

    public double? Lambda2 { get; init; }

    public double? Eccentricity { get; init; }

    /// <summary>Its own waveform model, where the sweep has none for all.</summary>
    public string? Model { get; init; }
}

/// <summary>Stands in a batch for a configuration that cannot be searched. It is told from a record by its first field.</summary>
internal sealed record SkippedRecord(string Skipped, long Index)
{
    /// <inheritdoc cref="ConfigurationRecord.Set"/>
    public string? Set { get; init; }

    public static bool Matches(ReadOnlySpan<byte> line) => line.StartsWith("{\"skipped\":"u8);
}

internal sealed record OrientationRecord(double CosTheta, double Phi, double CosThetaJ, double PhiJ, double Alpha)
{
    /// <summary>Only named models have one.</summary>
    public double? OrbitalPhase { get; init; }
}

internal sealed record ChirpRecord(
    double FF,
    double ChirpMass,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? TotalMass,
    double Tc
)
{
    public AmplitudeRecord? Amplitude { get; init; }

    // These four describe a chirp with aligned spins.
    public double? M1 { get; init; }

    public double? M2 { get; init; }

    public double? Spin1z { get; init; }

    public double? Spin2z { get; init; }

    /// <summary>Its row in the user's bank, from 0; −1 where no template was in the window.</summary>
    public int? Template { get; init; }
}

internal sealed record AmplitudeRecord(double B, double Delta);

internal sealed record OscillationRecord(double FF, double B, double C, double Delta);

internal sealed record SpikeRecord(double FF, double F0, double Sigma, int Epsilon);

internal sealed record BcvRecord(double FF, double Psi0, double Psi3, double T0, double Beta)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Psi2 { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double Psi4 { get; init; }

    // With a named model, these four are the template that the modulation acts on.
    public double? M1 { get; init; }

    public double? M2 { get; init; }

    public double? Spin1z { get; init; }

    public double? Spin2z { get; init; }
}
