using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Search.Fast;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<double>;
using Phasors = SpikyFunctions.Physics.Numerics.Vectors.ComplexLanes<SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<double>, double>;

namespace SpikyFunctions.Physics.Banks.Combs;

/// <summary>The overlap of data with the combs near one, the anchor, and its slopes. An instance serves one thread.</summary>
/// <remarks>
/// The data are held against the anchor at every node, and summed over each cell. A comb nearby differs from the anchor by a slow factor,
/// which is taken as constant in a cell. That makes a template of its own, so in noise the overlap has the law of any other.
/// </remarks>
internal sealed class CombOverlap(CombSpace space)
{
    private const int Most = Comb.MostTeeth;
    private const int Unknowns = Comb.Unknowns;

    private readonly CombTracer tracer = new(space, space.Nodes);
    private readonly CombTrace atNodes = new(space.Nodes.Count);
    private readonly CombTrace anchor = new(space.Cells.Count);
    private readonly ComplexNodes data = new(space.Nodes.Count);
    private readonly Gram gram = new();
    private readonly Complex[] overlaps = new Complex[Most];

    // For each tooth k and cell: the data's sum against the anchor's tooth, and Σ w·exp(ikα).
    private readonly ComplexNodes sums = new(Most * space.Cells.Count);
    private readonly ComplexNodes moments = new(Most * space.Cells.Count);

    // The last comb's teeth over the anchor's phasors.
    private readonly Phasors[] ratios = new Phasors[Most * space.Cells.Count / Lanes.Count];
    private readonly int vectors = space.Cells.Count / Lanes.Count;
    private int teeth;
    private double power;

    public void Load(ReadOnlySpan<Complex> values) => data.Load(values);

    /// <summary>Takes a comb as the anchor, given its trace at the cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Anchor(Comb comb, int count, int first, CombTrace atCells)
    {
        tracer.Trace(comb, teeth = count, atNodes, first);
        atCells.Phase.CopyTo(anchor.Phase, 0);
        atCells.Angle.CopyTo(anchor.Angle, 0);
        Span<Lanes> re = data.Real.As<Lanes>(), im = data.Imaginary.As<Lanes>(), weights = Vectors(space.Nodes.Weights);
        Span<Lanes> amplitude = Vectors(atNodes.Amplitude), phase = Vectors(atNodes.Phase), angle = Vectors(atNodes.Angle);
        Span<Phasors> totals = stackalloc Phasors[2 * Most];
        var (size, cells, turn) = (space.CellSize / Lanes.Count, space.Cells.Count, Lanes.Of(1 / Math.Tau));
        for (var cell = 0; cell < cells; cell++)
        {
            totals.Clear();
            var scale = Lanes.Of(atCells.Amplitude[cell] != 0 ? 1 / atCells.Amplitude[cell] : 0);
            for (var v = cell * size; v < (cell + 1) * size; v++)
            {
                var shape = amplitude[v] * scale;
                var term = new Phasors(re[v], im[v]).TimesConjugateOf(Phasors.Phasor(phase[v] * turn)) * shape;
                var (step, weight) = (Phasors.Phasor(angle[v] * turn), new Phasors(weights[v] * shape * shape, default));
                for (var k = 0; k < count; k++)
                {
                    totals[2 * k] += term;
                    totals[2 * k + 1] += weight;
                    term = term.TimesConjugateOf(step);
                    weight *= step;
                }
            }

            for (var (k, i) = (0, cell); k < count; k++, i += cells)
            {
                (sums.Real.Span[i], sums.Imaginary.Span[i]) = (Lanes.Sum(totals[2 * k].Re), Lanes.Sum(totals[2 * k].Im));
                (moments.Real.Span[i], moments.Imaginary.Span[i]) = (Lanes.Sum(totals[2 * k + 1].Re), Lanes.Sum(totals[2 * k + 1].Im));
            }
        }
    }

