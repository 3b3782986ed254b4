namespace SpikyFunctions.Contracts;

/// <summary>A sweep as checked, with every default filled in. Its JSON is a valid spec.</summary>
internal sealed record SweepSpec
{
    public required string Name { get; init; }

    public required IReadOnlyList<BinaryGroup> Binaries { get; init; }

    public required long Orientations { get; init; }

    public required ulong Seed { get; init; }

    public required SignalSpec Signal { get; init; }

    public required NoiseSpec Noise { get; init; }

    public required SearchSpec Search { get; init; }

    public required int ConfigurationsPerMessage { get; init; }
}

/// <summary>Every combination of these values, κ varying fastest.</summary>
internal sealed record BinaryGroup(double[] M1, double[] M2, double[] Spin, double[] Kappa);

internal sealed record SignalSpec(string Phasing, bool Thomas)
{
    public const string Newtonian = "newtonian";
    public const string TwoPN = "2pn";
}

internal sealed record NoiseSpec(string Curve, double FLow);

internal sealed record SearchSpec(bool Amplitude, bool Refine, double SpikeThreshold);

/// <summary>A spec as it is kept while its sweep runs.</summary>
internal sealed record StoredSpec(int FormatVersion, SweepSpec Spec);
