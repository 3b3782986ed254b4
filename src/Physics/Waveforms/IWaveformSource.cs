using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Waveforms;

/// <summary>What a named waveform model has beyond an inspiral with aligned spins.</summary>
[Flags]
internal enum WaveformTraits
{
    None = 0,
    Merger = 1,
    Precession = 2,
    HigherModes = 4,
    Tides = 8,
    Eccentricity = 16,
}

/// <summary>One of the field's named waveform models, in LALSuite's conventions. Any number of threads may use it.</summary>
internal interface IWaveformSource
{
    string Name { get; }

    WaveformTraits Traits { get; }

    /// <summary>The frequency in hertz beyond which a binary of this total mass, in solar masses, emits nothing that counts.</summary>
    double EndOf(double totalMass);

    /// <summary>About what the first strain of a binary costs, in seconds.</summary>
    double SecondsFor(AlignedBinary binary, double low, int frequencies);

    /// <summary>
    /// Writes F₊h₊ + F×h× for a source at 1 Mpc, at as many of the frequencies as there is room for. They lie in the band.
    /// </summary>
    /// <exception cref="WaveformException">The model has no waveform for this binary.</exception>
    void Strain(Emission emission, FrequencyTable frequencies, Span<Complex> strain);
}

/// <summary>A binary and an observer, in the frame whose x axis points from the lighter body to the heavier at the reference.</summary>
/// <param name="M1">The heavier mass, in solar masses.</param>
/// <param name="M2">The lighter mass.</param>
/// <param name="Low">Where the band begins, in hertz.</param>
/// <param name="High">Where it ends.</param>
internal readonly record struct Emission(double M1, double M2, double Low, double High)
{
    public Vector3D Spin1 { get; init; }

    public Vector3D Spin2 { get; init; }

    public Tides Tides { get; init; }

    public double Eccentricity { get; init; }

    /// <summary>The frequency at which the spins and the angles hold.</summary>
    public double FRef { get; init; } = Low;

    public double Inclination { get; init; }

    /// <summary>The orbital phase, LALSuite's <c>coa_phase</c>.</summary>
    public double Phase { get; init; }

    public double FPlus { get; init; } = 1;

    public double FCross { get; init; }

    public AlignedBinary Aligned => new(M1, M2, Spin1.Z, Spin2.Z);

    /// <summary>A template: h₊, seen along the orbital axis.</summary>
    public static Emission FaceOn(AlignedBinary binary, double low, double high) =>
        new(binary.M1, binary.M2, low, high) { Spin1 = new(0, 0, binary.Spin1z), Spin2 = new(0, 0, binary.Spin2z) };
}
