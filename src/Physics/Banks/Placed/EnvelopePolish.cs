using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>Climbs to the nearest maximum of the overlap with a model's own templates, by damped Gauss-Newton steps.</summary>
/// <remarks>
/// As in the <see cref="ChirpPolish{TLanes}"/>, the parameters follow each step along the curved valley of the flat space.
/// </remarks>
internal sealed class EnvelopePolish<TLanes>(WhitenedTemplates<TLanes> templates, ChirpFamily family, FlatSpace flat, FamilyWalk walk)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    // The unknowns are the family's parameters, and then the time.
    private const int Last = FamilyWalk.Parameters;
    private const int Unknowns = Last + 1;

    /// <summary>The rms phase by which a template is moved to find its slope.</summary>
    private const double Probe = 1e-3;

    private readonly double[] data = new double[templates.Length];
    private readonly double[][] slopes = [.. Enumerable.Range(0, Unknowns).Select(_ => new double[templates.Length])];
    private double[] current = new double[templates.Length];
    private double[] trial = new double[templates.Length];

    public void Load(ReadOnlySpan<Complex> values) => templates.Whiten(values, data);

    /// <summary>A member of the family, arriving at a time of the flat space.</summary>
    public Chirp ChirpAt(Vector256<double> parameters, double time) =>
        family.ChirpAt(parameters, (time - walk.Locate(parameters).Time) * flat.Time.Tc);

    /// <summary>The reverse.</summary>
    public double TimeOf(Vector256<double> parameters, double tc) => walk.Locate(parameters).Time + tc / flat.Time.Tc;

    public Summit Evaluate(Vector256<double> parameters, double time)
    {
        var (point, own) = walk.Locate(parameters);
        templates.Write(family.ChirpAt(parameters, (time - own) * flat.Time.Tc), trial);
        return new(parameters, point, time, WhitenedTemplates<TLanes>.Inner(data, trial).Magnitude);
    }

    /// <summary>Climbs until a step gains less than the share <paramref name="tolerance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Summit Climb(Vector256<double> start, double time, double tolerance)
    {
        Span<double> gradient = stackalloc double[Unknowns];
        Span<double> metric = stackalloc double[Unknowns * Unknowns];
        Span<double> matrix = stackalloc double[Unknowns * Unknowns];
        Span<double> move = stackalloc double[Unknowns];
        Span<Vector512<double>> tangents = stackalloc Vector512<double>[Last];
        var ascent = new Ascent<Summit>(Evaluate(start, time), damping: 0.02, caution: 8, tolerance);
        while (ascent.GoesOn)
        {
            var (best, damping) = (ascent.Best, ascent.Damping);
            if (ascent.HasMoved)
            {
                (current, trial) = (trial, current);
                walk.Slopes(best.Parameters, best.Point, tangents);
                Differentiate(best, tangents, gradient, metric);
            }

            metric.CopyTo(matrix);
            gradient.CopyTo(move);
            for (var a = 0; a < Unknowns; a++)
            {
                matrix[a * Unknowns + a] += damping * (a == Last ? 1 : 0.1 + Math.Min(matrix[a * Unknowns + a], 1));
            }

            ascent.Offer(walk.Solve(best.Parameters, matrix, move) ? Take(best, tangents, move) : best);
        }

        return ascent.Best;
    }

    /// <summary>The gradient of ln(overlap), and the family's metric, which is its curvature where the data are a template.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(in Summit at, ReadOnlySpan<Vector512<double>> tangents, Span<double> gradient, Span<double> metric)
    {
        Span<Complex> along = stackalloc Complex[Unknowns];
        var overlap = WhitenedTemplates<TLanes>.Inner(data, current);
        for (var a = 0; a < Unknowns; a++)
        {
            var step = a == Last
                ? Probe
                : walk.StepWithin(at.Parameters, a, Probe / (1 + Math.Sqrt(Vector512.Dot(tangents[a], tangents[a]))));
            var slope = slopes[a];
            templates.Write(
                a == Last
                    ? ChirpAt(at.Parameters, at.Time + step)
                    : ChirpAt(at.Parameters.WithElement(a, at.Parameters[a] + step), at.Time),
                slope
            );

            // A constant phase is free, and may change by far more than the rest does, so it is taken out first.
            var turn = WhitenedTemplates<TLanes>.Inner(current, slope);
            turn = turn == 0 ? 0 : turn / turn.Magnitude;
            for (var (j, half) = (0, slope.Length / 2); j < half; j++)
            {
                var (re, im) =
                    (slope[j] * turn.Real - slope[half + j] * turn.Imaginary, slope[j] * turn.Imaginary + slope[half + j] * turn.Real);
                (slope[j], slope[half + j]) = ((re - current[j]) / step, (im - current[half + j]) / step);
            }

            along[a] = WhitenedTemplates<TLanes>.Inner(current, slope);
            gradient[a] = (WhitenedTemplates<TLanes>.Inner(data, slope) / overlap).Real - along[a].Real;
            for (var b = 0; b <= a; b++)
            {
                var product = WhitenedTemplates<TLanes>.Inner(slopes[b], slope) - along[a] * Complex.Conjugate(along[b]);
                metric[a * Unknowns + b] = metric[b * Unknowns + a] = product.Real;
            }
        }
    }

    /// <summary>The step, led back into the valley; or as it is, where that gains nothing. Its template is left as the trial.</summary>
    private Summit Take(in Summit from, ReadOnlySpan<Vector512<double>> tangents, ReadOnlySpan<double> move)
    {
        var (target, straight) = (from.Point, walk.Clamp(from.Parameters + Vector256.Create(move)));
        for (var a = 0; a < Last; a++)
        {
            target += tangents[a] * move[a];
        }

        var led = Evaluate(walk.Approach(straight, target, steps: 2), from.Time + move[Last]);
        return led.Overlap > from.Overlap ? led : Evaluate(straight, from.Time + move[Last]);
    }
}
