using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>All that a report needs of a sweep. It grows with the number of binaries up to a limit, and not with their orientations.</summary>
internal sealed class SweepDigest(IReadOnlyList<Measure> measures)
{
    private readonly WorstRecords worst = new(Measure.Final);

    public IReadOnlyList<Measure> Measures => measures;

    /// <summary>The first rows of the summary, and that of a population as a whole.</summary>
    public List<SummaryRow> Rows { get; } = [];

    public long RowCount { get; private set; }

    /// <summary>Where the loss is, for a sweep that has such figures.</summary>
    public IReportSection? ByParameter { get; init; }

    /// <summary>What the sweep's parts add to the report.</summary>
    public IReadOnlyList<IReportSection> Sections { get; init; } = [];

    public IReadOnlyList<Histogram> FF { get; } = [.. measures.Select(_ => Histogram.OfFF())];

    public Histogram ChirpMassRatio { get; } = Histogram.OfChirpMassRatio();

    public Histogram Spikes { get; } = new(-0.5, 200.5, 201);

    public SortedDictionary<string, long> Warnings { get; } = new(StringComparer.Ordinal);

    /// <summary>The configurations with the lowest final FF, lowest first.</summary>
    public IReadOnlyList<ConfigurationRecord> Worst => [.. worst.LowestFirst.Select(item => item.Record)];

    public void Add(SummaryRow row)
    {
        if (RowCount++ < Limits.Binaries || row.Binary is null)
        {
            Rows.Add(row);
        }
    }

    /// <summary>Adds a record that counts <paramref name="share"/> times.</summary>
    public void Add(Binary binary, ConfigurationRecord record, double share)
    {
        ByParameter?.Add(binary, record, share);
        for (var i = 0; i < measures.Count; i++)
        {
            FF[i].Add(measures[i].Of(record), share);
        }

        ChirpMassRatio.Add(record.Chirp.ChirpMass / binary.ChirpMass, share);
        Spikes.Add(record.Spikes.Length, share);
        foreach (var warning in record.Warnings)
        {
            Warnings[warning] = Warnings.GetValueOrDefault(warning) + 1;
        }

        worst.Add(binary, record);
        foreach (var section in Sections)
        {
            section.Add(binary, record, share);
        }
    }
}
