using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals.TwoSpin;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Signals;

/// <summary>LALSuite's SpinTaylorT4: two precessing spins.</summary>
internal class TwoSpinPlugin(SweepSpec spec) : SignalPlugin
{
    public static SignalKind Kind { get; } = new("spin-taylor-t4", TwoSpinModel.Effects, spec => new TwoSpinPlugin(spec));

    public override IReadOnlyList<BinaryParameter> Parameters { get; } =
    [
        new("spin2", "spin2", "the lighter body's spin", binary => binary.Second!.Value.Spin),
        new("kappa2", "κ2", "κ2, the cosine of that spin's tilt", binary => binary.Second!.Value.Kappa),
        new("phi12", "φ12", "φ12, the angle between the spins (rad)", binary => binary.Second!.Value.Phi12),
    ];

    /// <summary>Every binary has grids of its own, which take an orbit to find.</summary>
    public override int GridsListed => 100;

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [
            new("spin2", record => record.Binary.Spin2),
            new("kappa2", record => record.Binary.Kappa2),
            new("phi12", record => record.Binary.Phi12),
            new("chi_eff", record => Records.BinaryOf(record.Binary).EffectiveSpin),
            new("chi_p", record => Records.BinaryOf(record.Binary).PrecessingSpin),
            new("f_end", record => record.FEnd),
            new("f_ref", record => record.Binary.FRef ?? UsualFRef),
        ];

    public override IEnumerable<(string, string)> Settings =>
        [("signal", $"{Title}, with spins and angles at {UsualFRef} Hz where a row names no other frequency")];

    protected SignalSpec Signal => spec.Signal;

    protected virtual string Title => "SpinTaylorT4";

    /// <summary>What ends at the record's last frequency.</summary>
    protected virtual string Ending => "The orbit";

    /// <summary>The reference frequency of a binary that has none of its own.</summary>
    public double UsualFRef => spec.Signal.FRef ?? spec.Noise.FLow;

    public override SearchSettings AddTo(SearchSettings settings) => settings with { Signal = new TwoSpinModel(spec.Signal.FRef) };

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result) =>
        record with { FEnd = result.EndFrequency };

    public override IEnumerable<string> Describe(ConfigurationRecord record)
    {
        var (given, binary) = (record.Binary, Records.BinaryOf(record.Binary));
        return
        [
            $"The second spin is {given.Spin2}, with kappa2 {given.Kappa2} and phi12 {given.Phi12}: chi_eff {binary.EffectiveSpin:F3}, "
                + $"chi_p {binary.PrecessingSpin:F3}. {Ending} ends at {record.FEnd:F1} Hz.",
        ];
    }
}