    /// <summary>The norm of the data's projection on a comb's teeth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(CombTrace comb)
    {
        var turn = Lanes.Of(1 / Math.Tau);
        for (var v = 0; v < vectors; v++)
        {
            var tooth = Phasors.Phasor((Vectors(comb.Phase)[v] - Vectors(anchor.Phase)[v]) * turn) * Vectors(comb.Amplitude)[v];
            var step = Phasors.Phasor((Vectors(comb.Angle)[v] - Vectors(anchor.Angle)[v]) * turn) * Vectors(comb.Ratio)[v];
            for (var k = 0; k < teeth; k++, tooth *= step)
            {
                ratios[k * vectors + v] = tooth;
            }
        }

        for (var row = 0; row < teeth; row++)
        {
            Phasors overlap = default;
            for (var v = 0; v < vectors; v++)
            {
                overlap += Of(sums, row, v).TimesConjugateOf(ratios[row * vectors + v]);
            }

            overlaps[row] = Total(overlap);
            for (var column = 0; column <= row; column++)
            {
                Phasors product = default;
                for (var v = 0; v < vectors; v++)
                {
                    product += ratios[column * vectors + v].TimesConjugateOf(ratios[row * vectors + v] * Of(moments, row - column, v));
                }

                gram[row, column] = Total(product);
            }
        }

        gram.Factor(teeth);
        return Math.Sqrt(power = gram.Orthonormalise(overlaps.AsSpan(0, teeth)));
    }

    /// <summary>The gradient of ln(overlap) at the last comb, and its curvature if the data were that comb's best mixture.</summary>
    /// <remarks>
    /// With that mixture w = Σ cₖ·hₖ and w′ = Σ k·cₖ·hₖ, an unknown moves it by G·w + X·w′, where G and X are the slopes of ln g and ln x.
    /// The cₖ make up for the part of this that lies among the teeth (Kaufman, BIT 15, 49).
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Differentiate(CombTrace[] slopes, Span<double> gradient, Span<double> metric)
    {
        Span<Complex> factors = stackalloc Complex[teeth];
        overlaps.AsSpan(0, teeth).CopyTo(factors);
        gram.ToFactors(factors);
        Span<Phasors> parts = stackalloc Phasors[Most], on = stackalloc Phasors[Most], onRaised = stackalloc Phasors[Most];
        Span<Phasors> g = stackalloc Phasors[Unknowns], x = stackalloc Phasors[Unknowns], among = stackalloc Phasors[Unknowns * Most];
        Span<Lanes> rises = stackalloc Lanes[Unknowns], bends = stackalloc Lanes[Unknowns * Unknowns];
        for (var v = 0; v < vectors; v++)
        {
            // In each cell: ⟨w, w⟩, ⟨w, w′⟩, ⟨w′, w′⟩, ⟨w, data⟩ and ⟨w′, data⟩.
            Phasors own = default, mixed = default, raised = default, seen = default, seenRaised = default;
            for (var k = 0; k < teeth; k++)
            {
                parts[k] = ratios[k * vectors + v] * Phasors.Of(factors[k].Real, factors[k].Imaginary);
            }

            for (var j = 0; j < teeth; j++)
            {
                Phasors plain = default, weighted = default;
                for (var k = 0; k < teeth; k++)
                {
                    var term = k >= j ? parts[k] * Of(moments, k - j, v) : parts[k].TimesConjugateOf(Of(moments, j - k, v));
                    plain += term;
                    weighted = weighted.Plus(term, Lanes.Of(k));
                }

                var (tooth, found) = (ratios[j * vectors + v], Of(sums, j, v).TimesConjugateOf(parts[j]));
                (on[j], onRaised[j]) = (plain.TimesConjugateOf(tooth), weighted.TimesConjugateOf(tooth));
                own += plain.TimesConjugateOf(parts[j]);
                mixed += weighted.TimesConjugateOf(parts[j]);
                raised = raised.Plus(weighted.TimesConjugateOf(parts[j]), Lanes.Of(j));
                seen += found;
                seenRaised = seenRaised.Plus(found, Lanes.Of(j));
            }

            var (left, leftRaised) = (seen - own, seenRaised - new Phasors(mixed.Re, default(Lanes) - mixed.Im));
            for (var a = 0; a < Unknowns; a++)
            {
                g[a] = new(Vectors(slopes[a].Amplitude)[v], Vectors(slopes[a].Phase)[v]);
                x[a] = new(Vectors(slopes[a].Ratio)[v], Vectors(slopes[a].Angle)[v]);
                rises[a] += Real(g[a], left) + Real(x[a], leftRaised);
                var (withOwn, withRaised) = (g[a] * own.Re + x[a] * mixed, g[a].TimesConjugateOf(mixed) + x[a] * raised.Re);
                for (var b = 0; b <= a; b++)
                {
                    bends[a * Unknowns + b] += Real(g[b], withOwn) + Real(x[b], withRaised);
                }

                for (var j = 0; j < teeth; j++)
                {
                    among[a * Most + j] += g[a] * on[j] + x[a] * onRaised[j];
                }
            }
        }

        Span<Complex> inside = stackalloc Complex[Unknowns * Most];
        for (var a = 0; a < Unknowns; a++)
        {
            for (var j = 0; j < teeth; j++)
            {
                inside[a * Most + j] = Total(among[a * Most + j]);
            }

            gram.Orthonormalise(inside.Slice(a * Most, teeth));
            gradient[a] = Lanes.Sum(rises[a]) / power;
            for (var b = 0; b <= a; b++)
            {
                var bend = Lanes.Sum(bends[a * Unknowns + b]);
                for (var j = 0; j < teeth; j++)
                {
                    bend -= (inside[a * Most + j] * Complex.Conjugate(inside[b * Most + j])).Real;
                }

                metric[a * Unknowns + b] = metric[b * Unknowns + a] = bend / power;
            }
        }
    }

