using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>The frame of a sweep's report.html. It holds no time, id or version, so it too is the same on every engine.</summary>
internal static class SweepReport
{
    /// <summary>The sweep's name, or what it is of; and in either case its files.</summary>
    public static string Title(Sweep sweep)
    {
        var (spec, sets) = (sweep.Spec, sweep.Configurations.Sets);
        if (spec.Build is not null)
        {
            return spec.Name.Trim().Length > 0 ? spec.Name : $"A bank for {BuiltBankPlugin.RegionOf(spec)}";
        }

        var banks = Listed([.. sweep.Plan.Banks.Select(plan => plan.Bank.Name).OfType<string>()], "banks");
        var tables = spec.Sets is null ? spec.FileNames?.Configurations : Listed([.. sets.Select(set => set.Name)], "sets");
        var signals = tables ?? (sweep.Configurations.Counts.Count is > 1 and var count ? $"{count:N0} binaries" : "one binary");
        var files = string.Join("; ", new[] { banks, tables, spec.FileNames?.Noise }.OfType<string>());
        return spec.Name.Trim().Length > 0 ? spec.Name + (files.Length > 0 ? $" ({files})" : "")
            : (banks is null ? $"Fitting factors of {signals}" : $"Review of {banks} on {signals}")
                + (spec.FileNames?.Noise is { } noise ? $", in the noise of {noise}" : "");
    }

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

    private static string? Listed(string[] names, string kind) =>
        names switch
        {
            [] => null,
            [var only] => only,
            { Length: <= 4 } => $"{string.Join(", ", names[..^1])} and {names[^1]}",
            _ => $"{string.Join(", ", names[..3])} and {names.Length - 3:N0} more {kind}",
        };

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
