using System.Globalization;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Banks;

namespace SpikyFunctions.Sweeps;

/// <summary>The figures of a dry run, which the command line and the web page both show.</summary>
internal static class Forecasts
{
    // Measured on Azurite with two cores; see docs/developing/performance.md.
    private const double StageSeconds = 2;
    private const double MessagesPerSecond = 200;

    /// <summary>An estimate to two digits, which are more than it is good to.</summary>
    public static double Rounded(double estimate) => double.Parse($"{estimate:G2}", CultureInfo.InvariantCulture);

    public static Forecast Of(Sweep sweep, int threads) =>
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
            WaitSeconds = StageSeconds * StagesOf(sweep) + sweep.Messages / MessagesPerSecond
                + sweep.Cost.TotalSeconds / Math.Min(Math.Min(threads, Environment.ProcessorCount), sweep.Messages),
            SlowestSeconds = sweep.Build is null ? sweep.Cost.SlowestSeconds : sweep.MessageSeconds,
            SearchBytes = sweep.Plan.Searches.Groups.Max(group => group.Search.Bytes),
            Notices = sweep.Notices,
            Uses = UsesOf(sweep),
        };

    /// <summary>How often the orchestration must wait for all that it has sent. Only a build has it do so more than once.</summary>
    private static int StagesOf(Sweep sweep)
    {
        var stages = 0;
        for (var message = 0L; message < sweep.Messages; message = sweep.StageEndOf(message))
        {
            stages++;
        }

        return stages;
    }

    private static SettingsInUse UsesOf(Sweep sweep)
    {
        var (spec, noise) = (sweep.Spec, sweep.Plan.Search.Noise);
        var end = double.IsFinite(noise.HighestFrequency) ? $"at most {noise.HighestFrequency:G6} Hz" : "the signal's end";
        return new(
            spec.Noise.Curve ?? spec.FileNames?.Noise ?? "a table in the spec",
            $"{spec.Noise.FLow:G6} Hz to {end}",
            SignalsOf(sweep),
            TemplatesOf(sweep)
        );
    }

    private static string SignalsOf(Sweep sweep) =>
        sweep.Spec.Signal switch
        {
            _ when sweep.Build is { Plan.Table: null } => "as the templates",
            { Model: null } simple => $"simple (one spin, {simple.Phasing} phasing)",
            { Model: SignalSpec.FromFile } =>
                string.Join(", ", (sweep.Build?.Plan.Table ?? sweep.Plan).Configurations.Rows!.Select(row => row.Model).Distinct()),
            var other => other.Model,
        };

    private static string TemplatesOf(Sweep sweep)
    {
        var (spec, search) = (sweep.Spec, sweep.Spec.Search);
        static string ModelOf(SweepSpec own) => own.Search.TemplateModel ?? nameof(TaylorF2);
        var first = spec.Build is not null ? ModelOf(spec)
            : search.Bank is not null
                ? string.Join(", ", spec.WithOtherBanks().Prepend(spec).Select(own => $"{own.Search.Bank!.Name} as {ModelOf(own)}"))
            : search.Chirps == AlignedChirpsPlugin.Kind.Name ? $"{ModelOf(spec)} with aligned spins"
            : $"{search.Chirps ?? spec.Signal.Phasing} chirps";
        var later = search.Steps switch { 1 => "", 2 => ", then an oscillation", _ => ", then an oscillation and spikes" };
        return first + later + (search.Compare is { } rivals ? $"; beside {string.Join(" and ", rivals)}" : "");
    }
}
