using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals.Simple;

namespace SpikyFunctions.Physics.Signals;

/// <summary>The signals that share a band and a carrier. Any number of threads may use it.</summary>
internal abstract class SignalSet(ISignalModel model, Binary binary, Band band, ChirpPhase carrier)
{
    /// <summary>How far apart the modes m = 1 and 4 pass a frequency, in units of the main mode's time from there to the merger.</summary>
    public const double HigherModeDelay = 6.2;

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

    /// <summary>Whether the signals have other harmonics of the orbit than the second. Λ then turns as fast as the carrier does.</summary>
    public virtual bool HasHigherModes => false;

    /// <summary>The phase about which the signals swing, less their carrier, at the band's cells.</summary>
    /// <remarks>The paper's signals swing about their carrier itself, which is one of the paper's chirps.</remarks>
    public virtual double[] MeanPhase => field ??= FollowsGuide ? new double[band.Frequencies.Length] : Drift.Of(this);

    /// <summary>Whether the signals stay within a few radians of <see cref="TraceGuide"/>, but for their precession.</summary>
    public virtual bool FollowsGuide => !model.Includes.HasFlag(SignalEffects.SpinPhase);

    /// <summary>How many seconds before or after that guide they may arrive, since models differ in where they put time 0.</summary>
    public virtual double TimeDoubt => 0;

    /// <summary>Writes the amplitude and the phase of a smooth waveform that resembles the signals. It is quick to find.</summary>
    public virtual void TraceGuide(FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases)
    {
        amplitudes.Fill(1);
        carrier.Write(frequencies, phases);
    }

    /// <summary>A signal's amplitude relative to a face-on source overhead, from the root mean square of its Λ.</summary>
    /// <remarks>|Λ| is 2 for that source, at leading order. Only higher modes make another louder, which then counts as 1.</remarks>
    public double WeightOf(double modulation) => Math.Min(modulation / (2 * Math.Sqrt(band.MeanPower)), 1);

    /// <summary>The signal-to-noise ratio at 1 Mpc, from the same.</summary>
    public double SigmaOf(double modulation) => Binary.LeadingAmplitude * modulation * Math.Sqrt(band.TotalWeight);

    /// <summary>The precession angle at the band's cells, for as many signals as it takes to show how far it may swing.</summary>
    /// <remarks>A model need not know its own. Simple precession with the largest spin then stands in for it.</remarks>
    public virtual double[][] PrecessionAngles() =>
        Array.ConvertAll(Tilts, kappa => band.Map(new SimplePrecession(new Binary(binary.M1, binary.M2, 1, kappa)).Angle));

    /// <summary>A sampler at these frequencies, which rise and lie in the band.</summary>
    public abstract ISignalSampler NewSampler(double[] frequencies);

    /// <summary>Has it keep the samples that are dear to make, for several searches of one signal. It then serves one thread.</summary>
    public virtual void KeepSamples() { }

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
