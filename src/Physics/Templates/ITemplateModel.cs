using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>A way to compute the template of a binary with aligned spins, as A(f)·f^(−7/6)·exp(iΨ(f)).</summary>
/// <remarks>Ψ is a reference chirp, which the vector kernels know. A is whatever that leaves over, and varies slowly.</remarks>
internal interface ITemplateModel
{
    string Name { get; }

    /// <summary>Whether A is 1 everywhere, so that the kernels alone serve, and nothing need be sampled.</summary>
    bool IsChirp { get; }

    /// <summary>The frequency in hertz at which the template ends, unless its bank says otherwise.</summary>
    double EndOf(AlignedBinary binary);

    ChirpPhase ReferenceOf(AlignedBinary binary);

    /// <summary>Writes A, on any scale, at frequencies that rise.</summary>
    void Sample(AlignedBinary binary, ReadOnlySpan<double> frequencies, Span<Complex> values);
}

/// <summary>The inspiral of <see cref="TaylorF2"/>, up to the ISCO. The searches of step 1 in <c>Banks</c> are its fast path.</summary>
internal sealed record TaylorF2Model : ITemplateModel
{
    public static TaylorF2Model Instance { get; } = new();

    public string Name => nameof(TaylorF2);

    public bool IsChirp => true;

    public double EndOf(AlignedBinary binary) => Binary.IscoFrequencyOf(binary.TotalMass);

    public ChirpPhase ReferenceOf(AlignedBinary binary) => TaylorF2.PhaseOf(binary);

    public void Sample(AlignedBinary binary, ReadOnlySpan<double> frequencies, Span<Complex> values) => values.Fill(1);
}
