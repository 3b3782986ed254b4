using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Waveforms;

/// <summary>Signals from the field's named waveform models.</summary>
/// <param name="SourceOf">The model of each binary.</param>
/// <param name="FRef">The frequency in hertz at which spins and angles are given, for binaries without their own; null for fLow.</param>
internal sealed record NamedModel(Func<Binary, IWaveformSource> SourceOf, double? FRef) : ISignalModel
{
    public const SignalEffects Effects = SignalEffects.SecondSpin | SignalEffects.SpinPhase | SignalEffects.Named;

    public SignalEffects Includes => Effects;

    public string EndName => "model's end";

    public bool HasMerger(Binary binary) => SourceOf(binary).Traits.HasFlag(WaveformTraits.Merger);

    public double LatestEndOf(Binary masses) => SourceOf(masses).EndOf(masses.TotalMass);

    public Binary StandIn(Binary binary) => binary;

    /// <summary>Whether the binary has a tilted spin, which its model cannot have.</summary>
    public bool IsTooTilted(Binary binary) => binary.IsTilted && !SourceOf(binary).Traits.HasFlag(WaveformTraits.Precession);

    /// <exception cref="WaveformException">The binary <see cref="IsTooTilted"/>.</exception>
    public SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow) =>
        IsTooTilted(binary)
            ? throw new WaveformException($"has a tilted spin, and {SourceOf(binary).Name} has only spins along the orbital axis")
            : new NamedSignals(this, SourceOf(binary), binary, noise, fLow, binary.FRef ?? FRef ?? fLow);

    public SearchCost CostOf(SignalSet signals, int nodes) =>
        new(SourceOf(signals.Binary).SecondsFor(AlignedBinary.Of(signals.Binary), signals.Band.Low, nodes), 0, 64.0 * nodes);
}
