using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Noise;

/// <summary>The frequencies at which a detector hears a binary: cells of equal width in log f, each with its share of weight.</summary>
internal sealed class Band
{
    /// <summary>The ratio of a band's ends must be above this.</summary>
    public const double Narrowest = 1 + 1e-6;

    private const int Cells = 128;

    /// <summary>Grids are fitted to the phase's curvature over stretches of the band, and fewer cells do not show one.</summary>
    private const int FewestHeard = 8;

    [ThreadStatic]
    private static Hearing? latest;

    private readonly double[] cumulative = new double[Cells + 1];

    /// <param name="noise">The detector.</param>
    /// <param name="fLow">Where the band begins.</param>
    /// <param name="signalEnd">Where the signal ends.</param>
    /// <param name="shape">Writes the signal's power over an inspiral's at leading order, where that is not 1.</param>
    /// <exception cref="ArgumentException">The band begins below the noise curve.</exception>
    /// <exception cref="NoBandException">It is empty.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Band(NoiseCurve noise, double fLow, double signalEnd, Action<FrequencyTable, Span<double>>? shape = null)
    {
        Noise = noise;
        (Low, High) = (fLow, Math.Min(signalEnd, noise.HighestFrequency));
        if (Low < noise.LowestFrequency)
        {
            throw new ArgumentException($"The noise curve begins at {noise.LowestFrequency} Hz, above {Low} Hz.", nameof(fLow));
        }

        // The masses of a population often share their band, which the detector's end cuts.
        var hearing = latest is { } known && known.Key == (noise, Low, High) ? known : latest = Hear();
        (Centres, TotalWeight) = (hearing.Centres, hearing.Total);
        if (!(TotalWeight > 0))
        {
            throw new NoBandException(
                $"the signal ends at {signalEnd:G4} Hz, and the detector hears nothing between {Low:G6} Hz and there"
            );
        }

        if (hearing.Heard < FewestHeard)
        {
            throw new NoBandException(
                $"the signal ends at {signalEnd:G4} Hz, and the detector hears only a sliver of the band from {Low:G6} Hz to there"
            );
        }

        Weights = new double[Cells];
        Weights.AsSpan().Fill(1);
        shape?.Invoke(Centres, Weights);
        var total = 0.0;
        for (var cell = 0; cell < Cells; cell++)
        {
            total += Weights[cell] *= hearing.Weights[cell];
        }

        MeanPower = total / TotalWeight;
        for (var cell = 0; cell < Cells; cell++)
        {
            Weights[cell] /= total;
            cumulative[cell + 1] = cumulative[cell] + Weights[cell];
        }
    }

    public NoiseCurve Noise { get; }

    public double Low { get; }

    public double High { get; }

    /// <summary>The cells' centres.</summary>
    public double[] Frequencies => Centres.Hertz;

    /// <inheritdoc cref="Frequencies"/>
    public FrequencyTable Centres { get; }

    /// <summary>The cells' shares of the signal's squared signal-to-noise ratio.</summary>
    public double[] Weights { get; }

    /// <summary>∫ f^(−7/3)/S(f) df over the whole band.</summary>
    public double TotalWeight { get; }

    /// <summary>The mean of the signal's shape under that integral.</summary>
    public double MeanPower { get; }

    /// <summary>The frequency at a position that is counted in cells.</summary>
    public double At(double position) => Low * Math.Pow(High / Low, position / Cells);

    /// <summary>The frequency below which lies this share of the weight.</summary>
    public double Quantile(double share)
    {
        var cell = Array.FindLastIndex(cumulative, Cells - 1, below => below <= share);

        // A band that ends in a notch has last cells of no weight.
        return At(cell + (Weights[cell] > 0 ? Math.Min(1, (share - cumulative[cell]) / Weights[cell]) : 1));
    }

    /// <summary>The weights of only that stretch of the band which lies between two quantiles.</summary>
    public double[] Between(double from, double to) =>
        [
            .. Enumerable
                .Range(0, Cells)
                .Select(cell => Math.Max(0, Math.Min(to, cumulative[cell + 1]) - Math.Max(from, cumulative[cell])) / (to - from)),
        ];

    public double[] Map(Func<double, double> function) => Array.ConvertAll(Frequencies, f => function(f));

    /// <summary>
    /// Each cell's share of a graded quadrature's nodes. The square root is a compromise: errors count where the weight
    /// is, but phases turn fastest in the band's tails. The constant leaves a few nodes even where the detector is deaf.
    /// </summary>
    public double[] NodeShares()
    {
        var shares = Array.ConvertAll(Weights, weight => Math.Sqrt(weight) + 0.003);
        var total = shares.Sum();
        return Array.ConvertAll(shares, share => share / total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Hearing Hear()
    {
        var count = High > Low * Narrowest ? Cells : 0;
        var (centres, weights, total, heard, edge) = (new double[count], new double[count], 0.0, 0, Low);
        for (var cell = 0; cell < count; cell++)
        {
            weights[cell] = Noise.WeightOf(edge, centres[cell] = At(cell + 0.5), edge = At(cell + 1));
            (total, heard) = (total + weights[cell], heard + (weights[cell] > 0 ? 1 : 0));
        }

        return new((Noise, Low, High), new(centres), weights, total, heard);
    }

    private sealed record Hearing((NoiseCurve, double, double) Key, FrequencyTable Centres, double[] Weights, double Total, int Heard);
}
