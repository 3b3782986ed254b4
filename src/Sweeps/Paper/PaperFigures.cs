using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Paper;

/// <summary>Our version of each of the paper's fourteen figures.</summary>
internal sealed class PaperFigures(PaperCases cases, PaperSweeps sweeps)
{
    private static readonly Scale Count = new("configurations", Min: 0, SmallestStep: 1);

    public IEnumerable<Figure> All()
    {
        var (one, two, best) = (new SearchPlots(cases.One), new SearchPlots(cases.Two), new SearchPlots(cases.Best));
        (string Caption, Plot[] Plots)[] figures =
        [
            (
                "Configuration I, (10, 1.4) at κ = 0.4. Its phase modulation is monotonic, and no oscillation fits it, either at the "
                    + "signal's own chirp (left) or after step 1 (right).",
                [one.ModulationAndOscillation(), one.AfterChirpAndOscillation()]
            ),
            (
                "Configuration II. Its modulation oscillates (left), but step 1's mismatch in chirp mass and time makes the residual "
                    + "wind (right).",
                [two.ModulationAndOscillation(), two.AfterChirpAndOscillation()]
            ),
            ("A spike of each sign, for f₀ = 100 Hz and σ = 0.1/Hz. The markers are at the half width.", [SpikeShape()]),
            ("Configuration II: the residual phase after step 1, and the whole fitted correction.", [two.AfterChirpAndAllCorrections()]),
            (
                "Configuration II: the signal's phase, and what is left of it after each step.",
                [two.SignalPhase(), two.AfterChirp(), two.AfterOscillation(), two.AfterSpikes()]
            ),
            ("Configuration II: the fitting factor as spikes are added.", [two.Convergence()]),
            (
                "One of the best cases: the residual phase with its fit, and the fitting factor as spikes are added.",
                [best.AfterChirpAndAllCorrections(), best.Convergence()]
            ),
            (
                "Ten orientations of (10, 1.4) at κ = 0: the fitting factor after each step, with and without the amplitude correction.",
                [AmplitudeSteps()]
            ),
            ("The same ten orientations: the chirp mass that step 1 recovers.", [AmplitudeMasses()]),
            ("The recovered chirp mass for (10, 1.4) at κ = −0.5, searched from 0.6 to 2 times the true one.", [RecoveredMasses()]),
            (
                "The error of step 1's fitting factor for one configuration at κ = −0.2, against its value with 16,000 points.",
                [
                    new Plot(new("quadrature points", IsLogarithmic: true), new("relative error of FF", IsLogarithmic: true)).Line(
                        null,
                        2,
                        cases.QuadratureErrors,
                        markers: true
                    ),
                ]
            ),
            (
                "(10, 1.4) with the largest spin: the mean fitting factor, and the factor on the detection rate. Bars are standard "
                    + "errors, mostly smaller than the markers.",
                HeavyMeans()
            ),
            ("The same for (7, 3).", Means(PaperSweeps.Light)),
            ("The fitting factor after each step, for (10, 1.4) at κ = 0.4.", [Histograms()]),
        ];
        return figures.Select((figure, i) => new Figure($"figure-{i + 1:00}", $"Figure {i + 1}. {figure.Caption}", figure.Plots));
    }

    private static Plot SpikeShape()
    {
        var plot = new Plot(new("frequency (Hz)", 70, 130), new("P (rad)", -3.4, 3.4, SmallestStep: 1));
        foreach (var (epsilon, label, style) in new[] { (1, "ε = +1", 2), (-1, "ε = −1", 0) })
        {
            var spike = new Spike(100, 0.1, epsilon);
            var offsets = Enumerable.Range(0, 200).Select(i => 1e-9 + 30 * Math.Pow(i / 199.0, 3)).ToList();
            plot.Line(
                label,
                style,
                offsets.Select(d => 100 - d).Reverse().Concat(offsets.Select(d => 100 + d)).Select(f => (f, spike.Phase(f)))
            );
            plot.Points(null, style, new[] { 100 - spike.HalfWidth, 100 + spike.HalfWidth }.Select(f => (f, spike.Phase(f), 0.0)));
        }

        return plot;
    }

    private static Histogram Filled(Histogram histogram, List<double> values)
    {
        values.ForEach(histogram.Add);
        return histogram;
    }

    private static Plot WithAndWithoutAmplitude(Plot plot, Func<string, double, IEnumerable<(double, double, double)>> points) =>
        plot.Points("standard", 4, points(PaperSweeps.Heavy, -0.06))
            .Points("with the amplitude correction", 5, points(PaperSweeps.Amplitude, 0.06));

    private Plot AmplitudeSteps() =>
        WithAndWithoutAmplitude(new Plot(new("step", 0.5, 3.5, SmallestStep: 1), new("FF")), (sweep, offset) =>
            Measure.Steps.SelectMany((step, i) => sweeps.Values(sweep, 0, step.Column).Take(10).Select(ff => (i + 1 + offset, ff, 0.0)))
        );

    private Plot AmplitudeMasses() =>
        WithAndWithoutAmplitude(
            new Plot(new("orientation", 0.5, 10.5, SmallestStep: 1), new("recovered / true chirp mass")),
            (sweep, offset) => sweeps.ChirpMassRatios(sweep, 0).Take(10).Select((ratio, i) => (i + 1 + offset, ratio, 0.0))
        );

    private Plot RecoveredMasses() =>
        new Plot(new("recovered / true chirp mass", 0.6, 2), Count).Outline(
            null,
            2,
            Filled(new Histogram(0.6, 2, 70), sweeps.ChirpMassRatios(PaperSweeps.Broad, -0.5))
        );

    private Plot[] Means(string sweep) =>
        MeanFigures.Pair(MeanFigures.Kappa, Measure.Steps.Select((step, style) => (step.Label, style, sweeps.Means(sweep, step.Column))));

    private Plot[] HeavyMeans()
    {
        var (plots, twoPN) = (Means(PaperSweeps.Heavy), sweeps.Means(PaperSweeps.TwoPN, Measure.Final.Column));
        return [plots[0].Points("+ spikes, 2PN", 3, twoPN), plots[1].Points("+ spikes, 2PN", 3, MeanFigures.Cubed(twoPN))];
    }

    private Plot Histograms() =>
        Measure
            .Steps.Index()
            .Aggregate(new Plot(new("FF", 0.2, 1), Count), (plot, step) =>
                plot.Outline(step.Item.Label, step.Index, Filled(Histogram.OfFF(), sweeps.Values(PaperSweeps.Heavy, 0.4, step.Item.Column)))
            );
}
