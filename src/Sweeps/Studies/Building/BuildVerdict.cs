using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Studies.Review;

namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>What a finished build says of its bank, for the terminal, the manifest and the top of the report.</summary>
/// <remarks>Each sentence names the bank's file, by which the command knows to print it.</remarks>
internal static class BuildVerdict
{
    private const string File = ResultFiles.BankHdf;

    public static IEnumerable<(bool IsWarning, string Text)> Of(BuildPlan plan, BankTemplate[] bank, SliceRecord[] slices, BankCheck? check)
    {
        var added = bank.AsSpan(plan.Start.Length).ToArray();
        var strays = added.Count(template => !plan.Region.HoldsMasses(template.Binary));
        yield return bank.Length == 0
            ? (true, $"no template was placed, so there is no {File}.")
            : (
                false,
                $"The bank in {File} has {bank.Length:N0} templates"
                    + (plan.Start.Length > 0 ? $": the first {plan.Start.Length:N0} are kept, and {added.Length:N0} are new." : ".")
                    + (strays > 0 ? $" To reach their rows, {strays:N0} have masses outside the region." : "")
            );
        if (plan.Table is { Configurations.Count: var rows })
        {
            yield return OfTable(plan, rows, slices);
        }

        if (check is { Injections: > 0 } fresh)
        {
            var figures = $"{File} matches {Share(fresh.Covered)} of {fresh.Injections:N0} fresh injections from the region to "
                + $"{fresh.MinimalMatch} or better (95% interval: {Share(fresh.Interval.Low)} to {Share(fresh.Interval.High)})";
            yield return fresh.IsReached ? (false, $"The goal of {Share(BankCheck.Goal)} is reached: {figures}.")
                : (
                    true,
                    $"the goal of {Share(BankCheck.Goal)} is not reached: {figures}. "
                        + (plan.Table is null ? "To add to it, build" : "Only the table was covered. For the whole region, build")
                        + $" again from this bank, with {(plan.Table is null ? "another seed" : "no table")}."
                );
        }
    }

    private static string Share(double share) => $"{100 * share:0.##}%";

    private static (bool, string) OfTable(BuildPlan plan, long rows, SliceRecord[] slices)
    {
        var left = slices.SelectMany(slice => slice.Uncovered).ToList();
        var unreachable = left.Count(row => row.Reason == TableCover.Unreachable);
        var outside = left.Count(row => row.Reason == TableCover.Outside);
        static string Also(int count, string what) => count > 0 ? $", {count:N0} {what}" : "";
        return (
            left.Count > 0,
            $"{(left.Count > 0 ? "of" : "Of")} the {rows:N0} rows of {plan.TableName}, {File} covers {rows - left.Count:N0}"
                + (plan.Start.Length > 0 ? $", of which {slices.Sum(slice => slice.CoveredBefore):N0} were covered before" : "")
                + $". There are {unreachable:N0} that no aligned template can reach within the limits on spins"
                + Also(outside, "whose masses lie outside the region")
                + Also(left.Count - unreachable - outside, "that cannot be searched")
                + (left.Count > 0 ? $"; {ResultFiles.Uncovered} lists them." : ".")
        );
    }
}