    /// <summary>The overlap with a comb itself, node by node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Exactly(Comb comb, int count, int first)
    {
        tracer.Trace(comb, count, atNodes, first);
        Span<Lanes> re = data.Real.As<Lanes>(), im = data.Imaginary.As<Lanes>(), weights = Vectors(space.Nodes.Weights);
        Span<Phasors> values = stackalloc Phasors[Most], found = stackalloc Phasors[Most], products = stackalloc Phasors[Most * Most];
        var turn = Lanes.Of(1 / Math.Tau);
        for (var v = 0; v < weights.Length; v++)
        {
            var tooth = Phasors.Phasor(Vectors(atNodes.Phase)[v] * turn) * Vectors(atNodes.Amplitude)[v];
            var step = Phasors.Phasor(Vectors(atNodes.Angle)[v] * turn) * Vectors(atNodes.Ratio)[v];
            for (var row = 0; row < count; row++, tooth *= step)
            {
                values[row] = tooth;
                found[row] += new Phasors(re[v], im[v]).TimesConjugateOf(tooth);
                for (var column = 0; column <= row; column++)
                {
                    products[row * Most + column] += values[column].TimesConjugateOf(tooth) * weights[v];
                }
            }
        }

        for (var i = 0; i < count * Most; i++)
        {
            (overlaps[i / Most], gram[i / Most, i % Most]) = (Total(found[i / Most]), Total(products[i]));
        }

        gram.Factor(count);
        return Math.Sqrt(gram.Orthonormalise(overlaps.AsSpan(0, count)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Lanes> Vectors(double[] values) => MemoryMarshal.Cast<double, Lanes>(values.AsSpan());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Total(Phasors lanes) => new(Lanes.Sum(lanes.Re), Lanes.Sum(lanes.Im));

    /// <summary>The real part of a*·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Real(Phasors a, Phasors b) => Lanes.MultiplyAdd(a.Re, b.Re, a.Im * b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Phasors Of(in ComplexNodes table, int tooth, int v) =>
        new(table.Real.As<Lanes>()[tooth * vectors + v], table.Imaginary.As<Lanes>()[tooth * vectors + v]);
}
