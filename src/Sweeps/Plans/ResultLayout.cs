using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Plans;

/// <summary>A row of histograms.csv.</summary>
internal readonly record struct HistogramRow(Binary? Binary, string Quantity, double Low, double High, double Count, string? Bank);

/// <summary>
/// What a sweep's results consist of: that of the three steps, then each plug-in's. The CSV files, the histograms, the console and
/// the report all follow it. Scripts rely on the columns: add at the end, and rename nothing.
/// </summary>
internal sealed class ResultLayout(IReadOnlyList<Plugin> plugins, int steps)
{
    private static readonly (string Prefix, string Suffix, Func<FFStatistics, double> Of)[] Summaries =
    [
        ("ff", "_mean", s => s.Mean),
        ("ff", "_sem", s => s.Sem),
        ("ff", "_min", s => s.Min),
        ("ff", "_p05", s => s.P05),
        ("ff", "_median", s => s.Median),
        ("ff", "_p95", s => s.P95),
        ("ff", "_max", s => s.Max),
        ("rate", "", s => s.Rate),
        ("recovery", "", s => s.Recovery),
    ];

    /// <summary>The fitting factors that are followed.</summary>
    public IReadOnlyList<Measure> Measures { get; } = [.. Measure.Steps, .. plugins.SelectMany(plugin => plugin.Measures)];

    /// <summary>Those shown to readers. The files keep the columns of steps that were not run, with the FF of the last that was.</summary>
    public IReadOnlyList<Measure> Shown => [.. Measures.Except(Measure.Steps.Skip(steps))];

    /// <summary>The one name that each of those has, everywhere in a report.</summary>
    public IReadOnlyList<string> Labels =>
        [plugins.OfType<ListedBankPlugin>().Any() ? "bank alone" : "chirp alone", .. Shown.Skip(1).Select(measure => measure.Label)];

    /// <summary>All that tells binaries apart.</summary>
    public IReadOnlyList<BinaryParameter> Parameters { get; } =
        [.. BinaryParameter.Common, .. plugins.OfType<SignalPlugin>().SelectMany(signal => signal.Parameters)];

    /// <summary>The searches that get a threshold in noise. The chirp alone comes first; it is the yardstick.</summary>
    public IReadOnlyList<DetectionStatistic> Statistics { get; } =
        [.. DetectionStatistic.UpToStep(steps), .. plugins.SelectMany(plugin => plugin.Statistics)];

    /// <summary>The axes that are searched.</summary>
    public IEnumerable<GridAxis> Axes =>
        GridAxis.All.Where(axis => axis.Step == 1 ? plugins.Any(plugin => plugin.Axes.Contains(axis)) : axis.Step <= steps);

    /// <summary>Whether the records have σ.</summary>
    public bool HasSigma { get; } = plugins.OfType<SigmaPlugin>().Any();

    /// <summary>Gives any table its columns for several sets and banks.</summary>
    public NamesPlugin Names { get; } = plugins.OfType<NamesPlugin>().SingleOrDefault() ?? new(ofSets: false, ofBanks: false);

    public Column<SummaryRow>[] Summary => [.. OwnSummary, .. Names.BankColumn<SummaryRow>(row => row.Bank)];

    public Column<HistogramRow>[] Histograms => [.. OwnHistograms, .. Names.BankColumn<HistogramRow>(row => row.Bank)];

    private Column<SummaryRow>[] OwnSummary =>
        WithBinary<SummaryRow>(row => row.Binary,
        [
            new("orientations", row => row.Orientations),
            new("failed", row => row.Failed),
            .. StatisticsColumns(Measure.Steps),
            new("spikes_mean", row => row.SpikesMean),
            new("phase_ceiling_mean", row => row.PhaseCeilingMean),
            .. Measures.Except(Measure.Steps).SelectMany(measure => StatisticsColumns([measure])),
        ]);

    public Column<ConfigurationRecord>[] Configurations =>
        [
            new("index", r => r.Index) { IsWhole = true },
            new("m1", r => r.Binary.M1),
            new("m2", r => r.Binary.M2),
            new("spin", r => r.Binary.Spin),
            new("kappa", r => r.Binary.Kappa),
            new("cos_theta", r => r.Orientation.CosTheta),
            new("phi", r => r.Orientation.Phi),
            new("cos_theta_j", r => r.Orientation.CosThetaJ),
            new("phi_j", r => r.Orientation.PhiJ),
            new("alpha", r => r.Orientation.Alpha),
            new("weight", r => r.Weight),
            new("ff_chirp", r => r.Chirp.FF),
            new("ff_oscillation", r => r.Oscillation.FF),
            new("ff", r => r.FF),
            new("phase_ceiling", r => r.PhaseCeiling),
            new("chirp_mass", r => r.Chirp.ChirpMass),
            new("total_mass", r => r.Chirp.TotalMass),
            new("tc", r => r.Chirp.Tc),
            new("b", r => r.Oscillation.B),
            new("c", r => r.Oscillation.C),
            new("delta", r => r.Oscillation.Delta),
            new("spikes", r => r.Spikes.Length) { IsWhole = true },
            new("warnings", null, r => string.Join(' ', r.Warnings)),
            .. plugins.SelectMany(plugin => plugin.Columns),
        ];

    private Column<HistogramRow>[] OwnHistograms =>
        WithBinary<HistogramRow>(row => row.Binary,
        [
            new("quantity", null, row => row.Quantity),
            new("bin_low", row => row.Low),
            new("bin_high", row => row.High),
            new("count", row => row.Count),
        ]);

    /// <summary>The columns of a table with a binary in each row: the common parameters first, and the signal model's own last.</summary>
    public Column<TRow>[] WithBinary<TRow>(Func<TRow, Binary?> binary, Column<TRow>[] columns)
    {
        var own = Parameters.Select(parameter => parameter.ColumnFor(binary)).ToArray();
        return [.. own[..BinaryParameter.Common.Count], .. columns, .. own[BinaryParameter.Common.Count..]];
    }

    private static IEnumerable<Column<SummaryRow>> StatisticsColumns(IReadOnlyList<Measure> measures) =>
        from statistic in Summaries
        from measure in measures
        select new Column<SummaryRow>(statistic.Prefix + measure.Suffix + statistic.Suffix, row => statistic.Of(row.FF[measure]));
}
