namespace SpikyFunctions.Physics.Signals;

/// <summary>What a row of a table may say of its binary that only some of the named waveform models use.</summary>
/// <param name="Tides">The bodies' deformabilities.</param>
/// <param name="Eccentricity">The orbit's, from 0 to 1, at the frequency that each model of LALSuite defines it at.</param>
/// <param name="Model">The name of the row's own waveform model; null where the sweep has one for all.</param>
internal sealed record BinaryExtras(Tides Tides, double Eccentricity, string? Model)
{
    /// <summary>Null where there is nothing to say, so that equal binaries are equal.</summary>
    public static BinaryExtras? Of(Tides tides, double eccentricity, string? model) =>
        (tides, eccentricity, model) == default ? null : new(tides, eccentricity, model);
}
