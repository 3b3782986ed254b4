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
}

internal sealed record BinaryRecord(double M1, double M2, double Spin, double Kappa);

internal sealed record OrientationRecord(double CosTheta, double Phi, double CosThetaJ, double PhiJ, double Alpha);

internal sealed record ChirpRecord(
    double FF,
    double ChirpMass,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? TotalMass,
    double Tc
)
{
    public AmplitudeRecord? Amplitude { get; init; }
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
}
