namespace SpikyFunctions.Sweeps.Tables;

/// <summary>A weighted mean with its standard error, from the sums of the products of weight w and value x.</summary>
internal readonly record struct WeightedMean(long Count, double W, double WX, double WW, double WWX, double WWXX)
{
    /// <summary>It is not a number where nothing has weight.</summary>
    public double Value => WX / W;

    /// <summary>The square of the error: that of a ratio of two sums, as for importance sampling.</summary>
    public double Variance =>
        Count < 2 ? double.NaN : Math.Max(0, WWXX - 2 * Value * WWX + Value * Value * WW) / (W * W) * Count / (Count - 1);

    public double Error => Math.Sqrt(Variance);

    /// <summary>How many values of equal weight would give as good a mean.</summary>
    public double EffectiveCount => W * W / WW;

    public WeightedMean With(double x, double w) =>
        w == 0 ? this : new(Count + 1, W + w, WX + w * x, WW + w * w, WWX + w * w * x, WWXX + w * w * x * x);
}
