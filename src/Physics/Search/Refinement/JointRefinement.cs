using MathNet.Numerics.LinearAlgebra;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Refinement;

/// <summary>Polishes all parameters of a template together, off the grid, by Levenberg-Marquardt. It serves one thread.</summary>
/// <remarks>MathNet's minimisers need a smooth function for their line search, and every node puts a cusp into this one.</remarks>
internal sealed class JointRefinement(SearchSpace space, Quadrature fine, NodeTable fineNodes) : IFollowUpSearch
{
    /// <summary>The climb also ends after this many steps in a row that each gain less than <see cref="IdleGain"/>.</summary>
    private const int MostIdleSteps = 6;

    /// <summary>It is a tenth of the error of the quadrature.</summary>
    private const double IdleGain = 2e-5;

    /// <summary>It bounds the time of a climb that creeps along a ridge.</summary>
    private const int MostSteps = 60;

    /// <summary>See <see cref="OverlapSurface.Slopes"/>.</summary>
    private const double Softening = 0.25;

    /// <summary>
    /// Where the signal is nearly a chirp, the oscillation and spikes only make up for the grid's spacing, and then hold the climb on a
    /// lower peak. So above this FF the chirp is also polished alone.
    /// </summary>
    private const double NearlyAChirp = 0.97;

    private readonly OverlapSurface surface = new(space.Nodes, space.Carrier);
    private readonly OverlapSurface fineSurface = new(fineNodes, space.Carrier);
    private readonly SampledSignal fineSignal = new(space.Signals, fine);

    public SearchResult Run(ReadOnlySpan<Complex> data, SearchResult found, Source? source) =>
        found with
        {
            Best = source is var (binary, orientation)
                ? Refine(data, found.Best, binary, orientation).AtMostOne()
                : Refine(data, found.Best),
            Unrefined = found.Best,
        };

    /// <summary>The template polished against these data, with each step's overlap with them.</summary>
    public TemplateFit Refine(ReadOnlySpan<Complex> data, TemplateFit start) => Better(Measure(surface, Climb(data, start)), start);

    /// <summary>
    /// The same for a signal, whose overlaps are then measured with four times the points: a spike that can move freely
    /// would otherwise profit a little from sitting just so between two nodes.
    /// </summary>
    public TemplateFit Refine(ReadOnlySpan<Complex> data, TemplateFit start, Binary binary, Orientation orientation)
    {
        fineSignal.Sample(binary, orientation);
        fineSurface.Load(fineSignal.Values);
        var whole = Better(Measure(fineSurface, Climb(data, start)), start);
        return whole.FF > NearlyAChirp ? Better(Measure(fineSurface, Climb(data, ChirpAlone(start))), whole) : whole;
    }

    private static TemplateFit ChirpAlone(TemplateFit start) => new(start.Chirp, new Fit<Oscillation>(default, start.Chirp.FF), []);

    private static TemplateFit Better(TemplateFit refined, TemplateFit start) => refined.FF > start.FF ? refined : start;

    private static TemplateFit Measure(OverlapSurface on, TemplateParameters template) =>
        new(
            new Fit<Chirp>(template.Chirp, on.Overlap(template, steps: 1)),
            new Fit<Oscillation>(template.Oscillation, on.Overlap(template, steps: 2)),
            [
                .. Enumerable
                    .Range(0, template.SpikeCount)
                    .Select(i => new Fit<Spike>(template.SpikeAt(i), on.Overlap(template, steps: i + 3))),
            ]
        );

    /// <summary>The damped step. A parameter is held where nothing depends on it, or where the slope pushes it out of its range.</summary>
    private static double[] Step(
        double[] from,
        double[] gradient,
        Matrix<double> curvature,
        (double Min, double Max)[] ranges,
        double damping
    )
    {
        int[] free =
        [
            .. Enumerable
                .Range(0, from.Length)
                .Where(k =>
                    curvature[k, k] > 1e-14
                    && ranges[k].Min < ranges[k].Max
                    && (gradient[k] > 0 ? from[k] < ranges[k].Max : from[k] > ranges[k].Min)
                ),
        ];
        double[] to = [.. from];
        if (free.Length > 0)
        {
            var damped = CreateMatrix.Dense(
                free.Length,
                free.Length,
                (i, j) => curvature.At(free[i], free[j]) * (i == j ? 1 + damping : 1)
            );
            var step = damped.Cholesky().Solve(CreateVector.Dense(free.Length, i => gradient[free[i]]));
            foreach (var (i, k) in free.Index())
            {
                to[k] = Math.Clamp(from[k] + step[i], ranges[k].Min, ranges[k].Max);
            }
        }

        return to;
    }

    private TemplateParameters Climb(ReadOnlySpan<Complex> data, TemplateFit start)
    {
        surface.Load(data);
        var template = TemplateParameters.Of(start, space.Plan.LightSpin);
        var (ranges, ff, damping) = (template.Ranges(space), surface.Overlap(template), 1e-2);
        var (gradient, curvature) = surface.Slopes(template, Softening);
        for (int step = 0, idle = 0; step < MostSteps && idle < MostIdleSteps; step++)
        {
            var trial = template.With(Step(template.Values, gradient, curvature, ranges, damping));
            var reached = surface.Overlap(trial);
            idle = reached > ff * (1 + IdleGain) ? 0 : idle + 1;
            damping = reached > ff ? Math.Max(damping / 4, 1e-6) : damping * 6;
            if (reached > ff)
            {
                (template, ff) = (trial, reached);
                (gradient, curvature) = surface.Slopes(template, Softening);
            }
        }

        return template;
    }
}
