using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Signals.Simple;

/// <summary>The paper's signal: one spin in simple precession, on a chirp with no spin terms that ends at the ISCO.</summary>
/// <param name="Phasing">The order of that chirp.</param>
/// <param name="Thomas">Whether the signal has the phase of Thomas precession, which the paper leaves out.</param>
internal sealed record SimpleModel(Phasing Phasing, bool Thomas) : InspiralModel(Effects)
{
    public const SignalEffects Effects = SignalEffects.None;

    /// <summary>Band and carrier depend on the masses alone.</summary>
    public override Binary StandIn(Binary binary) => new(binary.M1, binary.M2, 0, 1);

    public override SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow) =>
        new Signals(this, binary, new Band(noise, fLow, LatestEndOf(binary)));

    private sealed class Signals(SimpleModel model, Binary masses, Band band)
        : SignalSet(model, masses, band, ChirpPhase.Of(masses, model.Phasing))
    {
        public override ISignalSampler NewSampler(double[] frequencies) =>
            model.Thomas ? new ThomasSampler(frequencies) : new PaperSampler(frequencies);

        public override SearchWarnings WarningsFor(Binary source) =>
            new SimplePrecession(source).IsTransitional(Band.Low, Band.High) ? SearchWarnings.TransitionalPrecession : SearchWarnings.None;
    }
}
