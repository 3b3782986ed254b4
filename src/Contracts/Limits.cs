namespace SpikyFunctions.Contracts;

/// <summary>What one sweep may ask. docs/running/spec.md gives the reasons.</summary>
internal static class Limits
{
    public const int SpecBytes = 64 << 20;
    public const int Nesting = 16;
    public const int NameLength = 200;
    public const int Notices = 100;
    public const int NoticeLength = 20_000;
    public const int Binaries = 100_000;
    public const int Sets = 1000;
    public const int Banks = 8;
    public const int BuiltTemplates = 5_000_000;
    public const int CheckInjections = 100_000;
    public const int Shards = 10_000;
    public const int Blocks = 100;
    public const int BlockBytes = 32 << 20;
    public const long Configurations = 200_000_000;
    public const int ConfigurationsPerMessage = 20_000;
    public const int Trials = 1_000_000;
    public const int Ladders = 1000;
    public const double LadderSeconds = 1800;
    public const double StrandSeconds = 7200;
    public const int FewestFalseAlarms = 10;
    public const int QuadraturePoints = 200_000;
    public const double MessageSeconds = 120;
    public const double ConfigurationSeconds = 30;
    public const double SearchBytes = 400e6;
}
