using SpikyFunctions.Contracts;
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
);

/// <summary>Gathers the records of one row of the summary.</summary>
internal sealed class Tally(Binary? binary, IReadOnlyList<Measure> measures, bool withHistograms)
{
    private readonly (Measure Measure, Distribution Values, Histogram? Histogram)[] ffs =
    [
        .. measures.Select(measure => (measure, new Distribution(), withHistograms ? Histogram.OfFF() : null)),
    ];

    private readonly Histogram? chirpMassRatio = withHistograms ? Histogram.OfChirpMassRatio() : null;
    private long count;
    private long failed;
    private long spikes;
    private double ceilings;

    public IEnumerable<(string Quantity, Histogram Histogram)> Histograms =>
        chirpMassRatio is null ? [] : [.. ffs.Select(ff => (ff.Measure.Column, ff.Histogram!)), ("chirp_mass_ratio", chirpMassRatio)];

    public void Add(Binary source, ConfigurationRecord record)
    {
        foreach (var (measure, values, histogram) in ffs)
        {
            values.Add(measure.Of(record), record.Weight);
            histogram?.Add(measure.Of(record));
        }

        chirpMassRatio?.Add(record.Chirp.ChirpMass / source.ChirpMass);
        count++;
        spikes += record.Spikes.Length;
        ceilings += record.PhaseCeiling;
    }

    public void AddFailure() => failed++;

    public SummaryRow Summarise() =>
        new(
            binary,
            count,
            failed,
            ffs.ToDictionary(ff => ff.Measure, ff => ff.Values.Summarise()),
            (double)spikes / count,
            ceilings / count
        );
}
