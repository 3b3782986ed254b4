using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Fast.Spikes;

/// <summary>A few functions of d = f − f₀ from which the spikes of all widths can be mixed.</summary>
/// <remarks>
/// exp(−iεP) − 1 = (cos P − 1) − iε·sin P has an even and an odd part. Over an axis of σ each has a low rank: eight
/// functions hold the paper's 60 widths to 2e-4. They are tabulated in the cube root of |d|, in which P is smooth.
/// The functions come in panels of sixteen, eight even and eight odd.
/// </remarks>
internal sealed class SpikeBasis
{
    /// <summary>The floats in the widest vector, so that a panel is a whole number of vectors at every width.</summary>
    public const int PanelSize = 16;
    public const int PanelRank = PanelSize / 2;

    // These three set the speed alone: ErrorBounds is computed afterwards, from every entry of the table.
    // The table's own error falls as 1/Intervals², and one panel of it takes 128 KiB.
    private const int Intervals = 2048;

    // Neighbouring entries are nearly equal, so every eighth is enough to find the singular vectors.
    private const int FitStride = 8;

    // Above this error another panel is added: each repeats the convolution's work, but shortens the shortlist.
    private const double Tolerance = 6e-4;

    private static readonly BoundedCache<(Axis, double), SpikeBasis> Recent = new(capacity: 32);

    private readonly double maxOffset;
    private readonly float[] table;
    private readonly Part even;
    private readonly Part odd;

    private SpikeBasis(Axis sigmas, double maxOffset)
    {
        this.maxOffset = maxOffset;
        var (cosines, sines) = (new double[sigmas.Count][], new double[sigmas.Count][]);
        for (var s = 0; s < sigmas.Count; s++)
        {
            (cosines[s], sines[s]) = Sample(sigmas[s], maxOffset);
        }

        (even, odd) = (new Part(cosines), new Part(sines));
        var interpolationErrors = cosines.Zip(sines, InterpolationError).ToArray();
        do
        {
            Panels++;
            even.Extend(PanelRank);
            odd.Extend(PanelRank);
            ErrorBounds = [.. interpolationErrors.Select((error, s) => error + LargestModulus(cosines[s], sines[s]))];
        } while (ErrorBounds.Max() > Tolerance && Panels * PanelRank < sigmas.Count);

        table = new float[(Intervals + 1) * Panels * PanelSize];
        for (var k = 0; k < even.Functions.Count; k++)
        {
            for (var i = 0; i <= Intervals; i++)
            {
                // An entry holds its panels side by side, each with its even functions first.
                var at = (i * Panels + k / PanelRank) * PanelSize + k % PanelRank;
                (table[at], table[at + PanelRank]) = ((float)even.Functions[k][i], (float)odd.Functions[k][i]);
            }
        }
    }

    public int Panels { get; }

    /// <summary>For each width: its spike, mixed from the basis, is no further than this from exp(−iP) at any d.</summary>
    public IReadOnlyList<double> ErrorBounds { get; }

    /// <summary>The basis for these widths and |d| up to at least <paramref name="maxOffset"/>.</summary>
    /// <remarks>The offset, in hertz, is rounded up to a power of two, so that mass pairs with similar bands share a basis.</remarks>
    public static SpikeBasis For(Axis sigmas, double maxOffset)
    {
        var key = (sigmas, MaxOffset: (double)BitOperations.RoundUpToPowerOf2((uint)maxOffset + 1));
        return Recent.GetOrAdd(key, size: 1, () => new SpikeBasis(sigmas, key.MaxOffset));
    }

    /// <summary>How much of a <paramref name="function"/>, counted through the panels, width number <paramref name="sigma"/> has.</summary>
    public float Share(int sigma, int function)
    {
        var k = function / PanelSize * PanelRank + function % PanelRank;
        return k < even.Functions.Count ? (float)(function % PanelSize < PanelRank ? even : odd).Share(sigma, k) : 0;
    }

