using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Cli.Output;

/// <summary>What <c>--dry-run</c> prints: the counts, the grids, and the time to expect.</summary>
internal static class DryRun
{
    private const int MostGrids = 6;

    // Measured on two cores; see docs/performance.md.
    private const double AzuriteStartSeconds = 10;
    private const double AzuriteMessagesPerSecond = 200;

    public static void Print(Terminal terminal, Sweep sweep, int threads)
    {
        var (pairs, cost) = (sweep.MassPairs, sweep.Cost);
        terminal.Out.WriteLine(
            $"Configurations: {sweep.Configurations.Count:N0}. Trials in noise: {sweep.Total - sweep.Configurations.Count:N0}. "
                + $"Binaries: {sweep.Configurations.Counts.Count:N0}. Mass pairs: {pairs.Count:N0}. Queue messages: {sweep.Messages:N0}."
        );
        terminal.Out.WriteLine(
            $"Grids as range and count{(pairs.Count > MostGrids ? $", for the first {MostGrids} mass pairs" : "")}; masses are multiples of the signal's:"
        );
        var (header, rows) = GridDescriptions.Table(GridDescriptions.OfFirst(sweep, MostGrids));
        terminal.Table(header, rows, numeric: false);

        var inProcess = cost.TotalSeconds / Math.Min(threads, Environment.ProcessorCount);
        terminal.Out.WriteLine(
            $"Estimated time: {Durations.Format(1 + inProcess)} in process on {threads} threads, "
                + $"and {Durations.Format(AzuriteStartSeconds + inProcess + sweep.Messages / AzuriteMessagesPerSecond)} on Azurite. "
                + $"The dearest configuration takes about {Durations.Format(cost.SlowestSeconds)} and {cost.Groups.Max(group => group.Search.Bytes) / 1e6:F0} MB."
        );
    }
}
