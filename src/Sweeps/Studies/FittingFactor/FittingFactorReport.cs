using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>The report's sections on the fitting factors. At least one configuration must have been searched.</summary>
internal sealed class FittingFactorReport(SweepPlan plan, SweepDigest digest)
{
    private const int MostRows = 40;

    private IReadOnlyList<string> Labels { get; } = plan.Layout.Labels;

    private bool HasSpikes => digest.Measures.Contains(Measure.Final);

    /// <summary>The label of the last of the three steps that was run.</summary>
    private string LastStep => Labels[plan.Search.Steps - 1];

    public IEnumerable<Html> Verdict()
    {
        var means = digest.Coverages.Select(coverage => coverage.Own.FF.Value).ToList();
        var best = means.IndexOf(means.Max());
        var binaries = plan.Configurations.ArePopulation ? [] : digest.Rows.FindAll(row => row.Orientations > 0);
        IEnumerable<object> Cells(Measure measure, int k) =>
            [
                new Label(Labels[k]),

                // Binaries share their orientations, so a mean over several has no simple error.
                Page.WithError(means[k], binaries.Count > 1 ? double.NaN : digest.Coverages[k].Own.FF.Error),
                .. binaries.Count > 1 ? [Page.Number(binaries.Min(row => row.FF[measure].Mean))] : Array.Empty<object>(),
                Page.Number(digest.Coverages[k].Lowest),
            ];
        return
        [
            Page.Finding(
                $"The {Labels[0]} keeps a mean fitting factor of {Page.Number(means[0], "F3")}"
                    + (best > 0 ? $", and the search \"{Labels[best]}\" reaches {Page.Number(means[best], "F3")}." : "."),
                " The fitting factor (FF) is the part of a signal's strength that the best template keeps."
            ),
            Page.Table(
                "searches",
                ["search", "⟨FF⟩", .. If(binaries.Count > 1, "⟨FF⟩ of the worst binary"), "lowest FF"],
                digest.Measures.Select(Cells)
            ),
        ];
    }

    public IEnumerable<Html> Means()
    {
        // A parameter that the signal model merely allows for is left out where no binary has it.
        var parameters = plan.Layout.Parameters
            .Where(p => BinaryParameter.Common.Contains(p) || digest.Rows.Exists(row => row.Binary is { } binary && p.Of(binary) != 0))
            .ToList();

        // Where each binary is one row of a table, the table's whole is all that has a mean.
        var hasMeans = digest.Rows.Exists(row => row is { Binary: not null, Orientations: > 1 }) || !plan.Configurations.ArePopulation;
        var rows = digest.Rows.OrderBy(row => row.Binary is not null).Take(hasMeans ? MostRows : 1).ToList();
        List<(string Title, Func<SummaryRow, object> Of)> columns =
        [
            .. parameters.Where(_ => hasMeans).Select(p => Cell(p.Symbol, row => row.Binary is { } b ? Page.Number(p.Of(b), "G6") : "all")),
            Cell("searched", row => row.Orientations),
            .. If(rows.Exists(row => row.Failed > 0), Cell("failed", row => row.Failed)),
            .. digest.Measures.Select((m, k) => Cell($"⟨FF⟩ ({Labels[k]})", row => Page.WithError(row.FF[m].Mean, row.FF[m].Sem))),
            Cell("⟨FF⟩³", row => Page.Number(row.FF[Measure.Final].Rate, "F3")),
            Cell("recovery fraction", row => Page.Number(RecoveryOf(row), "F3")),
            .. If(HasSpikes, Cell("mean spikes", row => Page.Number(row.SpikesMean, "F1"))),
        ];
        return
        [
            Page.Heading("Means"),
            Page.Table("summary", columns.Select(column => column.Title), rows.Select(row => columns.Select(column => column.Of(row)))),
            Page.Cut(rows.Count, digest.RowCount, "rows", $"{ResultFiles.Summary} has all, with one for each binary."),
            Page.Note(
                $"⟨FF⟩³ and the recovery fraction are those of the search \"{LastStep}\". The recovery fraction is the share of detections "
                    + "kept, in which each signal counts by the volume in which it could be found."
                    + (plan.Configurations.ArePopulation && !plan.Layout.HasSigma ? " For a whole table it needs output.sigma." : "")
            ),
            .. digest.ByParameter?.ToHtml("parameters")
                ?? MeanFigures.Of(digest.Rows, digest.Measures, Labels, parameters).Select(figure => figure.ToHtml()),
        ];

        static (string, Func<SummaryRow, object>) Cell(string title, Func<SummaryRow, object> of) => (title, of);
    }

    public IEnumerable<Html> Distributions()
    {
        var count = new Scale(plan.Configurations.AreWeighted ? "configurations, weighted" : "configurations", Min: 0, SmallestStep: 1);
        Plot[] plots =
        [
            Labels.Index().Aggregate(new Plot(new("FF", Max: 1), count), (plot, k) => plot.Outline(k.Item, k.Index, digest.FF[k.Index])),
            new Plot(new("recovered / true chirp mass"), count).Outline(null, 2, digest.ChirpMassRatio),
        ];
        var caption = $"Over all configurations: the fitting factor of each search, and the chirp mass that the {Labels[0]} recovers, "
            + "where the bins at 0.5 and 2 also hold what lies beyond."
            + (HasSpikes ? " The last plot shows the number of spikes." : "");
        plots = HasSpikes ? [.. plots, new Plot(new("number of spikes", SmallestStep: 1), count).Outline(null, 2, digest.Spikes)] : plots;
        return [Page.Heading("Distributions"), new Figure("distributions", caption, plots).ToHtml()];
    }

    public IEnumerable<Html> Worst()
    {
        int[] steps = [.. new[] { plan.Search.Steps - 1, 0 }.Distinct()];
        IEnumerable<object> Cells(ConfigurationRecord record) =>
            [
                .. steps.Select(step => Page.Number(Measure.Steps[step].Of(record))),
                Page.Number(record.Weight, "F3"),
                Page.Code(plan.CommandFor(record)),
            ];
        return
        [
            Page.Heading("The worst configurations"),
            Page.Table(
                "worst",
                [.. steps.Select(step => $"FF ({Labels[step]})"), "relative amplitude", "the command that runs it again"],
                digest.Worst.Select(Cells)
            ),
            Page.Cut(digest.Worst.Count, digest.Coverages[0].Injections, "configurations", "They are those with the lowest FF."),
            Page.Note("The amplitude is relative to that of the loudest orientation. Add --plot FILE.svg to a command to see its phases."),
        ];
    }

    private static T[] If<T>(bool isShown, T cell) => isShown ? [cell] : [];

    /// <summary>The released column ignores how loud one binary is beside another, so it serves only for a single binary.</summary>
    private double RecoveryOf(SummaryRow row) =>
        row.Binary is null ? digest.Coverages[plan.Search.Steps - 1].Own.Recovery.Value : row.FF[Measure.Final].Recovery;
}
