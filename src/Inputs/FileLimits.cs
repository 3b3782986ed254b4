namespace SpikyFunctions.Inputs;

/// <summary>What one file may hold. docs/running/spec.md gives the reasons.</summary>
internal static class FileLimits
{
    public const int Bytes = 2000 << 20;
    public const int Nesting = 64;
    public const int GroupNesting = 16;
    public const int NoiseFileRows = 20_000_000;
    public const int NoiseRows = 400_000;
    public const int TableRows = 2_000_000;
    public const int SampledTableRows = 100_000_000;

    /// <summary>The most that the first release read. More are held in blocks.</summary>
    public const int UnpackedRows = 100_000;
}
