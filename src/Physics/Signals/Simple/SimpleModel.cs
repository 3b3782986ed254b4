using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;

namespace SpikyFunctions.Physics.Signals.Simple;

/// <summary>The paper's signal: one spin in simple precession, on a chirp with no spin terms that ends at the ISCO.</summary>
/// <param name="Phasing">The order of that chirp.</param>
/// <param name="Thomas">Whether the signal has the phase of Thomas precession, which the paper leaves out.</param>
internal sealed record SimpleModel(Phasing Phasing, bool Thomas) : ISignalModel
{
    /// <summary>Band and carrier depend on the masses alone.</summary>
    public Binary StandIn(Binary binary) => new(binary.M1, binary.M2, 0, 1);

    public SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow) =>
        new Signals(this, binary, new Band(noise, fLow, binary.IscoFrequency));

    private sealed class Signals(SimpleModel model, Binary masses, Band band)
        : SignalSet(masses, band, ChirpPhase.Of(masses, model.Phasing))
    {
        // With the largest spin, these span the rates of precession: it is slowest for spins against the orbit.
        private static readonly double[] Tilts = [-0.9, -0.5, 0, 0.7];

        public override double[][] PrecessionAngles() =>
            Array.ConvertAll(Tilts, kappa => Band.Map(new SimplePrecession(new Binary(Binary.M1, Binary.M2, 1, kappa)).Angle));

        public override ISignalSampler NewSampler(double[] frequencies) =>
            model.Thomas ? new ThomasSampler(frequencies) : new PaperSampler(frequencies);

        public override SearchWarnings WarningsFor(Binary source) =>
            new SimplePrecession(source).IsTransitional(Band.Low, Band.High) ? SearchWarnings.TransitionalPrecession : SearchWarnings.None;
    }
}
