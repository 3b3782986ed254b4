using System.Numerics;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>
/// What is left of the data once the template found so far is divided out, and the scans of each grid against it.
/// An instance serves one thread.
/// </summary>
internal interface IResidual
{
    /// <summary>Starts again from weighted data at the quadrature's nodes.</summary>
    void Load(ReadOnlySpan<Complex> data);

    /// <summary>Σ r·exp(−iφ), where φ is the chirp's phase plus <paramref name="b"/>·(f/100 Hz)^(−2/3).</summary>
    Complex Correlate(Chirp chirp, double b);

    Fit<Chirp> BestChirp();

    Fit<Oscillation> BestOscillation();

    /// <summary>The best spike of the grid, or null where none has an overlap above <paramref name="ff"/>.</summary>
    Fit<Spike>? BestSpikeAbove(double ff);

    void Remove(Chirp chirp);

    void Remove(Oscillation oscillation);

    void Remove(Spike spike);
}
