using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals.Simple;

namespace SpikyFunctions.Physics.Signals;

/// <summary>The signals that share a band and a carrier. Any number of threads may use it.</summary>
internal abstract class SignalSet(ISignalModel model, Binary binary, Band band, ChirpPhase carrier)
{
    // With the largest spin, these span the rates of precession: it is slowest for spins against the orbit.
    private static readonly double[] Tilts = [-0.9, -0.5, 0, 0.7];

    public ISignalModel Model => model;

    /// <summary>One of their binaries. All have its masses.</summary>
    public Binary Binary => binary;

    public Band Band => band;

    /// <summary>Ψ. Sampled signals have it divided out, so a template acts on them by its difference from this.</summary>
    public ChirpPhase Carrier => carrier;

    /// <summary>The frequency at which the signals end. The band ends there at the latest.</summary>
    public virtual double EndFrequency => model.LatestEndOf(binary);

    /// <summary>The precession angle at the band's cells, for as many signals as it takes to show how far it may swing.</summary>
    /// <remarks>A model need not know its own. Simple precession with the largest spin then stands in for it.</remarks>
    public virtual double[][] PrecessionAngles() =>
        Array.ConvertAll(Tilts, kappa => band.Map(new SimplePrecession(new Binary(binary.M1, binary.M2, 1, kappa)).Angle));

    /// <summary>A sampler at these frequencies, which rise and lie in the band.</summary>
    public abstract ISignalSampler NewSampler(double[] frequencies);

    /// <summary>Where the model does not hold for one of the binaries.</summary>
    public virtual SearchWarnings WarningsFor(Binary source) => SearchWarnings.None;
}

/// <summary>Λ(f) at fixed frequencies. An instance serves one thread.</summary>
internal interface ISignalSampler
{
    /// <summary>Works out what depends on the binary alone, for all the orientations that follow.</summary>
    void Follow(Binary binary);

    void Modulate(Orientation orientation, Span<Complex> modulation);
}
