using System.Text.Json;
using SpikyFunctions.Tests.Commands;

/// <summary>The other end of <c>NarrowSpiky</c>. The runtime calls it before Main, and wants this name, in no namespace.</summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        while (Console.ReadLine() is { } line)
        {
            Console.WriteLine(JsonSerializer.Serialize(Call.SpikyAsync(JsonSerializer.Deserialize<string[]>(line)!).Result));
        }

        Environment.Exit(0);
    }
}
