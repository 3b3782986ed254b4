using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>The fitting factor against the masses and the effective spins, which shows where a population's loss is.</summary>
internal sealed class ParameterFigures
{
    private const int Bins = 12;

    /// <summary>More dots would only hide one another, and swell the page.</summary>
    private const int MostDots = 500;

    private static readonly BinaryParameter[] Parameters =
    [
        .. BinaryParameter.Common.Take(2),
        new("chi_eff", "χ_eff", "χ_eff, along the orbital axis", binary => binary.EffectiveSpin),
        new("chi_p", "χ_p", "χ_p, across the orbital axis", binary => binary.PrecessingSpin),
    ];

    private readonly IReadOnlyList<Measure> measures;
    private readonly IReadOnlyList<string> labels;
    private readonly List<Panel> panels;
    private readonly long stride;
    private long seen;

    public ParameterFigures(Configurations configurations, IReadOnlyList<Measure> measures, IReadOnlyList<string> labels)
    {
        (this.measures, this.labels) = (measures, labels);
        stride = configurations.Count / MostDots + 1;
        panels =
        [
            .. from parameter in Parameters
            let values = configurations.Counts.Select(count => parameter.Of(count.Binary))
            select new Panel(parameter, values.Min(), values.Max(), new Sums[measures.Count * Bins], []),
        ];

        // A parameter that never varies, as χ_p for aligned spins, shows nothing.
        panels = panels.FindAll(panel => panel.High - panel.Low > 1e-9);
    }

    public void Add(Binary binary, Scores scores, double share)
    {
        var isDrawn = seen++ % stride == 0;
        foreach (var (parameter, low, high, sums, dots) in panels)
        {
            var x = parameter.Of(binary);
            var bin = high > low ? Math.Min((int)((x - low) / (high - low) * Bins), Bins - 1) : 0;
            for (var m = 0; m < measures.Count; m++)
            {
                sums[m * Bins + bin] = sums[m * Bins + bin].With(x, scores[measures[m]], share);
            }

            dots.AddRange(isDrawn ? [(x, scores[Measure.Chirp])] : []);
        }
    }

    public void SaveOrLoad(Checkpoint state)
    {
        seen = state.Pass(seen);
        foreach (var panel in panels)
        {
            state.SaveOrLoad(panel.Sums.AsSpan());
            state.SaveOrLoad(panel.Dots);
        }
    }

    public IEnumerable<Html> ToHtml(string id) => panels.Count == 0 ? [] : [Draw(id).ToHtml()];

    private Figure Draw(string id) =>
        new(
            id,
            $"The fitting factor against those of the masses and the effective spins that vary. Curves are means in {Bins} "
                + $"bins, with their standard errors. Dots are {(stride > 1 ? $"one in {stride:N0} of the" : "the single")} "
                + $"configurations, for the {labels[0]}.",
            [.. panels.Select(Draw)]
        );

    private Plot Draw(Panel panel) =>
        measures
            .Index()
            .Aggregate(
                new Plot(new(panel.Parameter.Title), new("FF", Max: 1.01)).Dots(panel.Dots),
                (plot, measure) =>
                    plot.Curve(
                        labels[measure.Index],
                        measure.Index,
                        [
                            .. Enumerable
                                .Range(0, Bins)
                                .Select(bin => panel.Sums[measure.Index * Bins + bin])
                                .Where(sums => sums.FF.W > 0)
                                .Select(sums => sums.Point),
                        ]
                    )
            );

    private sealed record Panel(BinaryParameter Parameter, double Low, double High, Sums[] Sums, List<(double X, double Y)> Dots);

    /// <summary>A bin's mean position and fitting factor.</summary>
    private readonly record struct Sums(WeightedMean X, WeightedMean FF)
    {
        public (double X, double Y, double Error) Point => (X.Value, FF.Value, FF.Error);

        public Sums With(double x, double ff, double share) => new(X.With(x, share), FF.With(ff, share));
    }
}
