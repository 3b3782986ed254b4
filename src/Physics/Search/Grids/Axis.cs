namespace SpikyFunctions.Physics.Search.Grids;

/// <summary>The values that a search tries for one parameter: <paramref name="Count"/> of them, both ends included.</summary>
/// <param name="Min">The first value, and the only one where <paramref name="Count"/> is 1.</param>
/// <param name="Max">The last value.</param>
/// <param name="Count">How many values there are.</param>
/// <param name="Exponent">The values are evenly spaced in this power of the parameter; 0 stands for its logarithm.</param>
internal readonly record struct Axis(double Min, double Max, int Count, double Exponent = 1)
{
    /// <summary>No values, for a parameter that the search does not vary.</summary>
    public static Axis None => default;

    /// <summary>The distance between neighbours on a linear axis.</summary>
    public double Step => Count > 1 ? (Max - Min) / (Count - 1) : 0;

    /// <summary>The distance between the ends, in the power in which the values are evenly spaced.</summary>
    public double Span => Exponent == 0 ? Math.Log(Max / Min) : Math.Pow(Max, Exponent) - Math.Pow(Min, Exponent);

    public (double Min, double Max) LogRange => (Math.Log(Min), Math.Log(Max));

    public double this[int index] =>
        index == 0 ? Min
        : index == Count - 1 ? Max
        : Exponent switch
        {
            1 => Min + index * Step,
            0 => Min * Math.Pow(Max / Min, index / (Count - 1.0)),
            _ => Math.Pow(double.Lerp(Math.Pow(Min, Exponent), Math.Pow(Max, Exponent), index / (Count - 1.0)), 1 / Exponent),
        };

    public static Axis Single(double value) => new(value, value, 1);

    public static Axis Logarithmic(double min, double max, int count) => new(min, max, count, Exponent: 0);

    /// <summary>2πk/n for k = 0 … n − 1.</summary>
    public static Axis Circle(int count) => new(0, Math.Tau * (count - 1) / count, count);

    /// <summary>max·k/n for k = 1 … n.</summary>
    public static Axis AboveZero(double max, int count) => new(max / count, max, count);

    /// <summary>The same axis with each value multiplied by <paramref name="factor"/>.</summary>
    public Axis Times(double factor) => this with { Min = Min * factor, Max = Max * factor };

    /// <summary>Whether <paramref name="value"/> is an end of an axis that has more than one value.</summary>
    public bool IsEdge(double value) => Count > 1 && (value <= Min || value >= Max);

    public double[] ToArray()
    {
        var values = new double[Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = this[i];
        }

        return values;
    }
}
