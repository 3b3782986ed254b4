using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>The report's sections on the fitting factors.</summary>
internal static class FittingFactorReport
{
    private const int MostRows = 100;

    public static IEnumerable<Html> Of(SweepPlan plan, SweepDigest digest) =>
        [
            .. digest.Warnings.Select(warning =>
                Page.Alert($"{warning.Value:N0} configurations have the warning {warning.Key}: {Records.Explain(warning.Key)}")
            ),
            .. digest.Worst.Count == 0 ? [] : digest.Sections.SelectMany(section => section.ToHtml()),
            Page.Heading("Summary"),
            .. Summary(digest, plan.Layout.Parameters),
            .. digest.Worst.Count == 0 ? [] : Figures(plan, digest),
        ];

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
                    + "Means over orientations, with their standard errors. ⟨FF⟩³ and the recovery fraction, in which loud orientations "
                    + "count for more, are those "
                    + (digest.Measures.Contains(Measure.Final) ? "with spikes." : "of the last step.")
            ),
        ];
    }

    private static IEnumerable<Html> Figures(SweepPlan plan, SweepDigest digest)
    {
        var count = new Scale(plan.Configurations.AreWeighted ? "configurations, weighted" : "configurations", Min: 0, SmallestStep: 1);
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
                : MeanFigures.Of(digest.Rows, digest.Measures, plan.Layout.Parameters).Select(figure => figure.ToHtml()),
            Page.Heading("Distributions"),
            new Figure(
                "distributions",
                "All configurations of the sweep: the fitting factor after each step, the chirp mass that step 1 recovers (the bins at "
                    + "0.5 and 2 also hold what lies beyond), and the number of spikes.",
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
                        Html.Of($"<code>{plan.CommandFor(record)}</code>"),
                    }
                ),
                words: true
            ),
            Page.Note(
                "The weight is the signal's amplitude relative to the loudest orientation. Add --plot FILE.svg to a command to "
                    + "see its phases."
            ),
        ];
    }
}
