using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>The frame of a sweep's report.html. It holds no time, id or version, so it too is the same on every engine.</summary>
internal static class SweepReport
{
    public static string Title(Sweep sweep) => sweep.Spec.Name.Trim().Length > 0 ? sweep.Spec.Name : "Fitting factors of spiky templates";

    public static Html[] Around(IEnumerable<Html> sections, SweepPlan plan, Manifest manifest) =>
        [Lead(manifest), .. NoticeList(manifest), .. sections, .. Settings(plan, manifest)];

    private static Html Lead(Manifest manifest) =>
        manifest.State == SweepState.Completed
            ? Html.Of(
                $"<p>The fitting factor (FF) is the part of a signal's strength that the best template keeps. All {manifest.Total:N0} "
                    + $"searches of this sweep are completed.</p>"
            )
            : Page.Alert(
                $"This sweep is incomplete: {manifest.Completed:N0} of {manifest.Total:N0} searches are completed, and "
                    + $"{manifest.Failed:N0} failed. All figures rest on the completed ones."
            );

    /// <summary>Warnings come first, and stand out.</summary>
    private static IEnumerable<Html> NoticeList(Manifest manifest)
    {
        var notices = manifest.Notices.ToLookup(notice => notice.StartsWith(NoticeText.Warning, StringComparison.Ordinal));
        var items = notices[true].Select(Page.Alert).Concat(notices[false].Select(Page.Note));
        return notices.Count == 0 ? [] : [Html.Of($"""<section id="notices" style="overflow-wrap: anywhere">{items}</section>""")];
    }

    private static IEnumerable<Html> Settings(SweepPlan plan, Manifest manifest)
    {
        var grids = manifest.Grids.Take(4).ToList();
        var (header, rows) = GridDescriptions.Table(grids);
        return
        [
            Page.Heading("Settings"),
            Page.Table("settings", ["setting", "value"], plan.Settings.Select(row => new object[] { row.Name, row.Value }), words: true),
            Page.Note(
                $"The grids, as range and count{(manifest.Grids.Count > grids.Count ? $", of the first {grids.Count} mass pairs" : "")}. "
                    + $"Masses are multiples of the signal's. {ResultFiles.Manifest} has every setting."
            ),
            Page.Table("grids", header, rows, words: true),
        ];
    }
}
