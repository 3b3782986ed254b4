namespace SpikyFunctions.Sweeps.Tables;

/// <summary>
/// The running mean and spread of values, by Welford's method. It rounds as MathNet's RunningStatistics does, whose state cannot be saved.
/// </summary>
/// <param name="Count">How many values have come.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Squares">The sum of their squared distances from it.</param>
/// <param name="Min">The lowest.</param>
/// <param name="Max">The highest.</param>
internal readonly record struct Moments(long Count, double Mean, double Squares, double Min, double Max)
{
    public static Moments None => new(0, double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>The standard error of the mean; NaN for fewer than two values.</summary>
    public double Sem => Count < 2 ? double.NaN : Math.Sqrt(Squares / (Count - 1)) / Math.Sqrt(Count);

    public Moments With(double value)
    {
        var distance = value - Mean;
        var shift = distance / (Count + 1);
        return Count == 0
            ? new(1, value, 0, value, value)
            : new(Count + 1, Mean + shift, Squares + distance * shift * Count, Math.Min(Min, value), Math.Max(Max, value));
    }
}
