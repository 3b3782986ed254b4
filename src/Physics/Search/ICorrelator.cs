using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>Data that can be held against a chirp, exactly.</summary>
internal interface ICorrelator
{
    /// <summary>Σ r·exp(−iφ), where φ is the chirp's phase plus <paramref name="b"/>·(f/100 Hz)^(−2/3).</summary>
    Complex Correlate(Chirp chirp, double b);
}
