using SpikyFunctions.Physics.Fitting;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>Plots of one configuration's search.</summary>
internal sealed class SearchPlots(PhaseTrace trace)
{
    private const int MostPoints = 3000;

    private Chirp Chirp => trace.Best.Chirp.Template;

    /// <summary>All of them, as <c>spiky search --plot</c> draws them.</summary>
    public Figure Overview() =>
        new(
            "search",
            "The phase modulation; the residual phase after each step, with the correction fitted to it; and the fitting factor as "
                + "spikes are added.",
            ModulationAndOscillation(),
            AfterChirpAndOscillation(),
            AfterOscillationAndSpikes(),
            AfterSpikes(),
            Convergence()
        );

    public Plot ModulationAndOscillation() =>
        Phases(
            $"At the signal's own chirp: FF {trace.AtOwnChirp.Chirp.FF:F3}, then {trace.AtOwnChirp.Oscillation.FF:F3}",
            "phase modulation",
            trace.AtOwnChirp.Chirp.Template,
            PhaseTrace.NoCorrection,
            ("best oscillation", trace.AtOwnChirp.Oscillation.Template.Phase)
        );

    public Plot AfterChirpAndOscillation() =>
        Phases(
            $"After step 1: FF {trace.Best.Chirp.FF:F3}, then {trace.Best.Oscillation.FF:F3}",
            "residual phase",
            Chirp,
            PhaseTrace.NoCorrection,
            ("best oscillation", trace.Best.Oscillation.Template.Phase)
        );

    public Plot AfterChirpAndAllCorrections() =>
        Phases(
            $"After step 1: FF {trace.Best.Chirp.FF:F3}, then {trace.Best.FF:F3}",
            "residual phase",
            Chirp,
            PhaseTrace.NoCorrection,
            ($"oscillation and {trace.Best.Spikes.Count} spikes", trace.AllCorrections)
        );

    public Plot AfterOscillationAndSpikes() =>
        Phases(
            $"After step 2: FF {trace.Best.Oscillation.FF:F3}, then {trace.Best.FF:F3}",
            "residual phase",
            Chirp,
            trace.Best.Oscillation.Template.Phase,
            ($"{trace.Best.Spikes.Count} spikes", f => trace.Best.Spikes.Sum(spike => spike.Template.Phase(f)))
        );

    /// <summary>The signal's whole phase, chirp and modulation, not wrapped.</summary>
    public Plot SignalPhase()
    {
        var (turns, last) = (0.0, 0.0);
        var points = new List<(double, double)>();
        foreach (var (f, modulation, _) in trace.Compare(trace.AtOwnChirp.Chirp.Template, PhaseTrace.NoCorrection, PhaseTrace.NoCorrection))
        {
            turns += Math.Round((last - modulation) / Math.Tau);
            last = modulation;
            points.Add((f, trace.Space.Carrier.At(f) + modulation + Math.Tau * turns));
        }

        return new Plot(Frequency(), new("phase (rad)"), "The signal").Line(null, 0, points, solid: true);
    }

    public Plot AfterChirp() => Phases($"After step 1: FF {trace.Best.Chirp.FF:F3}", "residual phase", Chirp, PhaseTrace.NoCorrection);

    public Plot AfterOscillation() =>
        Phases($"After step 2: FF {trace.Best.Oscillation.FF:F3}", "residual phase", Chirp, trace.Best.Oscillation.Template.Phase);

    public Plot AfterSpikes() => Phases($"After step 3: FF {trace.Best.FF:F3}", "residual phase", Chirp, trace.AllCorrections);

    public Plot Convergence() =>
        new Plot(new("number of spikes", SmallestStep: 1), new("FF"))
            .Line(
                "with the oscillation and spikes",
                2,
                trace.Best.Spikes.Select((spike, i) => (i + 1.0, spike.FF)).Prepend((0, trace.Best.Oscillation.FF)),
                markers: true
            )
            .Line("chirp alone", 0, [(0, trace.Best.Chirp.FF), (Math.Max(1, trace.Best.Spikes.Count), trace.Best.Chirp.FF)]);

    /// <summary>Breaks a curve where its phase wraps round.</summary>
    private static IEnumerable<(double, double)> Wrapped(IEnumerable<(double F, double Phase)> points)
    {
        var last = 0.0;
        foreach (var (f, phase) in points)
        {
            if (Math.Abs(phase - last) > Math.PI)
            {
                yield return (f, double.NaN);
            }

            yield return (f, last = phase);
        }
    }

    private Scale Frequency()
    {
        var band = trace.Space.Quadrature;
        return new("frequency (Hz)", band.FLow, band.FHigh, IsLogarithmic: band.FHigh > 15 * band.FLow);
    }

    private Plot Phases(
        string title,
        string label,
        Chirp chirp,
        Func<double, double> removed,
        (string Label, Func<double, double> Phase)? fit = null
    )
    {
        var stride = trace.Space.Quadrature.Count / MostPoints + 1;
        var points = trace.Compare(chirp, removed, fit?.Phase ?? PhaseTrace.NoCorrection).Where((_, j) => j % stride == 0).ToList();
        var plot = new Plot(Frequency(), new(fit is null ? $"{label} (rad)" : "phase (rad)", -3.4, 3.4, SmallestStep: 1), title).Line(
            fit is null ? null : label,
            0,
            Wrapped(points.Select(p => (p.F, p.Residual))),
            solid: true
        );
        return fit is null ? plot : plot.Line(fit.Value.Label, 2, Wrapped(points.Select(p => (p.F, p.Fitted))));
    }
}
