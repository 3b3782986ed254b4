using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Sweeps.Notices;

/// <summary>Says where a spec makes the integrals or the grids so much coarser than usual that its FFs cannot be trusted.</summary>
internal static class GridNotices
{
    /// <summary>The usual grids have about this much to spare: with half of the paper's points, its mean FF moves by 0.0001.</summary>
    private const double Slack = 2;

    /// <summary>The lightest binaries need the finest grids, so only this many groups of masses are looked at.</summary>
    private const int MostGroups = 8;

    public static IEnumerable<string> Of(SearchSpec search, SweepPlan plan)
    {
        if (search is { QuadraturePoints: null, Grids: null })
        {
            return [];
        }

        var unchanged = search with { QuadraturePoints = null, Grids = new GridsSpec { Base = search.Grids?.Base } };
        var (steps, bank) = (plan.Search.Steps, plan.Search.Bank);
        return plan.Searches.Groups.OrderBy(group => group.Masses.ChirpMass)
            .Take(MostGroups)
            .Select(group => plan.Searches.SizeOf(group.Masses))
            .SelectMany(size => Faults(search.Grids, steps, size, SweepSearches.GridsOf(unchanged, bank, size.Signals)))
            .OrderByDescending(fault => fault.Needed)
            .DistinctBy(fault => fault.Field)
            .Select(fault => $"{NoticeText.Warning}search.{fault.Field} {fault.Text}");
    }

    private static IEnumerable<(string Field, double Needed, string Text)> Faults(
        GridsSpec? grids, int steps, SearchSize size, SearchGrids usual)
    {
        var (signals, given, _) = size;
        var masses = $"({signals.Binary.M1:G6}, {signals.Binary.M2:G6})";
        if (Slack * given.QuadraturePoints < usual.QuadraturePoints)
        {
            yield return (
                "quadraturePoints",
                usual.QuadraturePoints,
                $"is {given.QuadraturePoints}, and {masses} needs about {usual.QuadraturePoints}. With too few points the templates fit "
                    + "the points instead of the signal, so the FFs are wrong, and mostly too high. Give that many, or leave it out."
            );
        }

        if (grids?.Base == GridsSpec.Paper && PaperGrids.For(signals) is null)
        {
            yield return (
                "grids",
                0,
                $"is \"{GridsSpec.Paper}\", and those were made for the paper's signal in initial LIGO from {PaperGrids.FLow} Hz. "
                    + $"Here they may miss the best templates, so the FFs may be too low. \"{GridsSpec.Auto}\" suits any sweep."
            );
        }

        foreach (var axis in GridAxis.All.Where(axis => grids is not null && axis.Step <= steps))
        {
            // A single value is meant as such only where the spec says which.
            var (own, fine, request) = (axis.Of(given), axis.Of(usual), axis.Request(grids!));
            var span = own.Count > 1 ? own.Span : request?.Min is null ? fine.Span : 0;
            var needed = fine.Count > 1 ? Math.Round(Math.Abs(span / fine.Span) * (fine.Count - 1)) + 1 : 1;
            if (request?.Count is not null && Slack * own.Count < needed)
            {
                yield return (
                    $"grids.{axis.Name}.count",
                    needed,
                    $"is {own.Count}, and {masses} needs about {needed} over that range. The best template may lie between so few "
                        + "values, so the FFs may be too low. Give that many, or leave it out."
                );
            }
        }
    }
}
