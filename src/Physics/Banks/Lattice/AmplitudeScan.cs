using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>Step 1 with the amplitude correction: for each B, a transform for each amplitude of its <see cref="AmplitudeBasis"/>.</summary>
internal sealed class AmplitudeScan<TLanes> : IChirpScan
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly ChirpLattice lattice;
    private readonly ChirpTransform<TLanes> transform;
    private readonly (float[] First, float[] Second)[] gains;

    public AmplitudeScan(ChirpLattice lattice)
    {
        this.lattice = lattice;
        transform = new ChirpTransform<TLanes>(lattice.Space.Quadrature, lattice.ChirpDifferences(), lattice.Space.Grids.Tc);
        var x = lattice.Space.Quadrature.Map(Oscillation.Coordinate);
        gains =
        [
            .. lattice.Amplitudes.Select(basis =>
                (Array.ConvertAll(x, xj => (float)basis.At(xj).First), Array.ConvertAll(x, xj => (float)basis.At(xj).Second))
            ),
        ];

        // The overlap is a norm of (z₁, z₂) that is at most their Euclidean one, so their errors add in quadrature.
        ErrorBound = gains.Max(pair => double.Hypot(transform.ErrorBound(pair.First), transform.ErrorBound(pair.Second)));
    }

    public double ErrorBound { get; }

    public Fit<Chirp> Evaluate(long number, ICorrelator residual)
    {
        var (rest, mass) = Math.DivRem(number, lattice.MassCount);
        var (b, time) = Math.DivRem(rest, transform.Times);
        return lattice.Amplitudes[(int)b].Best(lattice.ChirpAt((int)mass, (int)time), residual);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(ReadOnlySpan<Vector2> residual, Shortlist shortlist)
    {
        using var samples = new Scratch<ComplexLanes<TLanes, float>>(transform.Nodes);
        using var firsts = new Scratch<ComplexLanes<TLanes, float>>(transform.Times);
        using var seconds = new Scratch<ComplexLanes<TLanes, float>>(transform.Times);
        var masses = lattice.MassCount;
        for (var batch = 0; batch < transform.Batches; batch++)
        {
            transform.Dechirp(batch, residual, samples.Span);
            var first = batch * TLanes.Count;
            for (var b = 0; b < gains.Length; b++)
            {
                ToTimes(samples.Span, gains[b].First, firsts.Span);
                ToTimes(samples.Span, gains[b].Second, seconds.Span);
                for (var time = 0; time < transform.Times; time++)
                {
                    ComplexLanes<TLanes, float> z1 = firsts.Span[time],
                        z2 = seconds.Span[time];
                    var power = (z1.Power + z2.Power + TLanes.Sqrt((z1 * z1 + z2 * z2).Power)) * TLanes.Of(0.5f);
                    shortlist.Offer(power, ((long)b * transform.Times + time) * masses + first, masses - first);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToTimes(ReadOnlySpan<ComplexLanes<TLanes, float>> samples, float[] gain, Span<ComplexLanes<TLanes, float>> overlaps)
    {
        using var scaled = new Scratch<ComplexLanes<TLanes, float>>(samples.Length);
        for (var j = 0; j < samples.Length; j++)
        {
            scaled.Span[j] = samples[j] * TLanes.Of(gain[j]);
        }

        transform.ToTimes(scaled.Span, overlaps);
    }
}
