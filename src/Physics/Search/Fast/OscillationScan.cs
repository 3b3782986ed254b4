using System.Runtime.InteropServices;
using MathNet.Numerics;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>Step 2 in single precision: estimates the overlap of every oscillation, one B in each lane.</summary>
/// <remarks>
/// By the Jacobi-Anger expansion, exp(−iC·cos y) = Σₙ (−i)ⁿ·Jₙ(C)·exp(iny). With R(ω) = Σⱼ rⱼ·exp(iω·xⱼ) that gives
/// <code>Z(B, C, δ) = J₀(C)·R(0) + Σₙ₌₁ Jₙ(C)·(−i)ⁿ·[exp(inδ)·R(nB) + exp(−inδ)·R(−nB)]</code>
/// Where B's axis starts at zero every nB is a multiple of its step, and one transform serves all harmonics.
/// </remarks>
internal sealed class OscillationScan<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    // This sets the speed alone, since what is left out counts in ErrorBound: less means more harmonics, more a longer shortlist.
    private const double TruncationTolerance = 3e-4;

    private readonly SearchGrids grids;

    // The highest harmonic kept. It is even, so that they can be summed in pairs.
    private readonly int order;
    private readonly UniformSpectrum<TLanes>[] spectra;

    // Jₙ(C) for each C and n = 0 … order; exp(inδ) for each δ and n = 0 … order.
    private readonly float[][] bessels;
    private readonly Vector2[][] offsets;

    public OscillationScan(SearchSpace space)
    {
        grids = space.Grids;
        var b = grids.B;
        order = 2;
        while (Truncation(order, grids.C.Max) > TruncationTolerance || order < grids.C.Max)
        {
            order += 2;
        }

        var harmonics = Enumerable.Range(0, order + 1).ToArray();
        bessels = Array.ConvertAll(grids.C.ToArray(), c => Array.ConvertAll(harmonics, n => (float)SpecialFunctions.BesselJ(n, c)));
        offsets = Array.ConvertAll(grids.Delta.ToArray(), delta =>
            Array.ConvertAll(harmonics, n => new Vector2((float)Math.Cos(n * delta), (float)Math.Sin(n * delta)))
        );

        var x = space.Quadrature.Map(Oscillation.Coordinate);
        spectra =
            b.Min == 0
                ? [new(x, -order * (b.Count - 1) * b.Step, b.Step, 2 * order * (b.Count - 1) + 1)]
                : [.. Enumerable.Range(-order, 2 * order + 1).Select(n => new UniformSpectrum<TLanes>(x, n * b.Min, n * b.Step, b.Count))];
        ErrorBound = Truncation(order, grids.C.Max) + spectra[0].ErrorBound * bessels.Max(row => 2 * row.Sum(Math.Abs));
    }

    /// <summary>An estimate's largest error, at a norm of one: the harmonics left out, and those kept times the error of R.</summary>
    public double ErrorBound { get; }

    public Oscillation TemplateOf(long number)
    {
        var (rest, b) = Math.DivRem(number, grids.B.Count);
        return new Oscillation(grids.B[(int)b], grids.C[(int)(rest % grids.C.Count)], grids.Delta[(int)(rest / grids.C.Count)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scan(ReadOnlySpan<Vector2> residual, Shortlist shortlist)
    {
        var length = spectra[0].Length;
        using var spectrum = new Scratch<ComplexLanes<TLanes, float>>(length * spectra.Length);
        for (var s = 0; s < spectra.Length; s++)
        {
            spectra[s].Compute(residual, spectrum.Span.Slice(s * length, length));
        }

        using var harmonics = new Scratch<ComplexLanes<TLanes, float>>(2 * order + 1);
        for (var first = 0; first < grids.B.Count; first += TLanes.Count)
        {
            for (var n = -order; n <= order; n++)
            {
                harmonics.Span[order + n] =
                    spectra.Length == 1 ? Gather(spectrum.Span, n, first) : spectrum.Span[(order + n) * length + first / TLanes.Count];
            }

            Combine(harmonics.Span, first, shortlist);
        }
    }

    /// <summary>2·Σ|Jₙ(C)| over n above the order. Past n = C the terms rise with C and fall faster than geometrically with n.</summary>
    /// <remarks>Twelve terms stand for the tail: each is about C/2n times the one before, which is less than a half.</remarks>
    private static double Truncation(int order, double c) =>
        2 * Enumerable.Range(order + 1, 12).Sum(n => Math.Abs(SpecialFunctions.BesselJ(n, c)));

    /// <summary>R(nB) for the values of B from <paramref name="first"/> on, out of the shared transform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ComplexLanes<TLanes, float> Gather(ReadOnlySpan<ComplexLanes<TLanes, float>> spectrum, int n, int first)
    {
        var values = MemoryMarshal.Cast<ComplexLanes<TLanes, float>, float>(spectrum);
        var last = grids.B.Count - 1;
        ComplexLanes<TLanes, float> result = default;
        var lanes = MemoryMarshal.Cast<ComplexLanes<TLanes, float>, float>(new Span<ComplexLanes<TLanes, float>>(ref result));
        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            // The transform starts at −order·last steps of B. Lanes past the axis repeat its last value, and are never offered.
            var value = UniformSpectrum<TLanes>.Read(values, order * last + n * Math.Min(first + lane, last));
            (lanes[lane], lanes[TLanes.Count + lane]) = (value.X, value.Y);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(ReadOnlySpan<ComplexLanes<TLanes, float>> harmonics, int first, Shortlist shortlist)
    {
        using var scratch = new Scratch<ComplexLanes<TLanes, float>>(order + 1);
        var terms = scratch.Span;
        terms[0] = harmonics[order];
        var count = grids.B.Count;
        var startsAtZero = grids.C.Min == 0;
        for (var delta = 0; delta < offsets.Length; delta++)
        {
            var turn = new Vector2(1, 0);
            for (var n = 1; n < terms.Length; n++)
            {
                // Times −i, which makes (−i)ⁿ.
                turn = new Vector2(turn.Y, -turn.X);
                ref var offset = ref offsets[delta][n];
                var sum = (harmonics[order + n] + harmonics[order - n]) * TLanes.Of(offset.X);
                var difference = (harmonics[order + n] - harmonics[order - n]) * TLanes.Of(offset.Y);
                terms[n] = sum.PlusI(difference) * ComplexLanes<TLanes, float>.Of(turn.X, turn.Y);
            }

            // C = 0 is the same template for every B and δ, so it is offered once.
            var repeatsZero = startsAtZero && (delta > 0 || first > 0);
            for (var c = repeatsZero ? 1 : 0; c < bessels.Length; c++)
            {
                var bessel = bessels[c];
                var z = terms[0] * TLanes.Of(bessel[0]);

                // Odd and even harmonics have a sum each, so that one multiply-add need not wait for the last.
                ComplexLanes<TLanes, float> odd = default;
                for (var n = 2; n < terms.Length; n += 2)
                {
                    odd = odd.Plus(terms[n - 1], TLanes.Of(bessel[n - 1]));
                    z = z.Plus(terms[n], TLanes.Of(bessel[n]));
                }

                z += odd;
                shortlist.Offer(z.Power, (long)(delta * bessels.Length + c) * count + first, c == 0 && startsAtZero ? 1 : count - first);
            }
        }
    }
}
