using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Lal.Native;

/// <summary>What the process that holds LALSimulation can be asked. Each answer begins with whether the call has succeeded.</summary>
internal enum Request : byte
{
    /// <summary>Gives the version, and then each <see cref="Approximant"/>.</summary>
    Describe,

    /// <summary>Takes a <see cref="WaveformCall"/> and rising frequencies, and gives the strain at them.</summary>
    Sequence,

    /// <summary>Takes a <see cref="WaveformCall"/> and an <see cref="EvenGrid"/>, and gives the strain on that.</summary>
    Even,

    /// <summary>Takes the name of a function of frequency and some frequencies, and gives the PSD at them.</summary>
    NoiseFormula,

    /// <summary>Takes the name of a tabulated curve and an <see cref="EvenGrid"/> from 0 Hz, and gives the PSD on that.</summary>
    NoiseTable,
}

/// <summary>A waveform model that LALSimulation implements.</summary>
internal sealed record Approximant(int Number, string Name, bool HasFrequencyDomain, bool Precesses);

/// <summary>One waveform.</summary>
/// <param name="Approximant">The model's number.</param>
/// <param name="PhaseOrder">Twice the post-Newtonian order of its phase; −1 for the highest.</param>
/// <param name="Emission">The binary and the observer.</param>
internal readonly record struct WaveformCall(int Approximant, int PhaseOrder, Emission Emission);

/// <summary>The frequencies (First … First + Count − 1)/Seconds.</summary>
/// <param name="Seconds">1 over their spacing.</param>
/// <param name="First">The first, in spacings.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Start">Where the model is told to begin, in hertz.</param>
/// <param name="Top">Where it is told to end. For a model of the time domain, this is half the sample rate.</param>
/// <param name="IsTransformed">Whether the model is one of the time domain, which LALSimulation tapers and transforms.</param>
internal readonly record struct EvenGrid(double Seconds, int First, int Count, double Start, double Top, bool IsTransformed);
