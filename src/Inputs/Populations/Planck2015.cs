using MathNet.Numerics.Integration;
using MathNet.Numerics.Interpolation;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>The flat ΛCDM universe of Planck 2015 (arXiv:1502.01589, table 4), which bilby and PyCBC assume by default.</summary>
internal static class Planck2015
{
    /// <summary>c/H₀ in megaparsecs.</summary>
    private const double HubbleDistance = 299_792.458 / 67.74;

    // Today's densities, as shares of the critical one. That of the photons is for 2.7255 K.
    private const double Matter = 0.3075;
    private const double Photons = 5.389263e-5;

    private const double NeutrinoSpecies = 3.046;

    /// <summary>The one massive neutrino's 0.06 eV, over the neutrinos' thermal energy today.</summary>
    private static readonly double NeutrinoMass = 0.06 / (8.617333e-5 * 2.7255 * Math.Cbrt(4.0 / 11));

    private static readonly double Vacuum = 1 - Matter - Radiation(1);

    /// <summary>ln(1 + z) against the luminosity distance, up to z = 1,000.</summary>
    private static readonly CubicSpline Table = Tabulate(steps: 1000, step: Math.Log(1001) / 1000);

    /// <summary>The redshift at a luminosity distance in megaparsecs.</summary>
    public static double RedshiftAt(double distance) => Math.Exp(Table.Interpolate(distance)) - 1;

    /// <summary>Photons and neutrinos at 1 + z, over (1 + z)⁴. The massive one follows the fit of arXiv:1001.4538, equation 26.</summary>
    private static double Radiation(double stretch)
    {
        var massive = Math.Pow(1 + Math.Pow(0.3173 * NeutrinoMass / stretch, 1.83), 1 / 1.83);
        return Photons * (1 + 7.0 / 8 * Math.Pow(4.0 / 11, 4.0 / 3) * NeutrinoSpecies * (2 + massive) / 3);
    }

    /// <summary>The comoving distance's slope against ln(1 + z).</summary>
    private static double Slope(double log)
    {
        var stretch = Math.Exp(log);
        return HubbleDistance * stretch / Math.Sqrt(Math.Pow(stretch, 3) * (Matter + stretch * Radiation(stretch)) + Vacuum);
    }

    private static CubicSpline Tabulate(int steps, double step)
    {
        var (distances, logs, slopes, comoving) = (new double[steps + 1], new double[steps + 1], new double[steps + 1], 0.0);
        for (var k = 0; k <= steps; k++)
        {
            var log = logs[k] = k * step;
            distances[k] = Math.Exp(log) * comoving;
            slopes[k] = 1 / (distances[k] + Math.Exp(log) * Slope(log));
            comoving += SimpsonRule.IntegrateThreePoint(Slope, log, log + step);
        }

        return CubicSpline.InterpolateHermiteSorted(distances, logs, slopes);
    }
}
