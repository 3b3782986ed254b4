namespace SpikyFunctions.Testing;

internal static class Builds
{
    /// <summary>A quick build with two even slices, an odd one between them, and two pieces of the check.</summary>
    public const string ThreeSlices = """
        { "build": { "m1": [1.5, 2.7], "m2": [1.5, 2.7], "maxSpin": 0, "injections": 600 },
          "noise": { "curve": "advanced-ligo", "fLow": 30, "fHigh": 1024 } }
        """;
}
