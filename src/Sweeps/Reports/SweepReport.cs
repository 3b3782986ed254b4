using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>The sections of a sweep's report.html. They hold no time, id or version, so they too are the same on every engine.</summary>
internal static class SweepReport
{
    private const int MostRows = 100;

    public static string Title(Sweep sweep) => sweep.Spec.Name.Trim().Length > 0 ? sweep.Spec.Name : "Fitting factors of spiky templates";

    public static Html Lead(Manifest manifest) =>
        manifest.State == SweepState.Completed
            ? Html.Of(
                $"<p>The fitting factor (FF) is the part of a signal's strength that the best template keeps. All {manifest.Total:N0} searches of this sweep are completed.</p>"
            )
            : Page.Alert(
                $"This sweep is incomplete: {manifest.Completed:N0} of {manifest.Total:N0} searches are completed, and {manifest.Failed:N0} failed. All figures rest on the completed ones."
            );

    /// <summary>Warnings come first, and stand out.</summary>
    public static IEnumerable<Html> NoticeList(Manifest manifest)
    {
        var notices = manifest.Notices.ToLookup(notice => notice.StartsWith(Notices.Warning, StringComparison.Ordinal));
        return notices.Count == 0
            ? []
            :
            [
                Html.Of(
                    $"""<section id="notices" style="overflow-wrap: anywhere">{notices[true].Select(Page.Alert).Concat(notices[false].Select(Page.Note))}</section>"""
                ),
            ];
    }

    public static IEnumerable<Html> Results(Sweep sweep, SweepDigest digest) =>
        [
            .. digest.Warnings.Select(warning =>
                Page.Alert($"{warning.Value:N0} configurations have the warning {warning.Key}: {Records.Explain(warning.Key)}")
            ),
            .. digest.Worst.Count == 0 ? [] : digest.Sections.SelectMany(section => section.ToHtml()),
            Page.Heading("Summary"),
            .. Summary(digest, sweep.Plan.Layout.Parameters),
            .. digest.Worst.Count == 0 ? [] : Figures(sweep, digest),
        ];

    public static IEnumerable<Html> Settings(Sweep sweep, Manifest manifest)
    {
        var (spec, grids) = (sweep.Spec, manifest.Grids.Take(4).ToList());
        var (header, rows) = GridDescriptions.Table(grids);
        var noise =
            spec.Noise.Curve
            ?? $"a table of {spec.Noise.Table!.Length:N0} rows that ends at {sweep.Plan.Search.Noise.HighestFrequency:G6} Hz";
        var parts = sweep.Plan.Parts.ToLookup(part => part == sweep.Plan.Signal);
        (string Name, string Value)[] settings =
        [
            (
                "configurations",
                sweep.IsPopulation
                    ? $"a table of {sweep.Configurations.Count:N0} rows; seed {spec.Seed}"
                    : $"{spec.Orientations:N0} orientations for each binary, from seed {spec.Seed}"
            ),
            .. parts[true].SelectMany(part => part.Settings),
            ("noise", $"{noise}, from {spec.Noise.FLow} Hz"),
            .. parts[false].SelectMany(part => part.Settings),
            sweep.Plan.Search.Steps is < 3 and var steps ? ("last step", $"{steps}") : ("spike threshold", $"{spec.Search.SpikeThreshold}"),
        ];
        return
        [
            Page.Heading("Settings"),
            Page.Table(
                "settings",
                ["setting", "value"],
                settings.Select(setting => new object[] { setting.Name, setting.Value }),
                words: true
            ),
            Page.Note(
                $"The grids, as range and count{(manifest.Grids.Count > grids.Count ? $", of the first {grids.Count} mass pairs" : "")}. Masses are multiples of the signal's. {ResultFiles.Manifest} has every setting."
            ),
            Page.Table("grids", header, rows, words: true),
        ];
    }

    private static IEnumerable<Html> Summary(SweepDigest digest, IReadOnlyList<BinaryParameter> parameters)
    {
        IEnumerable<object> Cells(SummaryRow row) =>
            [
                .. parameters.Select(parameter => row.Binary is null ? "all" : Page.Number(parameter.Of(row.Binary), "G6")),
                row.Orientations,
                row.Failed,
                .. digest.Measures.Select(measure =>
                    Page.Number(row.FF[measure].Mean) + (row.Orientations > 1 ? $" ± {Page.Number(row.FF[measure].Sem)}" : "")
                ),
                Page.Number(row.FF[Measure.Final].Rate, "F3"),
                Page.Number(row.FF[Measure.Final].Recovery, "F3"),
                Page.Number(row.SpikesMean, "F1"),
            ];
        return
        [
            Page.Table(
                "summary",
                [
                    .. parameters.Select(parameter => parameter.Symbol),
                    "orientations",
                    "failed",
                    .. digest.Measures.Select(measure => $"⟨FF⟩ {measure.Label}"),
                    "⟨FF⟩³",
                    "recovery",
                    "spikes",
                ],
                digest.Rows.OrderBy(row => row.Binary is not null).Take(MostRows).Select(Cells)
            ),
            Page.Note(
                (digest.RowCount > MostRows ? $"These are {MostRows} of the {digest.RowCount:N0} rows in {ResultFiles.Summary}. " : "")
                    + "Means over orientations, with their standard errors. ⟨FF⟩³ and the recovery fraction, in which loud orientations count for more, are those "
                    + (digest.Measures.Contains(Measure.Final) ? "with spikes." : "of the last step.")
            ),
        ];
    }

    private static IEnumerable<Html> Figures(Sweep sweep, SweepDigest digest)
    {
        var count = new Scale(sweep.Spec.Weighted is true ? "configurations, weighted" : "configurations", Min: 0, SmallestStep: 1);
        var histograms = digest
            .Measures.Index()
            .Aggregate(
                new Plot(new("FF", Max: 1), count),
                (plot, item) => plot.Outline(item.Item.Label, item.Index, digest.FF[item.Index])
            );
        return
        [
            Page.Heading("Means"),
            .. digest.ByParameter is { } byParameter
                ? byParameter.ToHtml()
                : MeanFigures.Of(digest.Rows, digest.Measures, sweep.Plan.Layout.Parameters).Select(figure => figure.ToHtml()),
            Page.Heading("Distributions"),
            new Figure(
                "distributions",
                "All configurations of the sweep: the fitting factor after each step, the chirp mass that step 1 recovers (the bins at 0.5 and 2 also hold what lies beyond), and the number of spikes.",
                histograms,
                new Plot(new("recovered / true chirp mass"), count).Outline(null, 2, digest.ChirpMassRatio),
                new Plot(new("number of spikes", SmallestStep: 1), count).Outline(null, 2, digest.Spikes)
            ).ToHtml(),
            Page.Heading("The worst configurations"),
            Page.Table(
                "worst",
                ["FF", "after step 1", "weight", "the command that runs it again"],
                digest.Worst.Select(record =>
                    new object[]
                    {
                        Page.Number(record.FF),
                        Page.Number(record.Chirp.FF),
                        Page.Number(record.Weight, "F3"),
                        Html.Of($"<code>{RerunCommand.For(sweep.Spec, record)}</code>"),
                    }
                ),
                words: true
            ),
            Page.Note(
                "The weight is the signal's amplitude relative to the loudest orientation. Add --plot FILE.svg to a command to see its phases."
            ),
        ];
    }
}
