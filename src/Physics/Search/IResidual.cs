using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>
/// What is left of the data once the template found so far is divided out, and the scans of steps 2 and 3 against it.
/// An instance serves one thread.
/// </summary>
internal interface IResidual
{
    /// <summary>Starts again from weighted data at the quadrature's nodes.</summary>
    void Load(ReadOnlySpan<Complex> data);

    Fit<Oscillation> BestOscillation();

    /// <summary>The best spike of the grid, or null where none has an overlap above <paramref name="ff"/>.</summary>
    Fit<Spike>? BestSpikeAbove(double ff);

    void Remove(Chirp chirp);

    void Remove(Oscillation oscillation);

    void Remove(Spike spike);
}
