using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Search.Fast.Vectors;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Fast.Spikes;

/// <summary>Step 3 in single precision: estimates, for every f₀ and σ, the overlap of the better of the two signs.</summary>
/// <remarks>
/// With E = Σ r·cos P and O = Σ r·sin P, the two signs have the overlaps |E ∓ iO|. Both are mixed from the sums of a
/// <see cref="SpikeConvolution{TLanes}"/>, one σ in each lane.
/// </remarks>
internal sealed class SpikeScan<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly double[] centres;
    private readonly double[] sigmas;
    private readonly int functions;
    private readonly SpikeConvolution<TLanes> convolution;

    // For each vector of widths, a vector for each function of the basis.
    private readonly Aligned<float> shares;

    public SpikeScan(SearchSpace space)
    {
        (centres, sigmas) = (space.Grids.F0.ToArray(), space.Grids.Sigma.ToArray());
        var basis = SpikeBasis.For(space.Grids.Sigma, Math.Max(space.Quadrature.FHigh - centres[0], centres[^1] - space.Quadrature.FLow));
        convolution = new SpikeConvolution<TLanes>(space.Quadrature, centres, basis);
        functions = basis.Panels * SpikeBasis.PanelSize;
        shares = new Aligned<float>((sigmas.Length + TLanes.Count) * functions);
        for (var sigma = 0; sigma < sigmas.Length; sigma++)
        {
            for (var k = 0; k < functions; k++)
            {
                shares.Span[(sigma / TLanes.Count * functions + k) * TLanes.Count + sigma % TLanes.Count] = basis.Share(sigma, k);
            }
        }
    }

    /// <summary>The largest error of an estimate, for a residual of norm one.</summary>
    public double ErrorBound => convolution.ErrorBound;

    public int Pairs => convolution.Pairs;

    /// <summary>The spike of this number, with ε = +1.</summary>
    public Spike TemplateOf(long number) => new(centres[number / sigmas.Length], sigmas[number % sigmas.Length], 1);

    /// <param name="residual">The residual at each node.</param>
    /// <param name="total">Its sum.</param>
    /// <param name="shortlist">Takes the estimates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(ReadOnlySpan<Vector2> residual, Vector2 total, Shortlist shortlist)
    {
        using var sums = new Scratch<ComplexLanes<TLanes, float>>(convolution.Length);
        convolution.Convolve(residual, sums.Span);
        var all = MemoryMarshal.Cast<ComplexLanes<TLanes, float>, float>(sums.Span);
        var mix = shares.As<TLanes>();
        for (var centre = 0; centre < centres.Length; centre++)
        {
            var own = all.Slice(centre * 2 * functions, 2 * functions);
            for (var first = 0; first < sigmas.Length; first += TLanes.Count)
            {
                var powers = Mix(own, mix.Slice(first / TLanes.Count * functions, functions), total);
                shortlist.Offer(powers, (long)centre * sigmas.Length + first, sigmas.Length - first);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Mix(ReadOnlySpan<float> sums, ReadOnlySpan<TLanes> shares, Vector2 total)
    {
        var even = ComplexLanes<TLanes, float>.Of(total.X, total.Y);
        ComplexLanes<TLanes, float> odd = default;
        for (var panel = 0; panel < shares.Length; panel += SpikeBasis.PanelSize)
        {
            for (var k = panel; k < panel + SpikeBasis.PanelRank; k++)
            {
                even = even.Plus(Sum(sums, k), shares[k]);
                odd = odd.Plus(Sum(sums, k + SpikeBasis.PanelRank), shares[k + SpikeBasis.PanelRank]);
            }
        }

        return TLanes.Max(even.MinusI(odd).Power, even.PlusI(odd).Power);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<TLanes, float> Sum(ReadOnlySpan<float> sums, int function)
    {
        var at = function + (function & -TLanes.Count);
        return ComplexLanes<TLanes, float>.Of(sums[at], sums[at + TLanes.Count]);
    }
}
