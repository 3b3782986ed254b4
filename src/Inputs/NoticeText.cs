namespace SpikyFunctions.Inputs;

/// <summary>The wording that notices about files share with all others.</summary>
internal static class NoticeText
{
    /// <summary>Opens a notice that casts doubt on the numbers. The others only say what was assumed.</summary>
    public const string Warning = "Warning: ";

    // A table that was rounded to two digits has 6.3 for 2π.
    private const double FullTurn = 6.3;

    public static bool IsWarning(string notice) => notice.StartsWith(Warning, StringComparison.Ordinal);

    public static bool LooksLikeDegrees(double? angle) => angle is > FullTurn or < -FullTurn;

    /// <summary>The warning for an angle that <see cref="LooksLikeDegrees"/>.</summary>
    public static string Degrees(string subject, double angle) =>
        $"{Warning}{subject} is {angle}, which is beyond 2π and looks like degrees, but it is read as radians. "
        + $"{angle} degrees are {double.DegreesToRadians(angle):G6} radians.";
}
