namespace SpikyFunctions.Sweeps.Tables;

/// <summary>How well one search covers some injections, and by how much it beats a baseline on those same injections.</summary>
/// <param name="Injections">How many were searched.</param>
/// <param name="Missed">How many of them fall under the <see cref="Goal"/>.</param>
/// <param name="Lowest">The lowest fitting factor.</param>
/// <param name="Own">The means of its own figures.</param>
/// <param name="Gain">The means of its figures less the baseline's, injection by injection, so that their errors are paired.</param>
internal readonly record struct Coverage(long Injections, long Missed, double Lowest, Coverage.Means Own, Coverage.Means Gain)
{
    /// <summary>The fitting factor that banks are commonly built to keep.</summary>
    public const double Goal = 0.97;

    public static Coverage None => new(0, 0, double.NaN, default, default);

    /// <summary>The one fitting factor that would keep as many detections.</summary>
    public double EffectiveFF => Math.Cbrt(Own.Recovery.Value);

    public double EffectiveFFError => Slope * Own.Recovery.Error;

    /// <summary>The derivative of the effective FF by the recovery fraction.</summary>
    private double Slope => 1 / (3 * EffectiveFF * EffectiveFF);

    /// <param name="ff">An injection's fitting factor.</param>
    /// <param name="baseline">That of the baseline.</param>
    /// <param name="share">How much the injection counts.</param>
    /// <param name="sigma">Its signal-to-noise ratio at 1 Mpc. Without one, there is no recovery fraction.</param>
    public Coverage With(double ff, double baseline, double share, double? sigma)
    {
        var volume = sigma is { } reach ? share * reach * reach * reach : 0;
        var (under, cube) = (ff < Goal ? 1 : 0, ff * ff * ff);
        return new(
            Injections + 1,
            Missed + under,
            ff >= Lowest ? Lowest : ff,
            Own.With(under, ff, cube, share, volume),
            Gain.With(under - (baseline < Goal ? 1 : 0), ff - baseline, cube - baseline * baseline * baseline, share, volume)
        );
    }

    /// <summary>The gain in the effective FF. Its paired error is carried through the cube roots to first order.</summary>
    public (double Value, double Error) EffectiveGainOver(Coverage baseline)
    {
        var (own, other) = (Own.Recovery.Variance, baseline.Own.Recovery.Variance);
        var variance = (Slope - baseline.Slope) * (Slope * own - baseline.Slope * other) + Slope * baseline.Slope * Gain.Recovery.Variance;
        return (EffectiveFF - baseline.EffectiveFF, Math.Sqrt(Math.Max(0, variance)));
    }

    /// <summary>The share under the goal, the mean FF, and the recovery fraction, which is the mean of FF³ weighted by σ³ too.</summary>
    internal readonly record struct Means(WeightedMean Under, WeightedMean FF, WeightedMean Recovery)
    {
        public Means With(double under, double ff, double cube, double share, double volume) =>
            new(Under.With(under, share), FF.With(ff, share), Recovery.With(cube, volume));
    }
}
