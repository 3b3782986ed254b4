using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>The frame of a sweep's report.html. It holds no time, id or version, so it too is the same on every engine.</summary>
internal static class SweepReport
{
    /// <summary>The verdict comes first, and then what casts doubt on it.</summary>
    public static Html[] Around(IReadOnlyList<ReportPart> parts, SweepPlan plan, Manifest manifest)
    {
        var notices = manifest.Notices.ToLookup(NoticeText.IsWarning);
        var warnings = notices[true].Concat(parts.SelectMany(part => part.Warnings)).Select(Page.Alert).ToList();
        return
        [
            Html.Of($"""<section id="verdict">{parts.SelectMany(part => part.Verdict).Prepend(Incompleteness(manifest))}</section>"""),
            warnings.Count == 0 ? Html.Empty : Html.Of($"""<section id="warnings">{Page.Heading("Warnings")}{warnings}</section>"""),
            Folded("notices", $"What was assumed ({notices[false].Count()})", [.. notices[false].Select(Page.Note)]),
            .. parts.SelectMany(part => part.Sections),
            Page.Heading("Settings"),
            Page.Table("settings", ["setting", "value"], plan.Settings.Select(row => new object[] { row.Name, row.Value }), words: true),
            Page.Note($"{ResultFiles.Manifest} has every setting."),
            Folded("search-grids", "The grids that were searched", Grids(manifest.Grids)),
        ];
    }

    private static Html Incompleteness(Manifest manifest) =>
        manifest.State == SweepState.Completed
            ? Html.Empty
            : Page.Alert(
                $"This sweep is incomplete: of its {manifest.Total:N0} searches, {manifest.Failed:N0} failed and "
                    + $"{manifest.Total - manifest.Completed - manifest.Failed:N0} were never run. All figures rest on the others."
            );

    private static Html Folded(string id, string title, Html[] content) =>
        content.Length == 0 ? Html.Empty : Html.Of($"""<details id="{id}"><summary>{title}</summary>{content}</details>""");

    /// <summary>A bank alone has no axes, and so nothing to show.</summary>
    private static Html[] Grids(IReadOnlyList<GridsRecord> all)
    {
        var grids = all.Where(grid => grid.Axes.Count > 0).Take(4).ToList();
        var (header, rows) = GridDescriptions.Table(grids);
        return grids.Count == 0
            ? []
            :
            [
                Page.Note("Each axis has its name in a spec, and is given as range and count. Masses are multiples of the signal's."),
                Page.Table("grids", header, rows),
                Page.Cut(grids.Count, all.Count, $"pairs of masses that {ResultFiles.Manifest} lists", ""),
            ];
    }
}
