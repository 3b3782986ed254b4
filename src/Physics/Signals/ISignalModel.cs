using System.Numerics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;

namespace SpikyFunctions.Physics.Signals;

/// <summary>A way to compute a binary's signal, as Λ(f)·f^(−7/6)·exp(iΨ(f)): a slow modulation on a carrier chirp.</summary>
internal interface ISignalModel
{
    /// <summary>A binary that stands for all those whose signals share this one's band and carrier, and so can share a search.</summary>
    Binary StandIn(Binary binary);

    /// <exception cref="ArgumentException">The signal has no band in this detector.</exception>
    SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow);
}

/// <summary>The signals that share a band and a carrier. Any number of threads may use it.</summary>
internal abstract class SignalSet(Binary binary, Band band, ChirpPhase carrier)
{
    /// <summary>One of their binaries. All have its masses.</summary>
    public Binary Binary => binary;

    public Band Band => band;

    /// <summary>Ψ. Sampled signals have it divided out, so a template acts on them by its difference from this.</summary>
    public ChirpPhase Carrier => carrier;

    /// <summary>The precession angle at the band's cells, for as many signals as it takes to show how far it may swing.</summary>
    public abstract double[][] PrecessionAngles();

    public abstract ISignalSampler NewSampler(Quadrature quadrature);

    /// <summary>Where the model does not hold for one of the binaries.</summary>
    public virtual SearchWarnings WarningsFor(Binary source) => SearchWarnings.None;
}

/// <summary>Λ(f) at the nodes of a quadrature. An instance serves one thread.</summary>
internal interface ISignalSampler
{
    /// <summary>Works out what depends on the binary alone, for all the orientations that follow.</summary>
    void Follow(Binary binary);

    void Modulate(Orientation orientation, Span<Complex> modulation);
}
