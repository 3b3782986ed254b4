using System.Numerics;
using System.Runtime.CompilerServices;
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
    public const int PanelSize = 16;
    public const int PanelRank = PanelSize / 2;

    private const int Intervals = 4096;
    private const int FitStride = 16;
    private const double Tolerance = 6e-4;

    private static readonly BoundedCache<(Axis, double), SpikeBasis> Recent = new(capacity: 32);

    private readonly double reach;
    private readonly float[] table;
    private readonly Matrix<double> even;
    private readonly Matrix<double> odd;

    private SpikeBasis(Axis sigmas, double reach)
    {
        this.reach = reach;
        var phases = CreateMatrix.Dense(sigmas.Count, Intervals + 1, (s, i) => new Spike(0, sigmas[s], 1).Phase(reach * Math.Pow((double)i / Intervals, 3)));
        var (cosines, sines) = (phases.Map(p => Math.Cos(p) - 1, Zeros.Include), phases.Map(Math.Sin));
        var (evenModes, oddModes) = (ModesOf(cosines), ModesOf(sines));
        Matrix<double> evenFunctions, oddFunctions;
        do
        {
            Panels++;
            var rank = Math.Min(Panels * PanelRank, sigmas.Count);
            (even, odd) = (evenModes.SubMatrix(0, sigmas.Count, 0, rank), oddModes.SubMatrix(0, sigmas.Count, 0, rank));
            (evenFunctions, oddFunctions) = (even.TransposeThisAndMultiply(cosines), odd.TransposeThisAndMultiply(sines));
            var (evenError, oddError) = (cosines - even * evenFunctions, sines - odd * oddFunctions);
            ErrorBound = evenError.Map2(double.Hypot, oddError).Enumerate().Max();
        }
        while (ErrorBound > Tolerance && Panels * PanelRank < sigmas.Count);

        // Between two entries of the table, a line is off by at most an eighth of the second difference.
        ErrorBound += Enumerable.Range(1, Intervals - 1).Max(i => Enumerable.Range(0, sigmas.Count).Max(s =>
            double.Hypot(cosines[s, i - 1] - 2 * cosines[s, i] + cosines[s, i + 1], sines[s, i - 1] - 2 * sines[s, i] + sines[s, i + 1]))) / 8;

        table = new float[(Intervals + 1) * Panels * PanelSize];
        for (var i = 0; i <= Intervals; i++)
        {
            for (var k = 0; k < even.ColumnCount; k++)
            {
                var at = (i * Panels + k / PanelRank) * PanelSize + k % PanelRank;
                (table[at], table[at + PanelRank]) = ((float)evenFunctions[k, i], (float)oddFunctions[k, i]);
            }
        }
    }

    public int Panels { get; }

    /// <summary>No spike of the axis, mixed from the basis, is further than this from exp(−iP) at any d.</summary>
    public double ErrorBound { get; }

    /// <summary>The basis for these widths and |d| up to at least <paramref name="reach"/>. Mass pairs with similar bands share one.</summary>
    public static SpikeBasis For(Axis sigmas, double reach)
    {
        var key = (sigmas, Reach: (double)BitOperations.RoundUpToPowerOf2((uint)reach + 1));
        return Recent.GetOrAdd(key, size: 1, () => new SpikeBasis(sigmas, key.Reach));
    }

    /// <summary>How much of function <paramref name="function"/>, counted through the panels, width number <paramref name="sigma"/> contains.</summary>
    public float Share(int sigma, int function)
    {
        var k = function / PanelSize * PanelRank + function % PanelRank;
        return k < even.ColumnCount ? (float)(function % PanelSize < PanelRank ? even : odd)[sigma, k] : 0;
    }

    /// <summary>Writes the sixteen functions of one panel at <paramref name="d"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(double d, int panel, Span<float> values)
    {
        var position = Math.Cbrt(Math.Abs(d) / reach) * Intervals;
        var i = Math.Min((int)position, Intervals - 1);
        var below = MemoryMarshal.Cast<float, Vector4>(table.AsSpan((i * Panels + panel) * PanelSize, PanelSize));
        var above = MemoryMarshal.Cast<float, Vector4>(table.AsSpan(((i + 1) * Panels + panel) * PanelSize, PanelSize));
        var quarters = MemoryMarshal.Cast<float, Vector4>(values);
        for (var q = 0; q < 4; q++)
        {
            quarters[q] = (below[q] + (above[q] - below[q]) * (float)(position - i)) * (q >= 2 && d < 0 ? -1 : 1);
        }
    }

    /// <summary>The left singular vectors, strongest first, from a thinned set of columns.</summary>
    private static Matrix<double> ModesOf(Matrix<double> parts)
    {
        var thinned = CreateMatrix.Dense(parts.RowCount, Intervals / FitStride + 1, (s, i) => parts[s, i * FitStride]);
        var rising = thinned.TransposeAndMultiply(thinned).Evd(Symmetricity.Symmetric).EigenVectors;
        return CreateMatrix.Dense(rising.RowCount, rising.ColumnCount, (s, k) => rising[s, rising.ColumnCount - 1 - k]);
    }
}
