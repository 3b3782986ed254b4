using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>What a report needs of a sweep's records for one bank. It grows with the binaries up to a limit, and no further.</summary>
/// <param name="measures">The fitting factors that are shown.</param>
/// <param name="worst">Keeps the worst configurations.</param>
internal sealed class SweepDigest(IReadOnlyList<Measure> measures, WorstRecords worst)
{
    private readonly Coverage[] coverages = [.. measures.Select(_ => Coverage.None)];

    public IReadOnlyList<Measure> Measures => measures;

    /// <summary>The first rows of the summary, and that of a population as a whole.</summary>
    public List<SummaryRow> Rows { get; } = [];

    public long RowCount { get; private set; }

    /// <summary>Where the loss is, for a sweep that has such figures.</summary>
    public ParameterFigures? ByParameter { get; init; }

    /// <summary>Each measure over all configurations, with its gain over the first.</summary>
    public IReadOnlyList<Coverage> Coverages => coverages;

    public IReadOnlyList<Histogram> FF { get; } = [.. measures.Select(_ => Histogram.OfFF())];

    public Histogram ChirpMassRatio { get; } = Histogram.OfChirpMassRatio();

    public Histogram Spikes { get; } = new(-0.5, 200.5, 201);

    public SortedDictionary<string, long> Warnings { get; } = new(StringComparer.Ordinal);

    /// <summary>The worst configurations, lowest first.</summary>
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
            coverages[i] = coverages[i].With(scores[measures[i]], scores[measures[0]], share, scores.Sigma);
        }

        ChirpMassRatio.Add(scores.ChirpMass / binary.ChirpMass, share);
        Spikes.Add(scores.Spikes, share);
        foreach (var warning in scores.Warnings)
        {
            Warnings[warning] = Warnings.GetValueOrDefault(warning) + 1;
        }

        worst.Offer(scores);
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
        state.SaveOrLoad(coverages.AsSpan());
        Array.ForEach([.. FF, ChirpMassRatio, Spikes], histogram => histogram.SaveOrLoad(state));
    }
}
