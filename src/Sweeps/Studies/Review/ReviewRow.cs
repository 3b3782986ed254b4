using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>A row of review.csv: the verdict on one bank, for one set of injections or for all.</summary>
/// <param name="Bank">The bank.</param>
/// <param name="Set">The set's name.</param>
/// <param name="Coverage">What the bank keeps of it.</param>
/// <param name="Baseline">What the first bank keeps of it; null for that bank itself.</param>
internal sealed record ReviewRow(BankTally Bank, string Set, Coverage Coverage, Coverage? Baseline)
{
    /// <summary>Scripts rely on the columns: add at the end, and rename nothing.</summary>
    public static Column<ReviewRow>[] Columns { get; } =
    [
        Column.OfText<ReviewRow>("bank", row => row.Bank.Name),
        Column.OfText<ReviewRow>("set", row => row.Set),
        new("injections", row => row.Coverage.Injections),
        new("skipped", row => row.Skipped),
        new("under_097", row => row.Coverage.Own.Under.Value),
        new("ff_min", row => row.Coverage.Lowest),
        new("ff_mean", row => row.Coverage.Own.FF.Value),
        new("effective_ff", row => row.Coverage.EffectiveFF),
        new("recovery", row => row.Coverage.Own.Recovery.Value),
        new("missed", row => row.Coverage.Missed),
        new("failed", row => row.Failed),
        new("m1", row => row.Point?.M1),
        new("m2", row => row.Point?.M2),
        new("effective_injections", row => row.Coverage.Own.Recovery.EffectiveCount),
        new("under_097_error", row => row.Coverage.Own.Under.Error),
        new("ff_mean_error", row => row.Coverage.Own.FF.Error),
        new("effective_ff_error", row => row.Coverage.EffectiveFFError),
        new("recovery_error", row => row.Coverage.Own.Recovery.Error),
    ];

    /// <summary>Those that follow where there are several banks: each bank's figures less the first one's.</summary>
    public static Column<ReviewRow>[] Differences { get; } =
    [
        new("under_097_difference", row => row.Gain?.Under.Value),
        new("under_097_difference_error", row => row.Gain?.Under.Error),
        new("ff_mean_difference", row => row.Gain?.FF.Value),
        new("ff_mean_difference_error", row => row.Gain?.FF.Error),
        new("effective_ff_difference", row => row.EffectiveGain?.Value),
        new("effective_ff_difference_error", row => row.EffectiveGain?.Error),
        new("recovery_difference", row => row.Gain?.Recovery.Value),
        new("recovery_difference_error", row => row.Gain?.Recovery.Error),
    ];

    public long Skipped { get; init; }

    public long Failed { get; init; }

    /// <summary>The masses of a set that has only one pair of them.</summary>
    public MassPoint? Point { get; init; }

    public Coverage.Means? Gain => Baseline is null ? null : Coverage.Gain;

    public (double Value, double Error)? EffectiveGain => Baseline is { } first ? Coverage.EffectiveGainOver(first) : null;
}
