using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Waveforms.Phenom;

/// <summary>IMRPhenomD's amplitude over the leading order's, as a function of x = Mf.</summary>
/// <remarks>
/// A post-Newtonian series with three fitted terms holds up to x = 0.014, and a damped Lorentzian from its own peak on. Between them
/// lies the quartic that meets both in value and slope, and has a fitted value at its middle.
/// </remarks>
internal readonly struct PhenomDAmplitude
{
    private const double InspiralEnd = 0.014;
    private const double Pi = Math.PI;

    // The factors of x^(2/3), x, x^(4/3) … x³.
    private readonly double a2, a3, a4, a5, a6, a7, a8, a9;
    private readonly double centre, width, height, decay;

    // The quartic, in the share of the way from the inspiral's end to the peak.
    private readonly double q0, q1, q2, q3, q4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PhenomDAmplitude(AlignedBinary binary, PhenomDFit fit, Ringdown ringdown)
    {
        var (eta, x1, x2) = (binary.Eta, binary.M1 / binary.TotalMass, binary.M2 / binary.TotalMass);
        var (chi1, chi2, v) = (binary.Spin1z, binary.Spin2z, Math.Cbrt(Pi));
        var (spins, mixed) = (SpinTerms(x1, chi1, eta) + SpinTerms(x2, chi2, eta), eta * chi1 * chi2);
        a2 = v * v * (1804 * eta - 969) / 672;
        a3 = Pi * spins.A3;
        a4 = Pi * v * ((-27312085 + eta * (-47401320 + 35371056 * eta) - 23877504 * mixed) / 8128512 + spins.A4);
        a5 = Pi * v * v * (85.0 / 64 * Pi * (4 * eta - 1) + spins.A5);
        var orbital = -1242641879927 + eta * (6544617945468 - 256617123840 * Pi * Pi + eta * (-1091613283152 + 324322727232 * eta));
        a6 = Pi * Pi * ((orbital + mixed * (2117894131584 - 1121999510016 * eta)) / 60085960704 + spins.A6);
        (a7, a8, a9) = (fit[Fitted.Rho1], fit[Fitted.Rho2], fit[Fitted.Rho3]);

        var gamma2 = fit[Fitted.Gamma2];
        (centre, width) = (ringdown.Frequency, ringdown.Damping * fit[Fitted.Gamma3]);
        (height, decay) = (width * fit[Fitted.Gamma1], gamma2 / width);
        Peak = Math.Abs(centre + (Math.Sqrt(Math.Max(0, 1 - gamma2 * gamma2)) - 1) / decay);

        var (r, span, offset) = (Math.Cbrt(InspiralEnd), Peak - InspiralEnd, Peak - centre);
        var (first, last) = (Inspiral(r), Lorentzian(Peak));
        var firstSlope = span / (3 * r)
            * (2 * a2 + r * (3 * a3 + r * (4 * a4 + r * (5 * a5 + r * (6 * a6 + r * (7 * a7 + r * (8 * a8 + r * 9 * a9)))))));
        var lastSlope = span * last * (-decay - 2 * offset / (offset * offset + width * width));
        // Hermite's cubic, and a multiple of s²·(1 − s)² that gives the middle its value.
        q4 = 16 * (fit[Fitted.V2] - (first + last) / 2 - (firstSlope - lastSlope) / 8);
        (q0, q1) = (first, firstSlope);
        (q2, q3) = (3 * (last - first) - 2 * firstSlope - lastSlope + q4, 2 * (first - last) + firstSlope + lastSlope - 2 * q4);
    }

    /// <summary>The x at which the Lorentzian takes over.</summary>
    public double Peak { get; }

    /// <summary>The amplitude at x, given its cube root too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double x, double root)
    {
        if (x < InspiralEnd)
        {
            return Inspiral(root);
        }

        var s = (x - InspiralEnd) / (Peak - InspiralEnd);
        return x < Peak ? q0 + s * (q1 + s * (q2 + s * (q3 + s * q4))) : Lorentzian(x);
    }

    /// <summary>What the spin of a body with the share <paramref name="x"/> of the mass adds to the series in v.</summary>
    private static Terms SpinTerms(double x, double chi, double eta) =>
        new(
            chi * (81 * x - 22 * eta) / 24,
            -81.0 / 32 * x * x * chi * chi,
            chi * (285197 * x - eta * (180646 + 6316 * x + 17816 * eta)) / 16128,
            chi * (Pi * (155222065152 * x - 70100287488 * eta)
                + chi * (1503796650048 * x + eta * (-1503796650048 - 1854896972544 * x + 989074969344 * eta))) / 60085960704
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Inspiral(double r) => 1 + r * r * (a2 + r * (a3 + r * (a4 + r * (a5 + r * (a6 + r * (a7 + r * (a8 + r * a9)))))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Lorentzian(double x) => height * Math.Exp((centre - x) * decay) / ((x - centre) * (x - centre) + width * width);

    private readonly record struct Terms(double A3, double A4, double A5, double A6)
    {
        public static Terms operator +(Terms a, Terms b) => new(a.A3 + b.A3, a.A4 + b.A4, a.A5 + b.A5, a.A6 + b.A6);
    }
}
