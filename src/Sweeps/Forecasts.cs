using System.Globalization;

namespace SpikyFunctions.Sweeps;

/// <summary>The figures of a dry run, which the command line and the web page both show.</summary>
internal static class Forecasts
{
    /// <summary>An estimate to two digits, which are more than it is good to.</summary>
    public static double Rounded(double estimate) => double.Parse($"{estimate:G2}", CultureInfo.InvariantCulture);

    public static Forecast Of(Sweep sweep) =>
        new()
        {
            Name = sweep.Spec.Name,
            Fingerprint = sweep.Fingerprint,
            Configurations = sweep.Configurations.Count,
            Trials = sweep.Build is null ? sweep.Total - sweep.Configurations.Count : 0,
            Templates = sweep.Build?.Estimate is { } estimate ? (long)Rounded(estimate) : null,
            Binaries = sweep.Configurations.Counts.Count,
            MassPairs = sweep.Plan.Searches.Binaries.Count,
            Messages = sweep.Messages,
            CoreSeconds = sweep.Cost.TotalSeconds,
            SlowestSeconds = sweep.Build is null ? sweep.Cost.SlowestSeconds : sweep.MessageSeconds,
            SearchBytes = sweep.Plan.Searches.Groups.Max(group => group.Search.Bytes),
            Notices = sweep.Notices,
        };
}
