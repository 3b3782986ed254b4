namespace SpikyFunctions.Cli.Output;

/// <summary>What the command returns to its caller.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int Incomplete = 1;
    public const int BadInput = 2;
}
