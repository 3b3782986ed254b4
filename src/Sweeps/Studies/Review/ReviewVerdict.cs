using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>The top of a review's report: what each bank keeps, and which is better.</summary>
internal static class ReviewVerdict
{
    /// <summary>More sets than this would push the warnings out of sight.</summary>
    private const int MostSets = 6;

    /// <summary>The sets that are listed: a few of any kind, or else those that the map of points does not show, worst first.</summary>
    private static List<ReviewRow[]> Listed(ReviewTables review) =>
        review.Sets.Count switch
        {
            1 => [],
            <= MostSets => [.. review.Rows.SkipLast(1)],
            _ => [.. review.Rows.SkipLast(1).Where(rows => rows[0].Point is null).OrderBy(rows => rows.Min(r => r.Coverage.Own.FF.Value))],
        };

    public static IEnumerable<Html> Of(ReviewTables review)
    {
        var (all, sets) = (review.Rows[^1], review.Sets.Count);
        var shown = Listed(review).Take(MostSets).ToList();
        var volumes = all[0].Coverage.Own.Recovery;
        return
        [
            .. all.Select(Sentence),
            Table([all, .. shown]),
            sets > 1 ? Page.Cut(shown.Count, sets, "sets", $"Point sets have a map below, and {ResultFiles.Review} has all.") : Html.Empty,
            Page.Note(
                "The fitting factor (FF) is the part of a signal's strength that the bank's best template keeps. "
                    + (
                        volumes.W > 0
                            ? "The recovery fraction, Σ(FF·σ)³/Σσ³, is the share of detections kept, and the effective FF is its cube "
                                + "root. Loud injections count for most in both, which for all sets therefore rest on the equivalent of "
                                + $"{volumes.EffectiveCount:N0} equal ones."
                            : "The recovery fraction and the effective FF need each signal's σ, which output.sigma adds."
                    )
                    + (review.AreWeighted ? " Each injection also counts by its weight." : "")
            ),
        ];
    }

    /// <summary>The main figures of some sets, each with a row for each bank.</summary>
    private static Html Table(IReadOnlyList<ReviewRow[]> sets)
    {
        T[] Names<T>(T set, T bank) => sets[0].Length > 1 ? [set, bank] : [set];
        return Page.Table(
            "review",
            [.. Names("set", "bank"), $"under {Coverage.Goal}", "lowest FF", "effective FF", "recovery fraction"],
            from rows in sets
            from row in rows
            select (object[])
                [
                    .. Names<object>(new Label(row.Set), $"{row.Bank.Number}"),
                    Page.Percent(row.Coverage.Own.Under.Value),
                    Page.Number(row.Coverage.Lowest),
                    Page.Number(row.Coverage.EffectiveFF),
                    Page.Number(row.Coverage.Own.Recovery.Value),
                ]
        );
    }

    private static Html Sentence(ReviewRow row)
    {
        var (under, recovery) = (row.Coverage.Own.Under.Value, row.Coverage.Own.Recovery.Value);
        var point = (row.Bank.Number is null ? $"The bank {row.Bank.Name}" : $"Bank {row.Bank.Number} ({row.Bank.Name})")
            + $" leaves {Page.Percent(under)} of the injections under a fitting factor of {Coverage.Goal}"
            + (double.IsFinite(recovery) ? $", and keeps {Page.Percent(recovery)} of the detections." : ".");
        return Page.Finding(point, row.Gain?.Recovery is { Error: >= 0 } gain ? Comparison(gain) : "");
    }

    /// <summary>A difference is called clear where it exceeds twice its paired error.</summary>
    private static string Comparison(WeightedMean gain) =>
        gain is { Value: 0, Error: 0 }
            ? " That is just what bank 1 keeps."
            : $" That is {Page.WithError(100 * Math.Abs(gain.Value), 100 * gain.Error, "F2")} percentage points "
                + $"{(gain.Value < 0 ? "less" : "more")} than bank 1 keeps"
                + (Math.Abs(gain.Value) > 2 * gain.Error ? "." : ", which is no clear difference.");
}
