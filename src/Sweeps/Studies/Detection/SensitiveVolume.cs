namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>What one injection adds to a search's sensitive volume, up to a factor that is the same for all searches.</summary>
/// <remarks>
/// A source of weight g has the ratio ρ at a distance proportional to g/ρ. The volume is the mean over orientations of g³·∫ e(ρ)·3ρ⁻⁴ dρ,
/// where e is the chance of detection beyond that of a false alarm. It is constant above the highest stated ratio, and 0 below the lowest.
/// </remarks>
internal sealed class SensitiveVolume(DetectionSpec spec, double probability)
{
    private readonly double[] shells = Shells(spec.Snr);

    /// <summary>Each ratio's share of ∫ e(ρ)·3ρ⁻⁴ dρ, where e is linear between them.</summary>
    public static double[] Shells(double[] snr)
    {
        var shares = new double[snr.Length];
        shares[^1] = Math.Pow(snr[^1], -3);
        for (var k = 1; k < snr.Length; k++)
        {
            var (a, b) = (snr[k - 1], snr[k]);
            var upper = (1 / (a * a) - 1 / (b * b)) / (2 * (b - a)) - Math.Pow(b, -3);
            shares[k] += upper;
            shares[k - 1] += Math.Pow(a, -3) - Math.Pow(b, -3) - upper;
        }

        return shares;
    }

    /// <param name="weight">The injection's relative amplitude.</param>
    /// <param name="statistics">What a search found at each of the stated ratios.</param>
    /// <param name="threshold">That search's threshold.</param>
    public double Of(double weight, double[] statistics, double threshold) =>
        spec.Ladders is null
            ? Math.Pow(weight, 3) * statistics.Zip(shells, (found, shell) => shell * ((found > threshold ? 1 : 0) - probability)).Sum()
            : Crossing(statistics, threshold);

    /// <summary>
    /// For an injection drawn by volume, which has its g³ already. Its statistic is taken as linear between the stated ratios, which
    /// finds the very ratio at which it crosses the threshold.
    /// </summary>
    private double Crossing(double[] statistics, double threshold)
    {
        var snr = spec.Snr;
        var volume = (statistics[^1] > threshold ? Math.Pow(snr[^1], -3) : 0) - probability * Math.Pow(snr[0], -3);
        for (var k = 1; k < snr.Length; k++)
        {
            var (a, b) = (statistics[k - 1] - threshold, statistics[k] - threshold);
            if (a > 0 || b > 0)
            {
                var crossing = double.Lerp(snr[k - 1], snr[k], a / (a - b));
                volume += Math.Pow(a > 0 ? snr[k - 1] : crossing, -3) - Math.Pow(b > 0 ? snr[k] : crossing, -3);
            }
        }

        return volume;
    }
}
