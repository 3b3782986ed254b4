using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>Interpolates a binary's spectra onto fixed frequencies, by the polynomial through the six nearest nodes.</summary>
internal sealed class TwoSpinSampler(Lazy<Spectra> spectra, double[] frequencies) : ISignalSampler
{
    private const int Points = 6;

    private Stencil[]? kept;
    private bool used;

    /// <summary>The set has only one binary, whose spectra are computed for the first orientation.</summary>
    public void Follow(Binary binary) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Modulate(Orientation orientation, Span<Complex> modulation)
    {
        // An injection has one orientation, so the stencils are kept only from the second on.
        using var passing = new Scratch<Stencil>(used ? 0 : frequencies.Length);
        Span<Stencil> all = kept;
        if (kept is null)
        {
            all = used ? kept = new Stencil[frequencies.Length] : passing.Span;
            FillStencils(spectra.Value, frequencies, all);
            used = true;
        }

        using var scratch = new Scratch<Complex>(spectra.Value.Frequencies.Length);
        spectra.Value.Project(orientation, scratch.Span);
        for (var j = 0; j < all.Length; j++)
        {
            ref readonly var stencil = ref all[j];
            ref readonly var w = ref stencil.Weights;
            var near = scratch.Span.Slice(stencil.First, Points);
            var sum = w[0] * near[0] + w[1] * near[1] + w[2] * near[2] + (w[3] * near[3] + w[4] * near[4] + w[5] * near[5]);
            modulation[j] = stencil.Phasor * sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillStencils(Spectra spectra, double[] frequencies, Span<Stencil> stencils)
    {
        var (nodes, phases) = (spectra.Frequencies, spectra.Phases);
        var (first, prepared, scales) = (0, -1, default(Weights));
        for (var j = 0; j < stencils.Length; j++)
        {
            while (first + Points < nodes.Length && nodes[first + Points / 2] < frequencies[j])
            {
                first++;
            }

            var near = nodes.AsSpan(first, Points);
            for (var k = 0; prepared != first && k < Points; k++)
            {
                scales[k] = 1 / Products(near, near[k])[k];
            }

            var (weights, phase) = (Products(near, frequencies[j]), 0.0);
            ref var stencil = ref stencils[j];
            for (var k = 0; k < Points; k++)
            {
                phase += (stencil.Weights[k] = weights[k] * scales[k]) * phases[first + k];
            }

            var (sin, cos) = Math.SinCos(phase);
            (prepared, stencil.First, stencil.Phasor) = (first, first, new Complex(cos, sin));
        }
    }

    /// <summary>For each node, the product of the distances from all the others to f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Weights Products(ReadOnlySpan<double> nodes, double f)
    {
        var (d5, d4, d3, d2, d1, d0) = (f - nodes[5], f - nodes[4], f - nodes[3], f - nodes[2], f - nodes[1], f - nodes[0]);
        var (low, middle, high, products) = (d0 * d1, d2 * d3, d4 * d5, default(Weights));
        (products[0], products[1]) = (d1 * (middle * high), d0 * (middle * high));
        (products[2], products[3]) = (d3 * (low * high), d2 * (low * high));
        (products[4], products[5]) = (d5 * (low * middle), d4 * (low * middle));
        return products;
    }

    [InlineArray(Points)]
    private struct Weights
    {
        private double element;
    }

    /// <summary>What one frequency takes from the nodes, starting with the node <see cref="First"/>.</summary>
    private struct Stencil
    {
        public int First;
        public Weights Weights;
        public Complex Phasor;
    }
}