    /// <summary>Writes the sixteen functions of one panel at <paramref name="d"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(double d, int panel, Span<float> values)
    {
        var position = Math.Cbrt(Math.Abs(d) / maxOffset) * Intervals;
        var i = Math.Min((int)position, Intervals - 1);
        var below = MemoryMarshal.Cast<float, Vector4>(table.AsSpan((i * Panels + panel) * PanelSize, PanelSize));
        var above = MemoryMarshal.Cast<float, Vector4>(table.AsSpan(((i + 1) * Panels + panel) * PanelSize, PanelSize));
        var quarters = MemoryMarshal.Cast<float, Vector4>(values);

        // The table holds d ≥ 0. The last two quarters are the odd functions, which change sign with d.
        for (var q = 0; q < 4; q++)
        {
            quarters[q] = (below[q] + (above[q] - below[q]) * (float)(position - i)) * (q >= 2 && d < 0 ? -1 : 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Even, double[] Odd) Sample(double sigma, double maxOffset)
    {
        var (cosines, sines) = (new double[Intervals + 1], new double[Intervals + 1]);
        for (var i = 0; i <= Intervals; i++)
        {
            var root = (double)i / Intervals;
            var (sin, cos) = Math.SinCos(new Spike(0, sigma, 1).Phase(maxOffset * root * root * root));
            (cosines[i], sines[i]) = (cos - 1, sin);
        }

        return (cosines, sines);
    }

    /// <summary>Between two entries, a line is off by an eighth of the second difference; at the cusp, by nearly a fifth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double InterpolationError(double[] re, double[] im)
    {
        var largest = 0.0;
        for (var i = 1; i < Intervals; i++)
        {
            largest = double.MaxNative(largest, Math.Abs(re[i - 1] - 2 * re[i] + re[i + 1]) + Math.Abs(im[i - 1] - 2 * im[i] + im[i + 1]));
        }

        return largest / 5;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestModulus(double[] re, double[] im)
    {
        var largest = 0.0;
        for (var i = 0; i < re.Length; i++)
        {
            largest = double.MaxNative(largest, re[i] * re[i] + im[i] * im[i]);
        }

        return Math.Sqrt(largest);
    }

    /// <summary>The singular value decomposition of the even or the odd part. It leaves in the rows what is not yet made.</summary>
    private sealed class Part
    {
        private readonly double[][] rows;

        // The left singular vectors, weakest first, found from a thinned set of columns.
        private readonly Matrix<double> modes;

        public Part(double[][] rows)
        {
            this.rows = rows;
            var thinned = Array.ConvertAll(rows, row =>
                Enumerable.Range(0, Intervals / FitStride + 1).Select(i => row[i * FitStride]).ToArray()
            );
            modes = CreateMatrix
                .Dense(rows.Length, rows.Length, (a, b) => Dot(thinned[a], thinned[b]))
                .Evd(Symmetricity.Symmetric)
                .EigenVectors;
        }

        public List<double[]> Functions { get; } = [];

        public double Share(int row, int function) => modes[row, rows.Length - 1 - function];

        public void Extend(int count)
        {
            for (int k = Functions.Count, end = Math.Min(k + count, rows.Length); k < end; k++)
            {
                Functions.Add(new double[Intervals + 1]);
                for (var row = 0; row < rows.Length; row++)
                {
                    AddMultiple(Functions[k], rows[row], Share(row, k));
                }

                for (var row = 0; row < rows.Length; row++)
                {
                    AddMultiple(rows[row], Functions[k], -Share(row, k));
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static double Dot(double[] a, double[] b)
        {
            var sum = 0.0;
            for (var i = 0; i < a.Length; i++)
            {
                sum += a[i] * b[i];
            }

            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void AddMultiple(double[] target, double[] source, double factor)
        {
            for (var i = 0; i < target.Length; i++)
            {
                target[i] += factor * source[i];
            }
        }
    }
}
