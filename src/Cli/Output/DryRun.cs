using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Plans;

namespace SpikyFunctions.Cli.Output;

/// <summary>What <c>--dry-run</c> prints: the counts, the grids, and the time to expect.</summary>
internal static class DryRun
{
    private const int MostGrids = 6;

    // Measured on two cores; see docs/developing/performance.md.
    private const double AzuriteStartSeconds = 8;

    public static void Print(Terminal terminal, Sweep sweep, int threads, Shard? shard)
    {
        var forecast = Forecasts.Of(sweep, threads);
        if (sweep.Build is { } build)
        {
            var work = forecast.Templates is { } templates
                ? $"The region needs about {templates:N0} templates"
                    + (build.Plan.Start.Length > 0 ? ", less what the bank that it starts from covers" : "")
                : $"The table has {build.Plan.Table!.Configurations.Count:N0} rows, and each may need a template";
            terminal.Out.WriteLine(
                $"{work}. Slices: {build.Order.Slices:N0}. Fresh injections: {forecast.Configurations:N0}. "
                    + $"Queue messages: {forecast.Messages:N0}."
            );
        }
        else
        {
            PrintSearches(terminal, sweep, forecast);
        }

        var inProcess = forecast.CoreSeconds / Math.Min(threads, Environment.ProcessorCount);
        terminal.Out.WriteLine(
            $"Estimated time: {Durations.Format(1 + inProcess)} in process on {threads} threads, "
                + $"and {Durations.Format(AzuriteStartSeconds + forecast.WaitSeconds)} on Azurite. "
                + $"The dearest {(sweep.Build is null ? "configuration" : "message")} takes about "
                + Durations.Format(forecast.SlowestSeconds)
                + (sweep.Build is null ? $" and {forecast.SearchBytes / 1e6:F0} MB." : ".")
        );
        if (shard is { } share)
        {
            terminal.Out.WriteLine(
                $"Shard {share} has {share.CountBefore(sweep.Total):N0} of the {sweep.Total:N0} searches, and should take about "
                    + $"{Durations.Format(1 + inProcess / share.Count)}."
            );
        }
    }

    private static void PrintSearches(Terminal terminal, Sweep sweep, Forecast forecast)
    {
        terminal.Out.WriteLine(
            $"Configurations: {forecast.Configurations:N0}. Trials in noise: {forecast.Trials:N0}. "
                + $"Binaries: {forecast.Binaries:N0}. Mass pairs: {forecast.MassPairs:N0}. Queue messages: {forecast.Messages:N0}."
        );
        if (sweep.Plan.Bank.Name is not null)
        {
            var banks = string.Join(", ", sweep.Plan.Banks.Select(plan => plan.Bank.Name));
            terminal.Out.WriteLine($"Sets of injections: {sweep.Configurations.Sets.Count:N0}. Banks: {banks}.");
        }

        var which = forecast.MassPairs > MostGrids ? $", for the first {MostGrids} mass pairs" : "";
        terminal.Out.WriteLine($"Grids as range and count{which}; masses are multiples of the signal's:");
        var (header, rows) = GridDescriptions.Table(GridDescriptions.OfFirst(sweep.Plan, MostGrids));
        terminal.Table(header, rows, numeric: false);
    }
}
