using System.Reflection;

namespace SpikyFunctions.Testing;

/// <summary>The checkout that the tests were built from.</summary>
internal static class Repository
{
    private static readonly Assembly Tests = typeof(Repository).Assembly;

    public static string Spiky =>
        PathOf(
            "src/Cli/bin",
            Tests.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration,
            "net10.0",
            OperatingSystem.IsWindows() ? "spiky.exe" : "spiky"
        );

    public static string PathOf(params string[] parts) =>
        Path.GetFullPath(
            Path.Combine([Tests.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "Repository").Value!, .. parts])
        );
}
