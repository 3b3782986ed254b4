using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>Step 1 in single precision, for one family of templates.</summary>
internal interface IChirpScan
{
    /// <summary>The largest error of an estimate, for a residual of norm one.</summary>
    double ErrorBound { get; }

    void Scan(ReadOnlySpan<Vector2> residual, Shortlist shortlist);

    /// <summary>The template of this number, and its exact overlap.</summary>
    Fit<Chirp> Evaluate(long number, ICorrelator residual);
}
