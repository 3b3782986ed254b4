namespace SpikyFunctions.Physics.Noise;

/// <summary>The frequencies at which a detector hears a binary: cells of equal width in log f, each with its share of weight.</summary>
internal sealed class Band
{
    /// <summary>The ratio of a band's ends must be above this.</summary>
    public const double Narrowest = 1 + 1e-6;

    private const int Cells = 128;

    /// <summary>Grids are fitted to the phase's curvature over stretches of the band, and fewer cells do not show one.</summary>
    private const int FewestHeard = 8;

    private readonly double[] cumulative = new double[Cells + 1];

    /// <exception cref="ArgumentException">The band begins below the noise curve.</exception>
    /// <exception cref="NoBandException">It is empty.</exception>
    public Band(NoiseCurve noise, double fLow, double signalEnd)
    {
        Noise = noise;
        (Low, High) = (fLow, Math.Min(signalEnd, noise.HighestFrequency));
        if (Low < noise.LowestFrequency)
        {
            throw new ArgumentException($"The noise curve begins at {noise.LowestFrequency} Hz, above {Low} Hz.", nameof(fLow));
        }

        Frequencies = High > Low * Narrowest ? [.. Enumerable.Range(0, Cells).Select(cell => At(cell + 0.5))] : [];
        var weights = Frequencies.Select((f, cell) => noise.WeightOf(At(cell), f, At(cell + 1))).ToArray();
        var total = TotalWeight = weights.Sum();
        if (!(total > 0))
        {
            throw new NoBandException(
                $"the signal ends at {signalEnd:G4} Hz, and the detector hears nothing between {Low:G6} Hz and there"
            );
        }

        if (weights.Count(weight => weight > 0) < FewestHeard)
        {
            throw new NoBandException(
                $"the signal ends at {signalEnd:G4} Hz, and the detector hears only a sliver of the band from {Low:G6} Hz to there"
            );
        }

        Weights = Array.ConvertAll(weights, weight => weight / total);
        for (var cell = 0; cell < Cells; cell++)
        {
            cumulative[cell + 1] = cumulative[cell] + Weights[cell];
        }
    }

    public NoiseCurve Noise { get; }

    public double Low { get; }

    public double High { get; }

    /// <summary>The cells' centres.</summary>
    public double[] Frequencies { get; }

    /// <summary>The cells' shares of ∫ f^(−7/3)/S(f) df.</summary>
    public double[] Weights { get; }

    /// <summary>That integral over the whole band.</summary>
    public double TotalWeight { get; }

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
}
