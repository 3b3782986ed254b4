using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>One row of the summary.</summary>
/// <param name="Binary">Whose it is; null for a population as a whole.</param>
/// <param name="Orientations">The configurations that the statistics rest on.</param>
/// <param name="Failed">Those that failed, which they leave out.</param>
/// <param name="FF">The statistics of each measure.</param>
/// <param name="SpikesMean">The mean number of spikes.</param>
/// <param name="PhaseCeilingMean">The mean phase ceiling.</param>
internal sealed record SummaryRow(
    Binary? Binary,
    long Orientations,
    long Failed,
    IReadOnlyDictionary<Measure, FFStatistics> FF,
    double SpikesMean,
    double PhaseCeilingMean
)
{
    /// <summary>The name of the bank that was searched, if any.</summary>
    public string? Bank { get; init; }
}

/// <summary>Gathers the records of one row of the summary.</summary>
internal sealed class Tally(Binary? binary, IReadOnlyList<Measure> measures, bool withHistograms, bool isWeighted)
{
    private readonly (Measure Measure, IDistribution Values, Histogram? Histogram)[] ffs =
    [
        .. measures.Select(measure =>
            (measure, isWeighted ? new WeightedDistribution() : (IDistribution)new Distribution(), withHistograms ? Histogram.OfFF() : null)
        ),
    ];

    private readonly Histogram? chirpMassRatio = withHistograms ? Histogram.OfChirpMassRatio() : null;
    private long count;
    private long failed;
    private double shares;
    private double spikes;
    private double ceilings;

    /// <summary>How many of its configurations have come, whatever became of them.</summary>
    public long Arrived { get; set; }

    /// <summary>The mean share of the configurations that were added. Those that were skipped or failed play no part in it.</summary>
    public double MeanShare => shares > 0 ? shares / count : 1;

    public IEnumerable<(string Quantity, Histogram Histogram)> Histograms =>
        chirpMassRatio is null ? [] : [.. ffs.Select(ff => (ff.Measure.Column, ff.Histogram!)), ("chirp_mass_ratio", chirpMassRatio)];

    /// <summary>Adds a configuration that counts <paramref name="share"/> times.</summary>
    public void Add(Binary source, Scores scores, double share)
    {
        foreach (var (measure, values, histogram) in ffs)
        {
            values.Add(scores[measure], scores.Weight, share);
            histogram?.Add(scores[measure], share);
        }

        chirpMassRatio?.Add(scores.ChirpMass / source.ChirpMass, share);
        count++;
        shares += share;
        spikes += share * scores.Spikes;
        ceilings += share * scores.PhaseCeiling;
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (Arrived, count, failed, shares, spikes, ceilings) = state.Pass((Arrived, count, failed, shares, spikes, ceilings));
        chirpMassRatio?.SaveOrLoad(state);
        foreach (var (_, values, histogram) in ffs)
        {
            values.SaveOrLoad(state);
            histogram?.SaveOrLoad(state);
        }
    }

    public void AddFailure() => failed++;

    public SummaryRow Summarise() =>
        new(binary, count, failed, ffs.ToDictionary(ff => ff.Measure, ff => ff.Values.Summarise()), spikes / shares, ceilings / shares);
}
