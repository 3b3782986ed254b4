namespace SpikyFunctions.Cli.Output;

internal static class Durations
{
    /// <summary>A time in the unit that suits it.</summary>
    public static string Format(double seconds) =>
        seconds switch
        {
            < 0.1 => $"{seconds * 1000:0.#} ms",
            < 100 => $"{seconds:0.#} s",
            < 6000 => $"{seconds / 60:0.#} min",
            < 200_000 => $"{seconds / 3600:0.#} h",
            _ => $"{seconds / 86400:0.#} days",
        };
}
