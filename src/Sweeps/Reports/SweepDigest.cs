using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>All that a report needs of a sweep. It grows with the binaries up to a limit, and not with their orientations.</summary>
internal sealed class SweepDigest(IReadOnlyList<Measure> measures)
{
    private readonly WorstRecords worst = WorstRecords.AtTheEnd();

    public IReadOnlyList<Measure> Measures => measures;

    /// <summary>The first rows of the summary, and that of a population as a whole.</summary>
    public List<SummaryRow> Rows { get; } = [];

    public long RowCount { get; private set; }

    /// <summary>Where the loss is, for a sweep that has such figures.</summary>
    public IReportSection? ByParameter { get; init; }

    /// <summary>What the sweep's plug-ins add to the report.</summary>
    public IReadOnlyList<IReportSection> Sections { get; init; } = [];

    public IReadOnlyList<Histogram> FF { get; } = [.. measures.Select(_ => Histogram.OfFF())];

    public Histogram ChirpMassRatio { get; } = Histogram.OfChirpMassRatio();

    public Histogram Spikes { get; } = new(-0.5, 200.5, 201);

    public SortedDictionary<string, long> Warnings { get; } = new(StringComparer.Ordinal);

    /// <summary>The configurations with the lowest final FF, lowest first.</summary>
    public IReadOnlyList<ConfigurationRecord> Worst => worst.LowestFirst;

    public void Add(SummaryRow row)
    {
        if (RowCount++ < Limits.Binaries || row.Binary is null)
        {
            Rows.Add(row);
        }
    }

    /// <summary>Adds a configuration that counts <paramref name="share"/> times.</summary>
    public void Add(Binary binary, Scores scores, double share)
    {
        ByParameter?.Add(binary, scores, share);
        for (var i = 0; i < measures.Count; i++)
        {
            FF[i].Add(scores[measures[i]], share);
        }

        ChirpMassRatio.Add(scores.ChirpMass / binary.ChirpMass, share);
        Spikes.Add(scores.Spikes, share);
        foreach (var warning in scores.Warnings)
        {
            Warnings[warning] = Warnings.GetValueOrDefault(warning) + 1;
        }

        worst.Offer(scores);
        foreach (var section in Sections)
        {
            section.Add(binary, scores, share);
        }
    }

    /// <param name="state">Where to save or load.</param>
    /// <param name="blankRow">Makes the summary's row at a place, with no configuration in it.</param>
    public void SaveOrLoad(Checkpoint state, Func<int, SummaryRow> blankRow)
    {
        RowCount = state.Pass(RowCount);
        state.SaveOrLoad(
            Rows,
            blankRow,
            row => new SummaryRow(
                row.Binary,
                state.Pass(row.Orientations),
                state.Pass(row.Failed),
                row.FF.ToDictionary(ff => ff.Key, ff => state.Pass(ff.Value)),
                state.Pass(row.SpikesMean),
                state.Pass(row.PhaseCeilingMean)
            )
        );
        foreach (var warning in state.Pass(Warnings.Keys.ToArray()))
        {
            Warnings[warning] = state.Pass(Warnings.GetValueOrDefault(warning));
        }

        worst.SaveOrLoad(state);
        ByParameter?.SaveOrLoad(state);
        Array.ForEach([.. Sections], section => section.SaveOrLoad(state));
        Array.ForEach([.. FF, ChirpMassRatio, Spikes], histogram => histogram.SaveOrLoad(state));
    }
}
