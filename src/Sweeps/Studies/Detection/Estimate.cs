namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>A value and its 95% confidence interval. All are NaN where there were too few trials.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    /// <summary>The half width of such an interval, in standard errors.</summary>
    public const double Z = 1.959964;

    public static Estimate None => new(double.NaN, double.NaN, double.NaN);

    /// <summary>The value that this share of the trials exceeds. The interval is that of its rank.</summary>
    public static Estimate Threshold(List<double> rising, double probability)
    {
        var above = rising.Count * probability + 1e-9;
        var spread = Z * Math.Sqrt(above * (1 - probability));
        double WithAbove(double count) => rising[Math.Clamp(rising.Count - 1 - (int)count, 0, rising.Count - 1)];
        return above < Limits.FewestFalseAlarms
            ? None
            : new(WithAbove(above), WithAbove(Math.Ceiling(above + spread)), WithAbove(above - spread));
    }

    /// <summary>A fraction, with Wilson's interval.</summary>
    public static Estimate Fraction(long hits, long count)
    {
        var half = Z * Math.Sqrt(hits * (double)(count - hits) / count + Z * Z / 4);
        return count == 0
            ? None
            : new(
                (double)hits / count,
                Math.Max(0, (hits + Z * Z / 2 - half) / (count + Z * Z)),
                Math.Min(1, (hits + Z * Z / 2 + half) / (count + Z * Z))
            );
    }
}
