namespace SpikyFunctions.Testing;

/// <summary>Sizes that cost much and add only certainty. <c>bench volume</c> runs the same tests with the full ones.</summary>
internal static class Volume
{
    public const string Variable = "SPIKY_FULL_VOLUME";

    public static T Of<T>(T usual, T full) => Environment.GetEnvironmentVariable(Variable) is "1" ? full : usual;
}
