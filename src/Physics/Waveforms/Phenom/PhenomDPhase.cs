using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Waveforms.Phenom;

/// <summary>IMRPhenomD's phase, as a function of x = Mf. Each of its three pieces meets the one before in value and slope.</summary>
/// <remarks>
/// TaylorF2 with four fitted terms holds up to x = 0.018, and the form of the merger from half the ringdown frequency on. The model was
/// fitted before the 3PN terms that are quadratic in the spins were known, so it leaves them out.
/// </remarks>
internal readonly struct PhenomDPhase
{
    private const double InspiralEnd = 0.018;

    private readonly ChirpPhase chirp;
    private readonly double sigma1, sigma2, sigma3, sigma4;
    private readonly double beta0, beta1, beta2, beta3;
    private readonly double alpha0, alpha1, alpha2, alpha3, alpha4;
    private readonly double mergerStart, centre, damping;

    /// <summary>The slope that is taken off, which puts time 0 near the amplitude's peak as LALSuite does.</summary>
    private readonly double shift;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PhenomDPhase(AlignedBinary binary, PhenomDFit fit, Ringdown ringdown, double peak)
    {
        // The series of a binary whose total mass is one second, so that its frequencies are x.
        var (scale, e) = (1 / (binary.TotalMass * Binary.SolarMassSeconds), 1 / binary.Eta);
        chirp = TaylorF2.PhaseOf(binary with { M1 = scale * binary.M1, M2 = scale * binary.M2 }, withThreePNSpinSpin: false);
        (sigma1, sigma2) = (e * fit[Fitted.Sigma1], 0.75 * e * fit[Fitted.Sigma2]);
        (sigma3, sigma4) = (0.6 * e * fit[Fitted.Sigma3], 0.5 * e * fit[Fitted.Sigma4]);
        (beta2, beta3) = (e * fit[Fitted.Beta2], e * fit[Fitted.Beta3]);
        (alpha2, alpha3, alpha4) = (e * fit[Fitted.Alpha2], e * fit[Fitted.Alpha3], e * fit[Fitted.Alpha4]);
        (mergerStart, centre, damping) = (ringdown.Frequency / 2, fit[Fitted.Alpha5] * ringdown.Frequency, ringdown.Damping);
        shift = e * fit[Fitted.Alpha1] + MergerSlope(peak);

        // The joins fix each piece's constant and linear term. Both are still 0 where the piece is first evaluated.
        var (x, r, log) = (InspiralEnd, Math.Cbrt(InspiralEnd), Math.Log(InspiralEnd));
        beta1 = chirp.SlopeAt(x) + sigma1 + r * (4 * sigma2 / 3 + r * (5 * sigma3 / 3 + r * 2 * sigma4)) - IntermediateSlope(x);
        beta0 = Inspiral(x, r, log) - Intermediate(x, log);
        alpha1 = IntermediateSlope(mergerStart) - MergerSlope(mergerStart);
        alpha0 = Intermediate(mergerStart, Math.Log(mergerStart)) - Merger(mergerStart);
    }

    /// <summary>The phase at x, given its cube root and logarithm too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double x, double root, double log) =>
        (x < InspiralEnd ? Inspiral(x, root, log) : x < mergerStart ? Intermediate(x, log) : Merger(x)) - shift * x;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inspiral(double x, double r, double log) => chirp.At(r, log) + x * (sigma1 + r * (sigma2 + r * (sigma3 + r * sigma4)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Intermediate(double x, double log) => beta0 + beta1 * x + beta2 * log - beta3 / (3 * x * x * x);

    private double IntermediateSlope(double x) => beta1 + beta2 / x + beta3 / (x * x * x * x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Merger(double x) =>
        alpha0 + alpha1 * x - alpha2 / x + 4 * alpha3 / 3 * Math.Sqrt(x * Math.Sqrt(x)) + alpha4 * Math.Atan((x - centre) / damping);

    private double MergerSlope(double x) =>
        alpha1 + alpha2 / (x * x) + alpha3 / Math.Sqrt(Math.Sqrt(x)) + alpha4 * damping / (damping * damping + (x - centre) * (x - centre));
}
