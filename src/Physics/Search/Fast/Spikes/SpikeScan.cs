using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Fast.Spikes;

/// <summary>Step 3 in single precision: estimates, for every f₀ and σ, the overlap of the better of the two signs.</summary>
/// <remarks>
/// With E = Σ r·cos P and O = Σ r·sin P, the two signs have the overlaps |E ∓ iO|. Both are mixed from the sums of a
/// <see cref="SpikeConvolution{TLanes}"/>, one σ in each lane.
/// A first pass tries only sixteen widths. Any other is a blend of its two neighbours among those, plus a small remainder.
/// The modulus is convex, so its overlap exceeds theirs by that remainder at most, and most f₀ need no second pass.
/// </remarks>
internal sealed class SpikeScan<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // The floats in the widest vector: the first pass fills whole vectors, and tries the same σ, on every processor.
    private const int Probes = 16;
    private const int PanelSize = SpikeBasis.PanelSize;

    private readonly double[] centres;
    private readonly double[] sigmas;
    private readonly int functions;
    private readonly SpikeBasis basis;
    private readonly SpikeConvolution<TLanes> convolution;

    // For each vector of widths, a vector for each function of the basis.
    private readonly Aligned<float> shares;
    private readonly Aligned<float> probeShares;

    // For each function, its largest share in any width's remainder.
    private readonly Aligned<float> remainders;

    public SpikeScan(SearchSpace space)
    {
        (centres, sigmas) = (space.Grids.F0.ToArray(), space.Grids.Sigma.ToArray());
        basis = SpikeBasis.For(space.Grids.Sigma, Math.Max(space.Quadrature.FHigh - centres[0], centres[^1] - space.Quadrature.FLow));
        convolution = new SpikeConvolution<TLanes>(space.Quadrature, centres, basis);
        functions = basis.Panels * PanelSize;
        ErrorBound = convolution.ErrorBound + basis.ErrorBounds.Max();
        var probes = ChooseProbes();
        shares = SharesOf([.. Enumerable.Range(0, sigmas.Length)]);
        probeShares = SharesOf(probes);
        remainders = RemaindersOf(probes);
    }

    /// <summary>The largest error of an estimate, for a residual of norm one.</summary>
    public double ErrorBound { get; }

    /// <summary>The spike of this number, with ε = +1.</summary>
    public Spike TemplateOf(long number) => new(centres[number / sigmas.Length], sigmas[number % sigmas.Length], 1);

    /// <summary>The largest error of this one spike's estimate, which is mostly far below <see cref="ErrorBound"/>.</summary>
    public double ErrorBoundOf(long number) =>
        convolution.ErrorBoundAt((int)(number / sigmas.Length)) + basis.ErrorBounds[(int)(number % sigmas.Length)];

    /// <param name="residual">The residual at each node.</param>
    /// <param name="total">Its sum.</param>
    /// <param name="shortlist">Takes the estimates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(ReadOnlySpan<Vector2> residual, Vector2 total, Shortlist shortlist)
    {
        using var sums = new Scratch<ComplexLanes<TLanes, float>>(convolution.Length);
        using var probed = new Scratch<TLanes>(centres.Length);
        convolution.Convolve(residual, sums.Span);
        shortlist.Expect(Probe(sums.Span, total, probed.Span));

        var width = convolution.Width;
        ReadOnlySpan<TLanes> mix = shares.As<TLanes>(),
            remainder = remainders.As<TLanes>();
        for (var centre = 0; centre < centres.Length; centre++)
        {
            var own = sums.Span.Slice(centre * width, width);
            TLanes slack = default;
            for (var part = 0; part < own.Length; part++)
            {
                // |Re| + |Im| bounds the modulus without a square root.
                slack = TLanes.MultiplyAdd(TLanes.Abs(own[part].Re) + TLanes.Abs(own[part].Im), remainder[part], slack);
            }

            var needed = float.MaxNative(0, MathF.Sqrt(shortlist.Floor) - TLanes.Sum(slack));
            for (var first = 0; first < sigmas.Length && TLanes.AnyAtLeast(probed.Span[centre], needed * needed); first += TLanes.Count)
            {
                shortlist.Offer(
                    Mix(own, mix.Slice(first / TLanes.Count * functions, functions), total),
                    (long)centre * sigmas.Length + first,
                    sigmas.Length - first
                );
            }
        }
    }

    /// <summary>The squared overlap of the better sign, for one f₀ and a vector of widths.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Mix(ReadOnlySpan<ComplexLanes<TLanes, float>> own, ReadOnlySpan<TLanes> shares, Vector2 total)
    {
        var sums = MemoryMarshal.Cast<ComplexLanes<TLanes, float>, float>(own);
        var even = ComplexLanes<TLanes, float>.Of(total.X, total.Y);
        ComplexLanes<TLanes, float> odd = default;
        for (var panel = 0; panel < shares.Length; panel += PanelSize)
        {
            // Slices of a constant length and constant indices leave no bounds to check.
            var s = sums.Slice(2 * panel, 2 * PanelSize);
            var w = shares.Slice(panel, PanelSize);
            even = even.Plus(Sum(s, 0), w[0]).Plus(Sum(s, 1), w[1]).Plus(Sum(s, 2), w[2]).Plus(Sum(s, 3), w[3]);
            odd = odd.Plus(Sum(s, 8), w[8]).Plus(Sum(s, 9), w[9]).Plus(Sum(s, 10), w[10]).Plus(Sum(s, 11), w[11]);
            even = even.Plus(Sum(s, 4), w[4]).Plus(Sum(s, 5), w[5]).Plus(Sum(s, 6), w[6]).Plus(Sum(s, 7), w[7]);
            odd = odd.Plus(Sum(s, 12), w[12]).Plus(Sum(s, 13), w[13]).Plus(Sum(s, 14), w[14]).Plus(Sum(s, 15), w[15]);
        }

        return TLanes.Max(even.MinusI(odd).Power, even.PlusI(odd).Power);
    }

    /// <summary>One function's sum, in every lane. The index is that of the spectrum's <c>Read</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<TLanes, float> Sum(ReadOnlySpan<float> sums, int function) =>
        ComplexLanes<TLanes, float>.Of(
            sums[function + (function & -TLanes.Count)],
            sums[function + (function & -TLanes.Count) + TLanes.Count]
        );

    /// <summary>The first pass. It leaves each f₀'s largest powers in <paramref name="probed"/>, and returns the largest of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes Probe(ReadOnlySpan<ComplexLanes<TLanes, float>> sums, Vector2 total, Span<TLanes> probed)
    {
        var width = convolution.Width;
        TLanes best = default;
        for (var vector = 0; vector < Probes / TLanes.Count; vector++)
        {
            var mix = probeShares.As<TLanes>().Slice(vector * functions, functions);
            for (var centre = 0; centre < probed.Length; centre++)
            {
                var powers = Mix(sums.Slice(centre * width, width), mix, total);
                probed[centre] = vector == 0 ? powers : TLanes.Max(probed[centre], powers);
                best = TLanes.Max(best, powers);
            }
        }

        return best;
    }

    /// <summary>The numbers of the first and last widths, and of others between them as evenly in log σ as the axis allows.</summary>
    private int[] ChooseProbes()
    {
        var probes = new int[Probes];
        for (var k = 1; k < Probes; k++)
        {
            var wanted = sigmas[probes[k - 1]] * Math.Pow(sigmas[^1] / sigmas[probes[k - 1]], 1.0 / (Probes - k));
            var nearest = Enumerable.Range(0, sigmas.Length).MinBy(sigma => Math.Abs(sigmas[sigma] - wanted));
            probes[k] = k == Probes - 1 ? sigmas.Length - 1 : Math.Min(Math.Max(nearest, probes[k - 1] + 1), sigmas.Length - 1);
        }

        return probes;
    }

    private Aligned<float> SharesOf(int[] widths)
    {
        // One vector more, since the last may be only partly filled.
        var table = new Aligned<float>((widths.Length + TLanes.Count) * functions);
        for (var i = 0; i < widths.Length; i++)
        {
            for (var k = 0; k < functions; k++)
            {
                table.Span[(i / TLanes.Count * functions + k) * TLanes.Count + i % TLanes.Count] = basis.Share(widths[i], k);
            }
        }

        return table;
    }

    private Aligned<float> RemaindersOf(int[] probes)
    {
        var largest = new Aligned<float>(functions);
        foreach (var (below, above) in probes.Zip(probes[1..]))
        {
            for (var sigma = below + 1; sigma < above; sigma++)
            {
                var blend = (float)(Math.Log(sigmas[sigma] / sigmas[below]) / Math.Log(sigmas[above] / sigmas[below]));
                for (var k = 0; k < functions; k++)
                {
                    largest.Span[k] = Math.Max(
                        largest.Span[k],
                        Math.Abs(basis.Share(sigma, k) - float.Lerp(basis.Share(below, k), basis.Share(above, k), blend))
                    );
                }
            }
        }

        return largest;
    }
}
