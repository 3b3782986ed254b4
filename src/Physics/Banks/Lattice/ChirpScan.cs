using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>Step 1 in single precision: estimates the overlap of every chirp.</summary>
internal sealed class ChirpScan<TLanes> : IChirpScan
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly ChirpLattice lattice;
    private readonly ChirpTransform<TLanes> transform;

    public ChirpScan(ChirpLattice lattice)
    {
        this.lattice = lattice;
        transform = new ChirpTransform<TLanes>(lattice.Space.Quadrature, lattice.ChirpDifferences(), lattice.Space.Grids.Tc);
        ErrorBound = transform.ErrorBound(gain: null);
    }

    public double ErrorBound { get; }

    public Fit<Chirp> Evaluate(long number, ICorrelator residual)
    {
        var chirp = lattice.ChirpAt((int)(number % lattice.MassCount), (int)(number / lattice.MassCount));
        return new Fit<Chirp>(chirp, residual.Correlate(chirp, 0).Magnitude);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(ReadOnlySpan<Vector2> residual, Shortlist shortlist)
    {
        using var samples = new Scratch<ComplexLanes<TLanes, float>>(transform.Nodes);
        using var overlaps = new Scratch<ComplexLanes<TLanes, float>>(transform.Times);
        var masses = lattice.MassCount;
        for (var batch = 0; batch < transform.Batches; batch++)
        {
            transform.Dechirp(batch, residual, samples.Span);
            transform.ToTimes(samples.Span, overlaps.Span);
            var first = batch * TLanes.Count;
            for (var time = 0; time < overlaps.Span.Length; time++)
            {
                shortlist.Offer(overlaps.Span[time].Power, (long)time * masses + first, masses - first);
            }
        }
    }
}
