namespace SpikyFunctions.Physics.Noise;

/// <summary>
/// A power law between each two rows of a table. A node's weight is the exact integral over its cell, so it makes no
/// difference whether the node itself falls on a narrow line.
/// </summary>
internal sealed class TabulatedNoise : NoiseCurve
{
    // Users type 9 Hz for a first row at 8.999999999999998, or at 9.000000001.
    private const double Rounding = 1e-6;

    private readonly double[] frequencies;
    private readonly double[] psd;

    // ∫ f^(−7/3)/S df from the first row to each row.
    private readonly double[] cumulative;

    public TabulatedNoise(ReadOnlySpan<double> frequencies, ReadOnlySpan<double> psd)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(psd.Length, frequencies.Length);
        (this.frequencies, this.psd, cumulative) = (frequencies.ToArray(), psd.ToArray(), new double[psd.Length]);
        for (var row = 0; row < psd.Length; row++)
        {
            Require.InRange(
                frequencies[row],
                row == 0 ? double.Epsilon : Math.BitIncrement(frequencies[row - 1]),
                double.MaxValue,
                nameof(frequencies)
            );
            Require.InRange(psd[row], 0, double.PositiveInfinity, nameof(psd));
            cumulative[row] = row == 0 ? 0 : cumulative[row - 1] + Integral(row - 1, frequencies[row]);
        }

        var usable = Enumerable.Range(0, Math.Max(0, psd.Length - 1)).Where(IsUsable).ToList();
        if (usable.Count == 0)
        {
            throw new ArgumentException("A noise curve needs at least two neighbouring rows with a finite value above 0.", nameof(psd));
        }

        UsualFLow = frequencies[usable[0]] > 20 * (1 + Rounding) ? frequencies[usable[0]] : 20;
        HighestFrequency = frequencies[usable[^1] + 1];
    }

    public override double UsualFLow { get; }

    public override double LowestFrequency => frequencies[0] / (1 + Rounding);

    public override double HighestFrequency { get; }

    /// <summary>Whether a value is neither zero nor infinite, nor so extreme that it can only stand for one of them.</summary>
    public static bool IsMeasurement(double value) => value is > 1e-200 and < 1e200;

    /// <summary>∫ f^(−7/3)/S df between two neighbouring rows, both of them measurements.</summary>
    public static double WeightBetween((double F, double Psd) low, (double F, double Psd) high) =>
        Integral(low, Slope(low, high), high.F);

    public override double Psd(double frequency) =>
        RowBelow(frequency) is var row && frequency >= frequencies[0] && frequency <= frequencies[^1] && IsUsable(row)
            ? psd[row] * Math.Pow(frequency / frequencies[row], Slope(row))
            : double.PositiveInfinity;

    internal override double WeightOf(double low, double node, double high)
    {
        low = Math.Clamp(low, frequencies[0], frequencies[^1]);
        high = Math.Clamp(high, low, frequencies[^1]);
        var (first, last) = (RowBelow(low), RowBelow(high));

        // After rows that are far quieter than these, the difference of two running sums would be all rounding.
        var between = cumulative[last] - cumulative[first];
        if (between < 1e-9 * cumulative[first])
        {
            between = Enumerable.Range(first, last - first).Sum(row => Integral(row, frequencies[row + 1]));
        }

        return Math.Max(0, between + Integral(last, high) - Integral(first, low));
    }

    internal override double FirstHeardFrom(double frequency)
    {
        var row = RowBelow(frequency);
        while (row < frequencies.Length - 1 && !IsUsable(row))
        {
            row++;
        }

        return frequency < HighestFrequency ? Math.Max(frequency, frequencies[row]) : double.PositiveInfinity;
    }

    private static double Slope((double F, double Psd) low, (double F, double Psd) high) =>
        (Math.Log(high.Psd) - Math.Log(low.Psd)) / Math.Log(high.F / low.F);

    /// <summary>The integral over a power law. In log f it is that of an exponential.</summary>
    private static double Integral((double F, double Psd) from, double slope, double upTo)
    {
        var width = Math.Log(upTo / from.F);
        var growth = (-4.0 / 3 - slope) * width;
        var start = -4.0 / 3 * Math.Log(from.F) - Math.Log(from.Psd);
        return width * (Math.Abs(growth) < 1e-5 ? Math.Exp(start + growth / 2) : (Math.Exp(start + growth) - Math.Exp(start)) / growth);
    }

    private bool IsUsable(int row) => IsMeasurement(psd[row]) && IsMeasurement(psd[row + 1]);

    private double Slope(int row) => Slope((frequencies[row], psd[row]), (frequencies[row + 1], psd[row + 1]));

    private int RowBelow(double frequency)
    {
        var at = Array.BinarySearch(frequencies, frequency);
        return Math.Clamp(at < 0 ? ~at - 1 : at, 0, frequencies.Length - 2);
    }

    /// <summary>The integral from a row up to a frequency before the next.</summary>
    private double Integral(int row, double upTo) =>
        IsUsable(row) && upTo > frequencies[row] ? Integral((frequencies[row], psd[row]), Slope(row), upTo) : 0;
}
