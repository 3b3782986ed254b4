namespace SpikyFunctions.Sweeps.Tables;

/// <summary>A fitting factor that the tables follow: after one of the steps, say.</summary>
/// <param name="Suffix">What sets its columns apart, as in <c>ff_chirp_mean</c> and <c>rate_chirp</c>.</param>
/// <param name="Label">Its name for readers.</param>
/// <param name="Of">Its value in a record.</param>
internal sealed record Measure(string Suffix, string Label, Func<ConfigurationRecord, double> Of)
{
    public static Measure Chirp { get; } = new("_chirp", "chirp", record => record.Chirp.FF);

    public static Measure Oscillation { get; } = new("_oscillation", "+ oscillation", record => record.Oscillation.FF);

    public static Measure Final { get; } = new("", "+ spikes", record => record.FF);

    public static IReadOnlyList<Measure> Steps { get; } = [Chirp, Oscillation, Final];

    public string Column => "ff" + Suffix;
}
