using System.Numerics;
using System.Runtime.CompilerServices;
using SpikyFunctions.Physics.Search.Fast.Vectors;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>Interpolates a binary's spectra onto fixed frequencies, by the polynomial through the six nearest nodes.</summary>
internal sealed class TwoSpinSampler(Lazy<Spectra> spectra, double[] frequencies) : ISignalSampler
{
    private const int Points = 6;

    private Stencil[]? stencils;

    /// <summary>The set has only one binary, whose spectra are computed for the first orientation.</summary>
    public void Follow(Binary binary) { }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Modulate(Orientation orientation, Span<Complex> modulation)
    {
        var all = stencils ??= StencilsOf(spectra.Value, frequencies);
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
    private static Stencil[] StencilsOf(Spectra spectra, double[] frequencies)
    {
        var (nodes, stencils) = (spectra.Frequencies, new Stencil[frequencies.Length]);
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

            ref var stencil = ref stencils[j];
            (prepared, stencil.First, stencil.Weights) = (first, first, Products(near, frequencies[j]));
            var phase = 0.0;
            for (var k = 0; k < Points; k++)
            {
                stencil.Weights[k] *= scales[k];
                phase += stencil.Weights[k] * spectra.Phases[first + k];
            }

            var (sin, cos) = Math.SinCos(phase);
            stencil.Phasor = new Complex(cos, sin);
        }

        return stencils;
    }

    /// <summary>For each node, the product of the distances from all the others to f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Weights Products(ReadOnlySpan<double> nodes, double f)
    {
        var (products, below, above) = (default(Weights), 1.0, 1.0);
        for (var k = 0; k < Points; k++)
        {
            products[k] = below;
            below *= f - nodes[k];
        }

        for (var k = Points - 1; k >= 0; k--)
        {
            products[k] *= above;
            above *= f - nodes[k];
        }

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
