namespace SpikyFunctions.Sweeps;

/// <summary>The figures of a dry run, which the command line and the web page both show.</summary>
internal static class Forecasts
{
    public static Forecast Of(Sweep sweep) =>
        new()
        {
            Name = sweep.Spec.Name,
            Fingerprint = sweep.Fingerprint,
            Configurations = sweep.Configurations.Count,
            Trials = sweep.Total - sweep.Configurations.Count,
            Binaries = sweep.Configurations.Counts.Count,
            MassPairs = sweep.Plan.Searches.Binaries.Count,
            Messages = sweep.Messages,
            CoreSeconds = sweep.Cost.TotalSeconds,
            SlowestSeconds = sweep.Cost.SlowestSeconds,
            SearchBytes = sweep.Plan.Searches.Groups.Max(group => group.Search.Bytes),
            Notices = sweep.Notices,
        };
}
