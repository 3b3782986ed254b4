using MathNet.Numerics;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Numerics.Transforms;

/// <summary>Z[k] = Σⱼ cⱼ·exp(−2πi·(k − centre)·yⱼ) for k = 0 … count − 1 and any positions yⱼ, one transform in each lane.</summary>
/// <remarks>
/// Each sample is spread over six cells of a periodic grid with a Kaiser-Bessel window, the grid is transformed, and the
/// window's own transform is divided out (Dutt and Rokhlin 1993; the window's shape from Beatty, Nishimura and Pauly 2005).
/// </remarks>
internal sealed class NonUniformFft<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // Six complex cells are twelve vectors, which leaves room for a sample and a weight in the sixteen registers of AVX2.
    private const int Taps = 6;

    private readonly BatchFft<TLanes> fft;
    private readonly int[] firstCells;
    private readonly Window[] windows;
    private readonly (int Position, float Gain)[] outputs;

    public NonUniformFft(ReadOnlySpan<double> positions, int count)
    {
        // The error grows quickly as the oversampling nears 1, so it is kept above 1.5.
        fft = new BatchFft<TLanes>((int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(16, 1.5 * count + 1)));
        Centre = count / 2;
        var oversampling = Math.Min((double)fft.Length / count, 3);

        // Envelopes of the error for a single sample, which is the worst case because the transform is linear.
        ErrorBound =
            oversampling < 1.75 ? 2.5e-4
            : oversampling < 1.95 ? 5e-5
            : 2.5e-5;

        // The shape of Beatty, Nishimura and Pauly, 0.8 included.
        var beta = Math.PI * Math.Sqrt(Math.Pow(Taps * (1 - 0.5 / oversampling), 2) - 0.8);

        firstCells = new int[positions.Length];
        windows = new Window[positions.Length];
        for (var j = 0; j < positions.Length; j++)
        {
            var cell = (positions[j] - Math.Floor(positions[j])) * fft.Length;
            var first = (int)cell - (Taps / 2 - 1);

            // The length is a power of two, so the mask is a modulo that also wraps negative cells.
            firstCells[j] = first & (fft.Length - 1);
            for (var tap = 0; tap < Taps; tap++)
            {
                var z = (first + tap - cell) * 2 / Taps;
                windows[j][tap] = (float)SpecialFunctions.BesselI0(beta * Math.Sqrt(Math.Max(0, 1 - z * z)));
            }
        }

        outputs = new (int, float)[count];
        for (var k = 0; k < count; k++)
        {
            var q = Math.Sqrt(beta * beta - Math.Pow(Math.PI * Taps * (k - Centre) / fft.Length, 2));
            outputs[k] = (fft.PositionOf((k - Centre) & (fft.Length - 1)), (float)(q / (Taps * Math.Sinh(q))));
        }
    }

    /// <summary>The output whose exponent is zero.</summary>
    public int Centre { get; }

    public int Count => outputs.Length;

    /// <summary>No output is further from the exact sum than this times Σ|cⱼ|. It falls as the grid is more oversampled.</summary>
    public double ErrorBound { get; }

    public void Transform(ReadOnlySpan<ComplexLanes<TLanes, float>> samples, Span<ComplexLanes<TLanes, float>> spectrum) =>
        Transform(samples[..firstCells.Length], start: 0, spectrum);

    /// <summary>The transform of samples at some of the positions, from the one numbered <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(ReadOnlySpan<ComplexLanes<TLanes, float>> samples, int start, Span<ComplexLanes<TLanes, float>> spectrum)
    {
        // Windows run past the end into spare cells, which are then folded back, so that Spread need not wrap.
        using var scratch = new Scratch<ComplexLanes<TLanes, float>>(fft.Length + Taps);
        var grid = scratch.Span;
        grid.Clear();
        Spread(samples, start, grid);
        for (var tap = 0; tap < Taps; tap++)
        {
            grid[tap] += grid[fft.Length + tap];
        }

        fft.Transform(grid[..fft.Length]);
        for (var k = 0; k < outputs.Length; k++)
        {
            spectrum[k] = grid[outputs[k].Position] * TLanes.Of(outputs[k].Gain);
        }
    }

    /// <summary>Neighbouring samples mostly fall on the same six cells, which then stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(ReadOnlySpan<ComplexLanes<TLanes, float>> samples, int start, Span<ComplexLanes<TLanes, float>> grid)
    {
        var firsts = firstCells.AsSpan(start, samples.Length);
        for (var j = 0; j < firsts.Length;)
        {
            var first = firsts[j];
            var cells = grid.Slice(first, Taps);
            ComplexLanes<TLanes, float> c0 = cells[0],
                c1 = cells[1],
                c2 = cells[2],
                c3 = cells[3],
                c4 = cells[4],
                c5 = cells[5];
            for (; j < firsts.Length && firsts[j] == first; j++)
            {
                var sample = samples[j];
                ref var window = ref windows[start + j];
                c0 = c0.Plus(sample, TLanes.Of(window[0]));
                c1 = c1.Plus(sample, TLanes.Of(window[1]));
                c2 = c2.Plus(sample, TLanes.Of(window[2]));
                c3 = c3.Plus(sample, TLanes.Of(window[3]));
                c4 = c4.Plus(sample, TLanes.Of(window[4]));
                c5 = c5.Plus(sample, TLanes.Of(window[5]));
            }

            (cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]) = (c0, c1, c2, c3, c4, c5);
        }
    }

    [InlineArray(Taps)]
    private struct Window
    {
        private float first;
    }
}
