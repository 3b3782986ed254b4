using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Signals;

/// <summary>One of the field's named models, built in or LALSimulation's; or for each row, the one that it names.</summary>
internal sealed class NamedSignalPlugin(SweepSpec spec) : TwoSpinPlugin(spec)
{
    private static readonly BinaryParameter[] Extras =
    [
        new("lambda1", "Λ1", "Λ1, the heavier body's tidal deformability", binary => binary.Extras?.Tides.Lambda1 ?? 0),
        new("lambda2", "Λ2", "Λ2, the lighter body's tidal deformability", binary => binary.Extras?.Tides.Lambda2 ?? 0),
        new("eccentricity", "eccentricity", "eccentricity", binary => binary.Extras?.Eccentricity ?? 0),
    ];

    public override IReadOnlyList<BinaryParameter> Parameters => field ??= [.. base.Parameters, .. Extras];

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [
            .. base.Columns,
            new("orbital_phase", record => record.Orientation.OrbitalPhase),
            new("lambda1", record => record.Binary.Lambda1 ?? 0),
            new("lambda2", record => record.Binary.Lambda2 ?? 0),
            new("eccentricity", record => record.Binary.Eccentricity ?? 0),
            new("approximant", null, record => record.Binary.Model ?? Model),
        ];

    /// <summary>The model of a binary that has none of its own.</summary>
    public string Model => Signal.Model!;

    protected override string Title => Model == SignalSpec.FromFile ? "each row's own model" : Model;

    protected override string Ending => "The model";

    public static SignalKind KindOf(string name) => new(name, NamedModel.Effects, spec => new NamedSignalPlugin(spec));

    public override SearchSettings AddTo(SearchSettings settings)
    {
        var (names, usual) = (new ModelNames(), Model);
        IWaveformSource SourceOf(Binary binary) => names.Find("signal.model", binary.Extras?.Model ?? usual);
        return settings with { Signal = new NamedModel(SourceOf, Signal.FRef) };
    }
}
