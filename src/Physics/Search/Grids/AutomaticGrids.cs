using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Grids;

/// <summary>Grids for any masses and detector, which serve every spin and tilt. docs/physics/methods.md has the reasoning.</summary>
/// <remarks>
/// Ranges: precession adds harmonics of its angle α to the phase, and step 1 locks on to one of them over some stretch of the
/// band. So the ranges hold the chirps that match those harmonics, on each stretch, for the largest spin.
/// Spacing: from the overlap's curvature. The chirp mass is searched as a = (𝓜/the signal's)^(−5/3) − 1, in which Ψ is linear.
/// </remarks>
internal sealed class AutomaticGrids
{
    /// <summary>The lowest a. Such a template has next to no chirp, so there is nothing beyond it to search.</summary>
    public const double Flattest = -0.99;

    /// <summary>The rms phase between neighbours. Half a step then costs 0.3% of the overlap.</summary>
    public const double Step = 0.155;

    /// <summary>The highest harmonic of α that the ranges hold.</summary>
    public const double Harmonic = 4.5;

    /// <summary>The rms phase, in radians, that is added to each range, for swings that α does not show.</summary>
    public const double Margin = 4.5;

    /// <summary>How large the higher modes may be beside the main one.</summary>
    private const double HigherModeSize = 0.5;

    /// <summary>The whole band, and four stretches of it, as quantiles of its weight.</summary>
    private static readonly (double From, double To)[] Stretches = [(0, 1), (0, 0.4), (0.2, 0.6), (0.4, 0.8), (0.6, 1)];

    private readonly Binary masses;
    private readonly Band band;
    private readonly ChirpPhase signal;
    private readonly double[] chirpShape;
    private readonly double[][] angles;

    // The signals' mean phase less the chirp of their own masses; zero where that chirp is their carrier.
    private readonly double[] offset;
    private readonly ChirpMetric whole;
    private readonly bool hasHigherModes;

    private AutomaticGrids(SignalSet signals, Phasing phasing)
    {
        masses = signals.Binary;
        band = signals.Band;
        signal = ChirpPhase.Of(masses, phasing);
        var nearby = ChirpPhase.Of(masses.ChirpMass * RatioOf(1e-3), phasing == Phasing.TwoPN ? masses.TotalMass : null) - signal;
        chirpShape = band.Map(f => nearby.At(f) / 1e-3);
        (angles, hasHigherModes) = (signals.PrecessionAngles(), signals.HasHigherModes);
        offset = ChirpMetric.Less(signals.MeanPhase, 1, band.Map((signal - signals.Carrier).At));
        whole = new ChirpMetric(band.Frequencies, band.Weights, chirpShape);
    }

    public static SearchGrids For(SignalSet signals, Phasing phasing) => new AutomaticGrids(signals, phasing).Build(phasing);

    /// <summary>Grids with no axes for step 1, for a bank whose templates stray from the signals by these phases.</summary>
    public static SearchGrids Around(SignalSet signals, (double, double[])[] strays) =>
        new AutomaticGrids(signals, Phasing.Newtonian).Corrections(strays);

    /// <summary>The metrics of the whole band and of its stretches, on any of which step 1 may lock on to a signal.</summary>
    public static List<ChirpMetric> MetricsOf(Band band, double[] chirpShape) =>
        [.. Stretches.Select(stretch => new ChirpMetric(band.Frequencies, band.Between(stretch.From, stretch.To), chirpShape))];

    /// <summary>The chirp mass, as a multiple of the signal's, of a template with this a.</summary>
    public static double RatioOf(double a) => Math.Pow(1 + a, -0.6);

    /// <summary>An axis of chirp masses from −a to a, or from the flattest chirp, in steps of at most <paramref name="step"/>.</summary>
    public static Axis ChirpMassAxis(double a, double step)
    {
        var (low, high) = Math.Ceiling(a / step) * step is var end && -end > Flattest ? (-end, end) : (Flattest, a);
        return new Axis(RatioOf(high), RatioOf(low), CountOf(high - low, step), Exponent: -5.0 / 3);
    }

    public static int CountOf(double span, double step) => (int)Math.Clamp(Math.Ceiling(span / step - 1e-6) + 1, 3, 1e9);

    private static double Largest(IEnumerable<double> values) => values.Max(Math.Abs);

    private SearchGrids Build(Phasing phasing)
    {
        var metrics = MetricsOf(band, chirpShape);
        var matches = metrics.SelectMany(stretch => angles.Select(stretch.Match)).ToList();
        var offsets = metrics.ConvertAll(stretch => stretch.Match(offset));
        var totalMass =
            phasing == Phasing.TwoPN ? TotalMasses() : (Axis: Axis.Single(1), A: 0, T: 0, Steepest: chirpShape.Select(_ => 0.0).ToArray());

        // In a band of a few hertz any curvature would fit; the limit keeps the phases within double precision.
        var swing = Math.Min(Margin / whole.MassSpread, 1000);
        var a = Harmonic * Largest(matches.Select(match => match.A)) + swing + totalMass.A;
        var t =
            Harmonic * Largest(matches.Select(match => match.T)) + Margin / whole.TimeSpread + swing * Math.Abs(whole.Ridge) + totalMass.T;
        a += Largest(offsets.Select(match => match.A));
        t += Largest(offsets.Select(match => match.T));

        // Likewise. No band that holds a few cycles comes near this.
        a = Math.Min(a, 2000);
        var halfTimes = CountOf(t, Step / whole.TimeSpread) - 1;
        return Corrections([(a, chirpShape), (t, band.Map(f => Math.Tau * f)), (1, totalMass.Steepest), (1, offset)]) with
        {
            ChirpMass = ChirpMassAxis(a, Step / whole.MassSpread),
            TotalMass = totalMass.Axis,
            Tc = new Axis(-t, t, 2 * halfTimes + 1),
        };
    }

