namespace SpikyFunctions.Physics;

/// <summary>Argument checks for the public edge. Each says what is allowed; NaN passes none.</summary>
internal static class Require
{
    public static double InRange(double value, double min, double max, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= min && value <= max ? value : throw Refusal(name, value, $"from {min} to {max}");

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : throw Refusal(name, value, "a finite number above 0");

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Refusal(name, value, "a finite number");

    private static ArgumentOutOfRangeException Refusal(string name, double value, string allowed) =>
        new(name, value, $"{name} must be {allowed}.");
}
