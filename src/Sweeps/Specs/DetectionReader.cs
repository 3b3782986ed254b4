using SpikyFunctions.Contracts;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>detection</c>.</summary>
internal static class DetectionReader
{
    private static readonly double[] UsualRatios = [3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30];

    public static DetectionSpec? Read(SpecNode node)
    {
        var detection = node.Object("trials", "injections", "snr", "falseAlarmProbability");
        var (trials, probability) = (
            detection["trials"].Count(1, Limits.Trials) ?? 2000,
            detection["falseAlarmProbability"].OptionalNumber(new(1e-9, 0.5)) ?? 0.01
        );
        if (trials * probability + 1e-9 < Limits.FewestFalseAlarms)
        {
            var needed = Math.Ceiling(Limits.FewestFalseAlarms / probability - 1e-6);
            throw InputException.Of(
                detection["falseAlarmProbability"].Path,
                $"{probability}",
                $"is too small for {trials} trials, since a threshold needs {Limits.FewestFalseAlarms} of them above it",
                $"at least {Limits.FewestFalseAlarms}/trials"
                    + (needed <= Limits.Trials ? $", or {needed} trials" : $"; trials may go up to {Limits.Trials}")
            );
        }

        var snr =
            !detection["snr"].IsGiven ? UsualRatios
            : detection["snr"].Numbers(new(0.1, 1000)).Distinct().Order().ToArray() is { Length: <= 50 } given ? given
            : throw detection["snr"].Refuse("at most 50 signal-to-noise ratios");
        return node.IsGiven ? new DetectionSpec(trials, detection["injections"].Count(1, Limits.Trials) ?? 200, snr, probability) : null;
    }
}
