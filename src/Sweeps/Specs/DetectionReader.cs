using System.Text.Json;
using SpikyFunctions.Sweeps.Studies.Detection;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>detection</c>.</summary>
internal static class DetectionReader
{
    private static readonly double[] UsualRatios = [3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30];

    public static DetectionSpec? Read(SpecNode node, bool isPopulation)
    {
        var detection = node.Object(
            "trials", "injections", "snr", "falseAlarmProbability", "ladders", "searches", "precision", "sharedThresholds", "verdict"
        );
        var wanted = detection["falseAlarmProbability"];
        double[] probabilities =
            !wanted.IsGiven ? [0.01]
            : wanted.Numbers(new(1e-12, 0.5)).Distinct().OrderDescending().ToArray() is { Length: <= 20 } listed ? listed
            : throw wanted.Refuse("at most 20 probabilities");
        var snr =
            !detection["snr"].IsGiven ? UsualRatios
            : detection["snr"].Numbers(new(0.1, 1000)).Distinct().Order().ToArray() is { Length: <= 50 } given ? given
            : throw detection["snr"].Refuse("at most 50 signal-to-noise ratios");
        var trials = detection["trials"].Count(1, Limits.Trials);
        var injections = detection["injections"].Count(1, Limits.Trials);
        var ladders = detection["ladders"].Count(2, Limits.Ladders);
        var searches = detection["searches"]
            .Items("a list of searches", most: 100)
            .Select(item => item.Text(100) ?? throw item.Refuse("a search's name"))
            .ToArray();
        var (precision, hasVerdict) = (detection["precision"].OptionalNumber(new(0.01, 1)), detection["verdict"].Flag());
        var areShared = detection["sharedThresholds"].IsGiven ? detection["sharedThresholds"].Flag() : isPopulation;
        if (isPopulation && !areShared)
        {
            throw detection["sharedThresholds"].Refuse("true, since the rows of a population have the same thresholds");
        }

        // What the first release could run keeps its defaults and its method, and so its results.
        var isPlain =
            wanted.Element.ValueKind != JsonValueKind.Array
            && ladders is null
            && searches.Length == 0
            && (precision, hasVerdict, areShared) is (null, false, false)
            && (trials ?? 2000) * probabilities[0] + 1e-9 >= Limits.FewestFalseAlarms;

        // At a lax threshold a few faint sources make much of the volume, so the time saved on ladders goes to injections.
        var isLax = probabilities[^1] >= 0.01;
        return !node.IsGiven ? null
            : isPlain ? new DetectionSpec(trials ?? 2000, injections ?? 200, snr, probabilities)
            : new DetectionSpec(trials ?? (isLax ? 40_000 : 10_000), injections ?? (isLax ? 24_000 : 4000), snr, probabilities)
            {
                Ladders = ladders ?? (precision is null ? 16 : LadderPlan.StrandSize),
                Precision = precision,
                SharedThresholds = areShared ? true : null,
                Verdict = hasVerdict ? true : null,
                Searches = searches.Length > 0 ? searches : null,
            };
    }
}
