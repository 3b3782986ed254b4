using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>A way to compute the template of a binary with aligned spins, as A(f)·f^(−7/6)·exp(iφ(f)). A and φ are smooth.</summary>
internal interface ITemplateModel
{
    string Name { get; }

    /// <summary>
    /// Whether A is 1 and φ is that of <see cref="TaylorF2"/>, which the vector kernels know, so nothing need be sampled.
    /// </summary>
    bool IsChirp { get; }

    /// <summary>The name of the model that makes this binary's template. Only for a switch is that not its own.</summary>
    string NameFor(AlignedBinary binary) => Name;

    /// <summary>About what one template costs, in seconds, beyond the few nanoseconds for each of its frequencies.</summary>
    double SecondsFor(AlignedBinary binary) => 1e-6;

    /// <summary>The frequency in hertz at which the template ends, unless its bank says otherwise.</summary>
    double EndOf(AlignedBinary binary);

    bool HasMerger(AlignedBinary binary);

    /// <summary>Writes A and the unwrapped φ at as many of the frequencies as there is room for. They go on past the end.</summary>
    /// <exception cref="WaveformException">The model has no template for this binary.</exception>
    void Trace(AlignedBinary binary, FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases);
}

/// <summary>The inspiral of <see cref="TaylorF2"/>, up to the ISCO.</summary>
internal sealed record TaylorF2Model : ITemplateModel
{
    public static TaylorF2Model Instance { get; } = new();

    public string Name => nameof(TaylorF2);

    public bool IsChirp => true;

    public double EndOf(AlignedBinary binary) => Binary.IscoFrequencyOf(binary.TotalMass);

    public bool HasMerger(AlignedBinary binary) => false;

    public void Trace(AlignedBinary binary, FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases)
    {
        amplitudes.Fill(1);
        TaylorF2.PhaseOf(binary).Write(frequencies, phases);
    }
}
