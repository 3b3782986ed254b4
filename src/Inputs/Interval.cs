using System.Globalization;

namespace SpikyFunctions.Inputs;

/// <summary>The values that a number may take, both ends included, and how to say so.</summary>
internal readonly record struct Interval(double Min, double Max, string Unit = "")
{
    public static Interval Mass => new(0.1, 1000, "solar masses");

    public static Interval Spin => new(0, 1);

    public static Interval Cosine => new(-1, 1);

    public static Interval Angle => new(-1000, 1000, "radians");

    public static Interval Frequency => new(1, 10_000, "Hz");

    public static Interval Weight => new(0, 1e150);

    /// <summary>The dimensionless tidal deformability Λ.</summary>
    public static Interval Deformability => new(0, 100_000);

    public static Interval Eccentricity => new(0, 0.99);

    public string Description => $"a number from {Min} to {Max}{(Unit.Length > 0 ? $" ({Unit})" : "")}";

    /// <summary>Reads a number as people type it, with a real minus sign too. Null where the text is none.</summary>
    public static double? Parse(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    /// <summary>The value if it is a number within the interval; −0 becomes 0.</summary>
    /// <exception cref="InputException">It is not.</exception>
    public double Check(double? value, string field, string text) =>
        value >= Min && value <= Max ? value.Value + 0.0 : throw InputException.NotAllowed(field, text, Description);
}
