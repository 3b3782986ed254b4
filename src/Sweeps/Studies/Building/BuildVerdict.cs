using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Studies.Review;

namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>What a finished build says of its bank, for the terminal, the manifest and the top of the report.</summary>
/// <remarks>Each finding names the bank's file, by which the command knows to print it. A warning begins in lower case.</remarks>
internal static class BuildVerdict
{
    private const string File = ResultFiles.BankHdf;

    /// <param name="plan">The build.</param>
    /// <param name="bank">All of its templates.</param>
    /// <param name="before">How many rows of its table were covered at the start.</param>
    /// <param name="left">The rows that are not covered now.</param>
    /// <param name="check">The check, as far as it has come.</param>
    public static IEnumerable<(bool IsWarning, string Text)> Of(
        BuildPlan plan, BankTemplate[] bank, int before, UncoveredRow[] left, BankCheck? check)
    {
        var strays = bank.Skip(plan.Start.Length).Count(template => !plan.Region.HoldsMasses(template.Binary));
        var size = $"The bank in {File} has {bank.Length:N0} {(bank.Length == 1 ? "template" : "templates")}"
            + (plan.Start.Length > 0 ? $": {plan.Start.Length:N0} kept, and then {bank.Length - plan.Start.Length:N0} new." : ".")
            + Count("New ones that needed masses outside the region", strays);
        yield return bank.Length > 0 ? (false, size) : (true, $"no template was placed, so there is no {File}.");
        if (plan.Table?.Configurations is { } table)
        {
            var (rows, reasons) = (table.Count + table.Unread.Count(), left.ToLookup(row => row.Reason));
            var (unreachable, outside) = (reasons[TableCover.Unreachable].Count(), reasons[TableCover.Outside].Count());
            yield return (
                left.Length > 0,
                $"{(left.Length > 0 ? "of" : "Of")} the {rows:N0} rows of {plan.TableName}, {File} covers {rows - left.Length:N0}."
                    + Count("Rows that were covered before", before)
                    + $" Rows that no aligned template can reach within the limits on spins: {unreachable:N0}."
                    + Count("Rows with masses outside the region", outside)
                    + Count("Rows that cannot be searched", left.Length - unreachable - outside)
                    + (left.Length > 0 ? $" See {ResultFiles.Uncovered}." : "")
            );
        }

        if (check is { Injections: > 0 } fresh)
        {
            var figures = $"{File} matches {Share(fresh.Covered)} of {fresh.Injections:N0} fresh injections from the region to "
                + $"{fresh.MinimalMatch} or better (95% interval: {Share(fresh.Interval.Low)} to {Share(fresh.Interval.High)})";
            var advice = plan.Table is null
                ? "To add to it, build again from this bank."
                : "Only the table was covered. For the whole region, build again from this bank with no table.";
            yield return fresh.IsReached
                ? (false, $"The goal of {Share(BankCheck.Goal)} is reached: {figures}.")
                : (true, $"the goal of {Share(BankCheck.Goal)} is not reached: {figures}. {advice}");
        }
    }

    private static string Count(string what, int count) => count > 0 ? $" {what}: {count:N0}." : "";

    private static string Share(double share) => $"{100 * share:0.##}%";
}
