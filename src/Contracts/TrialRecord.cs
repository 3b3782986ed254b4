namespace SpikyFunctions.Contracts;

/// <summary>One line of trials.jsonl: a stretch of noise, searched alone or with a signal at each signal-to-noise ratio.</summary>
internal sealed record TrialRecord(long Index, double M1, double M2, TrialRun[] Runs)
{
    // These three describe the signal, where there is one. Its orientation is the seed's at this index.
    public double? Spin { get; init; }

    public double? Kappa { get; init; }

    public double? Weight { get; init; }

    // With two spins each binary has trials of its own, so these three and the first spin are given for noise alone too.
    public double? Spin2 { get; init; }

    public double? Kappa2 { get; init; }

    public double? Phi12 { get; init; }
}

/// <summary>The signal-to-noise ratio that each step reached, with a signal of ratio <paramref name="Snr"/>; 0 for none.</summary>
internal sealed record TrialRun(double Snr, double Chirp, double Oscillation, double[] Spikes)
{
    public double? Refined { get; init; }

    public double? Bcv { get; init; }

    /// <summary>That of each other rival family, by its name.</summary>
    public IReadOnlyDictionary<string, double>? Rivals { get; init; }
}
