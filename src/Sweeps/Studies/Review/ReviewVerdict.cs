using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>The top of a review's report: what each bank keeps, and which is better.</summary>
internal static class ReviewVerdict
{
    /// <summary>More sets than this would push the warnings out of sight, and get a section of their own.</summary>
    public const int MostSets = 6;

    public static IEnumerable<Html> Of(ReviewTables review)
    {
        var (all, sets) = (review.Rows[^1], review.Sets.Count);
        var shown = review.Rows.SkipLast(1).Where(rows => sets > 1 && (sets <= MostSets || rows[0].Point is null)).Take(MostSets).ToList();
        var volumes = all[0].Coverage.Own.Recovery;
        return
        [
            .. all.Select(row => Sentence(row, all[0].Bank)),
            Table("review", [all, .. shown], namesSets: sets > 1),
            sets > 1 ? Page.Cut(shown.Count, sets, "sets", "The others follow below.") : Html.Empty,
            Page.Note(
                "The fitting factor (FF) is the part of a signal's strength that the bank's best template keeps. "
                    + (
                        volumes.W > 0
                            ? "The recovery fraction, Σ(FF·σ)³/Σσ³, is the share of detections kept, and the effective FF is its cube "
                                + $"root. Loud injections count for most there, so that all of them are worth {volumes.EffectiveCount:N0} "
                                + "of equal loudness."
                            : "The recovery fraction and the effective FF need each signal's σ, which output.sigma adds."
                    )
                    + (review.AreWeighted ? " Each injection also counts by its weight." : "")
            ),
        ];
    }

    /// <summary>The main figures of some sets, each with a row for each bank.</summary>
    public static Html Table(string id, IReadOnlyList<ReviewRow[]> sets, bool namesSets)
    {
        var namesBanks = sets[0].Length > 1 || !namesSets;
        T[] Names<T>(T set, T bank) => [.. Enumerable.Repeat(set, namesSets ? 1 : 0), .. Enumerable.Repeat(bank, namesBanks ? 1 : 0)];
        return Page.Table(
            id,
            [.. Names("set", "bank"), $"under {Coverage.Goal}", "lowest FF", "effective FF", "recovery fraction"],
            from rows in sets
            from row in rows
            select (object[])
                [
                    .. Names<object>(new Label(row.Set), new Label(row.Bank)),
                    Page.Percent(row.Coverage.Own.Under.Value),
                    Page.Number(row.Coverage.Lowest),
                    Page.Number(row.Coverage.EffectiveFF),
                    Page.Number(row.Coverage.Own.Recovery.Value),
                ]
        );
    }

    private static Html Sentence(ReviewRow row, string first)
    {
        var (under, recovery) = (row.Coverage.Own.Under.Value, row.Coverage.Own.Recovery.Value);
        var point = $"{row.Bank} leaves {Page.Percent(under)} of the injections under a fitting factor of {Coverage.Goal}"
            + (double.IsFinite(recovery) ? $", and keeps {Page.Percent(recovery)} of the detections." : ".");
        return Page.Finding(point, row.Gain?.Recovery is { Error: >= 0 } gain ? Comparison(gain, first) : "");
    }

    /// <summary>A difference is called clear where it exceeds twice its paired error.</summary>
    private static string Comparison(WeightedMean gain, string first) =>
        gain is { Value: 0, Error: 0 }
            ? $" That is just what {first} keeps."
            : $" That is {Page.WithError(100 * Math.Abs(gain.Value), 100 * gain.Error, "F2")} percentage points "
                + $"{(gain.Value < 0 ? "less" : "more")} than {first} keeps"
                + (Math.Abs(gain.Value) > 2 * gain.Error ? "." : ", which is no clear difference.");
}
