using SpikyFunctions.Cli.Output;
using SpikyFunctions.LocalHost.Stack;

namespace SpikyFunctions.Cli.Commands;

/// <summary>Where this command keeps things, and the app settings of a local stack.</summary>
internal static class LocalStacks
{
    /// <summary>The environment variable that has the host scale as Azure would.</summary>
    public const string ScaleSwitch = "SPIKY_SCALE";

    /// <summary>The build for clusters has none.</summary>
    public static bool HasApp => Directory.Exists(App);

    private static string App => Path.Combine(AppContext.BaseDirectory, "app");

    /// <summary>Each output directory has a state of its own, so that runs side by side do not meet.</summary>
    public static string DataFor(string output) => Path.Combine(Tools.Home, "runs", Digest.Of(output)[..16]);

    public static LocalStackOptions Options(string data, int port, int threads, Terminal terminal) =>
        new(
            HasApp ? App : throw new InputException("This build of spiky has no Functions app. Use --engine in-process, --shard or --url."),
            Tools.Home,
            data,
            port,
            new Dictionary<string, string>
            {
                ["SPIKY_THREADS"] = $"{threads}",
                ["SPIKY_PATIENCE_SECONDS"] = Environment.GetEnvironmentVariable("SPIKY_PATIENCE_SECONDS") ?? "5",
            },
            terminal.Notice
        )
        {
            MostInstances = "true".Equals(Environment.GetEnvironmentVariable(ScaleSwitch), StringComparison.OrdinalIgnoreCase)
                ? threads
                : null,
        };
}