    /// <summary>The axes of the amplitude and of steps 2 and 3, and the quadrature.</summary>
    private SearchGrids Corrections((double Factor, double[] Phase)[] strays)
    {
        // α is nearly proportional to the oscillation's x.
        var xSpread = whole.Spread(band.Map(Oscillation.Coordinate));
        var b = (Harmonic * angles.Max(whole.Spread) + Margin) / xSpread;
        var (f0, sigma) = Spikes();
        (double, double[])[] steepest = [.. strays, (2 * b, band.Map(Oscillation.Coordinate))];
        var modes = (SignalSet.HigherModeDelay, band.Map(ChirpPhase.Of(masses.ChirpMass, null).At));
        return new SearchGrids
        {
            AmplitudeB = new Axis(0, b, CountOf(b * xSpread, 2 * Step)),
            B = new Axis(0, b, CountOf(b * xSpread, Step)),

            // Steps of 10° in C and 15° in δ: at the usual C of about 1, each is near the rms phase of the other axes' steps.
            C = new Axis(0, Math.PI, 19),
            Delta = Axis.Circle(24),
            F0 = f0,
            Sigma = sigma,
            QuadraturePoints = Math.Max(Points(steepest, size: 1), hasHigherModes ? Points([.. steepest, modes], HigherModeSize) : 0),
            Quadrature = QuadratureRule.Graded,
        };
    }

    /// <summary>
    /// The total masses whose 2PN phase, less the best chirp, is no larger than precession's; how far they move the best
    /// a and t; and the phase of the furthest.
    /// </summary>
    private (Axis Axis, double A, double T, double[] Steepest) TotalMasses()
    {
        // In ln M. The search outwards ends at a factor of e², where η is far outside any physical value.
        const double Probe = 0.02;
        const double Furthest = 2;
        var largestRemainder = Harmonic * angles.Max(angle => whole.Spread(whole.Match(angle).Remainder)) + Margin / 3;
        largestRemainder += whole.Spread(whole.Match(offset).Remainder);
        double[] PhaseAt(double log) => band.Map((ChirpPhase.Of(masses.ChirpMass, masses.TotalMass * Math.Exp(log)) - signal).At);
        double End(int side) =>
            Enumerable
                .Range(1, (int)(Furthest / Probe))
                .Select(k => side * k * Probe)
                .FirstOrDefault(log => whole.Spread(whole.Match(PhaseAt(log)).Remainder) > largestRemainder, side * Furthest);

        var (low, high) = (End(-1), End(1));
        var phases = new Axis(low, high, 33).ToArray().Select(PhaseAt).ToList();
        var path = phases.ConvertAll(whole.Match);
        var longestLeg = path.Zip(path.Skip(1), (from, to) => whole.Spread(ChirpMetric.Less(to.Remainder, 1, from.Remainder))).Max();
        return (
            Axis.Logarithmic(Math.Exp(low), Math.Exp(high), CountOf(32 * longestLeg, Step)),
            Largest(path.Select(match => match.A)),
            Largest(path.Select(match => match.T)),
            phases.MaxBy(whole.Spread)!
        );
    }

    /// <summary>
    /// A spike must cover about 1% of the weight to gain 1%, which sets the sharpest one and the spacing of f₀. The widest is
    /// far wider than the band. σ is rounded to powers of two, so that similar masses share one basis of spikes.
    /// </summary>
    private (Axis F0, Axis Sigma) Spikes()
    {
        var tenths = Enumerable.Range(0, 10).Select(k => (Low: band.Quantile(k / 10.0), High: band.Quantile((k + 1) / 10.0))).ToList();

        // A tenth of the narrowest tenth is the narrowest stretch with 1% of the weight, and a spike of width 1/σ covers it.
        var sharpest = Math.Pow(2, Math.Round(Math.Log2(100 * 0.1 / tenths.Min(tenth => tenth.High - tenth.Low))));
        var widest = Math.Pow(2, Math.Round(Math.Log2(0.3 * Math.Tau / whole.TimeSpread)));

        // Beyond these quantiles a spike cannot gain what a template may lose to rounding of f₀, whose step holds 0.3% of the weight.
        var (low, high) = (band.Quantile(2e-4), band.Quantile(1 - 2e-4));
        var step = 0.003 * tenths.Min(tenth => Math.Log(tenth.High / tenth.Low)) / 0.1;
        return (
            Axis.Logarithmic(low, high, CountOf(Math.Log(high / low), step)),
            Axis.Logarithmic(Math.Min(widest, sharpest / 16), sharpest, 32)
        );
    }

    /// <summary>
    /// Enough nodes to follow the steepest templates wherever it matters. Where they cannot, the nodes' terms add like
    /// noise, which is held below 0.002 for a part of the signal that has this size.
    /// </summary>
    private int Points((double Factor, double[] Phase)[] terms, double size)
    {
        var shares = band.NodeShares();
        var turns = shares
            .Select((_, cell) => Math.Max(cell, 1))
            .Select(cell => terms.Sum(term => term.Factor * Math.Abs(term.Phase[cell] - term.Phase[cell - 1])) / Math.Tau)
            .ToArray();

        // A cell is followed where it has a quarter more nodes than its phase makes turns.
        double Noise(double points) =>
            Math.Sqrt(
                shares
                    .Select((share, cell) => points * share < 1.25 * turns[cell] ? Math.Pow(band.Weights[cell], 2) / (points * share) : 0)
                    .Sum()
            );

        var count = 1000.0;
        while (size * Noise(count) > 0.002)
        {
            count *= 1.1;
        }

        return (int)Math.Round(count / 100) * 100;
    }
}
