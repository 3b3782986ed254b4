using System.Numerics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;

namespace SpikyFunctions.Physics.Signals;

/// <summary>A way to compute a binary's signal, as Λ(f)·f^(−7/6)·exp(iΨ(f)): a slow modulation on a carrier chirp.</summary>
internal interface ISignalModel
{
    /// <summary>A binary that stands for all those whose signals share this one's band and carrier, and so can share a search.</summary>
    Binary StandIn(Binary binary);

    /// <exception cref="NoBandException">The signal has no band in this detector.</exception>
    SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow);

    /// <summary>What it takes to make the set and to sample it, beyond what is negligible beside a search.</summary>
    SearchCost CostOf(SignalSet signals, int nodes) => default;
}

/// <summary>The signals that share a band and a carrier. Any number of threads may use it.</summary>
internal abstract class SignalSet(Binary binary, Band band, ChirpPhase carrier)
{
    /// <summary>One of their binaries. All have its masses.</summary>
    public Binary Binary => binary;

    public Band Band => band;

    /// <summary>Ψ. Sampled signals have it divided out, so a template acts on them by its difference from this.</summary>
    public ChirpPhase Carrier => carrier;

    /// <summary>The frequency at which the signals end. The band ends there at the latest.</summary>
    public virtual double EndFrequency => binary.IscoFrequency;

    /// <summary>The precession angle at the band's cells, for as many signals as it takes to show how far it may swing.</summary>
    public abstract double[][] PrecessionAngles();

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
