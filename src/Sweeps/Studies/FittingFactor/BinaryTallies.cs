using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>
/// One bank's rows of the summary, from scores that come in the sweep's order. A binary's row is written, and its values let go, as soon
/// as it and all before it are complete.
/// </summary>
/// <param name="plan">The sweep's plan.</param>
/// <param name="bank">The name of the bank, if any.</param>
/// <param name="summary">Takes the rows.</param>
/// <param name="histograms">Takes their histograms.</param>
internal sealed class BinaryTallies(SweepPlan plan, string? bank, CsvTable<SummaryRow> summary, CsvTable<HistogramRow> histograms)
{
    private readonly Dictionary<int, Tally> open = [];
    private readonly Tally? population = plan.Configurations.ArePopulation
        ? new Tally(null, plan.Layout.Measures, withHistograms: true, plan.Configurations.AreWeighted)
        : null;
    private int closed;

    /// <summary>With a bank alone, the review's planes already show where the loss is.</summary>
    public SweepDigest Digest { get; } = new(plan.Layout.Shown, bank is null ? WorstRecords.AtTheEnd() : WorstRecords.InBank())
    {
        ByParameter = plan.ShowsLossByParameter && (bank is null || plan.Layout.Shown.Count > 1)
            ? new ParameterFigures(plan.Configurations, plan.Layout.Shown, plan.Layout.Labels)
            : null,
    };

    public void Add(Configuration configuration, Scores scores, double share)
    {
        AdvanceTo(configuration).Add(configuration.Binary, scores, share);
        population?.Add(configuration.Binary, scores, share);
        Digest.Add(configuration.Binary, scores, share);
    }

    public void Skip(Configuration configuration) => AdvanceTo(configuration);

    public void AddFailure(Configuration configuration)
    {
        AdvanceTo(configuration).AddFailure();
        population?.AddFailure();
    }

    public void SaveOrLoad(Checkpoint state)
    {
        closed = state.Pass(closed);
        foreach (var binary in state.Pass(open.Keys.ToArray()))
        {
            TallyOf(binary).SaveOrLoad(state);
        }

        population?.SaveOrLoad(state);
        Digest.SaveOrLoad(state, blankRow: binary => NewTally(binary, withHistograms: false).Summarise());
    }

    public void FinishBinaries() => CloseBefore(plan.Configurations.Counts.Count);

    public void FinishPopulation()
    {
        if (population is not null)
        {
            Write(population);
        }
    }

    private Tally AdvanceTo(Configuration configuration)
    {
        // A population's binaries may recur, so one is complete only when all its rows have come.
        while (
            closed < configuration.BinaryNumber
            && (!plan.Configurations.ArePopulation || TallyOf(closed).Arrived == plan.Configurations.Counts[closed].Count)
        )
        {
            CloseBefore(closed + 1);
        }

        var tally = TallyOf(configuration.BinaryNumber);
        tally.Arrived++;
        return tally;
    }

    private Tally TallyOf(int binary) =>
        open.GetValueOrDefault(binary) ?? (open[binary] = NewTally(binary, !plan.Configurations.ArePopulation));

    private Tally NewTally(int binary, bool withHistograms) =>
        new(plan.Configurations.Counts[binary].Binary, plan.Layout.Measures, withHistograms, plan.Configurations.AreWeighted);

    private void CloseBefore(int binary)
    {
        for (; closed < binary; closed++)
        {
            Write(TallyOf(closed));
            open.Remove(closed);
        }
    }

    private void Write(Tally tally)
    {
        var row = tally.Summarise() with { Bank = bank };
        summary.Add(row);
        Digest.Add(row);
        foreach (var (quantity, histogram) in tally.Histograms)
        {
            foreach (var (low, high, count) in histogram.Bins)
            {
                histograms.Add(new HistogramRow(row.Binary, quantity, low, high, count / tally.MeanShare, bank));
            }
        }
    }
}
