using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>All that a report needs of a sweep. It grows with the number of binaries, but not with their orientations.</summary>
internal sealed class SweepDigest(IReadOnlyList<Measure> measures)
{
    private const int WorstKept = 10;

    private readonly List<ConfigurationRecord> worst = [];

    public IReadOnlyList<Measure> Measures => measures;

    public List<SummaryRow> Rows { get; } = [];

    public IReadOnlyList<Histogram> FF { get; } = [.. measures.Select(_ => Histogram.OfFF())];

    public Histogram ChirpMassRatio { get; } = Histogram.OfChirpMassRatio();

    public Histogram Spikes { get; } = new(-0.5, 200.5, 201);

    public SortedDictionary<string, long> Warnings { get; } = new(StringComparer.Ordinal);

    /// <summary>The configurations with the lowest final FF, lowest first.</summary>
    public IReadOnlyList<ConfigurationRecord> Worst => worst;

    public void Add(Binary binary, ConfigurationRecord record)
    {
        for (var i = 0; i < measures.Count; i++)
        {
            FF[i].Add(measures[i].Of(record));
        }

        ChirpMassRatio.Add(record.Chirp.ChirpMass / binary.ChirpMass);
        Spikes.Add(record.Spikes.Length);
        foreach (var warning in record.Warnings)
        {
            Warnings[warning] = Warnings.GetValueOrDefault(warning) + 1;
        }

        if (worst.Count < WorstKept || record.FF < worst[^1].FF)
        {
            worst.Insert(worst.FindLastIndex(other => other.FF <= record.FF) + 1, record);
            worst.RemoveRange(Math.Min(worst.Count, WorstKept), Math.Max(0, worst.Count - WorstKept));
        }
    }
}
