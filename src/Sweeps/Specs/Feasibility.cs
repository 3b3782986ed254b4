using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Waveforms;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>The checks that concern several fields at once: is there anything to search, and will it fit a worker?</summary>
internal static class Feasibility
{
    public static void CheckMassOrder(double m1, double m2, string field)
    {
        if (m2 > m1)
        {
            throw InputException.Of(
                field,
                $"{m2}",
                $"is above m1 = {m1}",
                "the heavier body as m1. It is the one that spins as spin and kappa say"
            );
        }
    }

    public static void Check(Sweep sweep)
    {
        if (sweep.Total > Limits.Configurations)
        {
            var (field, value) =
                sweep.Spec.Detection is { } detection && sweep.Configurations.Count <= Limits.Configurations
                    ? ("detection", $"{detection.Trials} trials with {detection.Injections} injections")
                    : ("orientations", $"{sweep.Spec.Orientations}");
            throw InputException.Of(
                field,
                value,
                $"makes {sweep.Total} configurations",
                $"fewer, for at most {Limits.Configurations} in one sweep"
            );
        }

        // A row of a population that cannot be searched is left out when its turn comes. Only if none can is the sweep refused.
        var (binaries, isPopulation) = (sweep.Plan.Searches.Binaries, sweep.Spec.IsPopulation());
        var isSpared = isPopulation && binaries.Any(sweep.Plan.Search.HasBand);
        foreach (var masses in binaries)
        {
            CheckMasses(sweep, masses, isSpared);
        }

        // A binary whose orbit ends below the band is only left out, unless nothing else remains or thresholds are asked for it.
        var groups = sweep.Plan.Searches.Groups;
        foreach (var binary in sweep.Spec.Detection is not null && !isPopulation ? binaries : binaries.Take(groups.Count == 0 ? 1 : 0))
        {
            CheckHeard(sweep, binary);
        }

        // Injections may come from any row, so with them no row may be too dear.
        var maySkip = isPopulation && sweep.Spec.Detection is null && groups.Any(group => SweepSearches.IsAffordable(group.Search));
        foreach (var group in maySkip ? [] : groups)
        {
            CheckCost(sweep, group);
        }

        if (sweep.Spec.Detection is not null && sweep.Configurations.Rows is { Count: > Limits.Binaries and var rows })
        {
            throw InputException.Of(
                "configurations", $"{rows} rows", "are too many for detection", $"at most {Limits.Binaries}, as configurations.rows takes"
            );
        }

        if (sweep.Spec.Detection is { Snr.Length: var ratios } && sweep.Cost.SlowestSeconds > Limits.MessageSeconds)
        {
            throw InputException.Of(
                "detection.snr",
                $"{ratios} ratios",
                $"make about {sweep.Cost.SlowestSeconds:F0} s of work for one injection, and the limit is {Limits.MessageSeconds} s",
                "fewer, or a higher noise.fLow"
            );
        }

        if (sweep.Build is not null && sweep.MessageSeconds > Limits.StrandSeconds)
        {
            throw InputException.Of(
                TemplateChoice.Field,
                $"\"{sweep.Build.Plan.Space.Model.Name}\"",
                $"makes about {sweep.MessageSeconds:F0} s of work for one slice of the bank, and the limit is {Limits.StrandSeconds} s",
                "a model of the frequency domain, such as IMRPhenomD or IMRPhenomXAS"
            );
        }

        var (work, limit) =
            sweep.Spec.Detection?.Precision is null ? ("ladder", Limits.LadderSeconds) : ("message of ladders", Limits.StrandSeconds);
        if (sweep.Build is null && sweep.Cost.UnbatchedSeconds > limit)
        {
            throw InputException.Of(
                "detection.falseAlarmProbability",
                $"{sweep.Spec.Detection!.FalseAlarmProbability[^1]}",
                $"makes about {sweep.Cost.UnbatchedSeconds:F0} s of work for one {work}, and the limit is {limit} s",
                "a larger probability, or a higher noise.fLow"
            );
        }
    }

    /// <summary>The sweep, in messages that are short enough. A size that the user chose is refused, and a default is lowered.</summary>
    public static Sweep InShortMessages(Sweep sweep, bool isChosen)
    {
        if (sweep.BatchSeconds <= Limits.MessageSeconds)
        {
            return sweep;
        }

        var most = (int)Math.Max(1, Limits.MessageSeconds / sweep.Cost.SlowestSeconds);
        return !isChosen
            ? sweep.InMessagesOf(most)
            : throw InputException.Of(
                "configurationsPerMessage",
                $"{sweep.Spec.ConfigurationsPerMessage}",
                $"makes about {sweep.BatchSeconds:F0} s of work a message, and the limit is {Limits.MessageSeconds} s",
                $"at most {most}"
            );
    }

    private static void CheckHeard(Sweep sweep, Binary binary)
    {
        try
        {
            sweep.Plan.Searches.SizeOf(binary);
        }
        catch (WaveformException e)
        {
            throw InputException.Of(
                "signal.model",
                $"\"{sweep.Spec.Signal.Model}\"",
                $"cannot be searched for here, since {Records.Describe(binary)} {e.Message}",
                "a model that suits the binaries, such as IMRPhenomXPHM for tilted spins"
            );
        }
        catch (NoBandException e)
        {
            throw InputException.Of(
                "noise.fLow",
                $"{sweep.Plan.Search.FLow}",
                $"leaves no band for {Records.Describe(binary)}: {e.Message}",
                "a lower fLow and fRef, or a lighter binary"
            );
        }
    }

    private static void CheckMasses(Sweep sweep, Binary masses, bool isSpared)
    {
        var (noise, fLow, model) = (sweep.Plan.Search.Noise, sweep.Plan.Search.FLow, sweep.Plan.Search.Signal);
        string Usable() => $"from {noise.FirstHeardFrom(noise.LowestFrequency):G4} to {noise.HighestFrequency:G4} Hz";
        if (noise.HighestFrequency <= fLow * (1 + 1e-6))
        {
            throw InputException.Of(
                "noise.fLow",
                $"{fLow}",
                $"leaves no band, since the noise curve is usable only {Usable()}",
                "a curve that reaches higher, with its frequencies in Hz, or a lower fLow"
            );
        }

        if (!isSpared && !sweep.Plan.Search.HasBand(masses))
        {
            throw InputException.Of(
                "noise.fLow",
                $"{fLow}",
                $"leaves no band for masses ({masses.M1}, {masses.M2}), whose signal ends at the {model.EndName}, "
                    + $"{model.LatestEndOf(masses):G4} Hz"
                    + (sweep.Spec.Noise.Table is null ? "" : $"; the noise curve is usable {Usable()}"),
                "a lower fLow, or a lighter binary"
            );
        }

        if (sweep.Spec.Search.Grids?.Base == GridsSpec.Paper && PaperGrids.For(masses.M1, masses.M2) is null)
        {
            throw InputException.Of(
                "search.grids",
                $"\"{GridsSpec.Paper}\"",
                $"has no grids for masses ({masses.M1}, {masses.M2})",
                $"\"{GridsSpec.Auto}\", or the masses (10, 1.4) or (7, 3)"
            );
        }
    }

    private static void CheckCost(Sweep sweep, CostGroup group)
    {
        var (masses, seconds, bytes) = (group.Masses, group.Search.Seconds + group.Search.BuildSeconds, group.Search.Bytes);
        if (SweepSearches.IsAffordable(group.Search))
        {
            return;
        }

        var fault =
            $"asks about {seconds:F0} s and {bytes / 1e6:F0} MB for one configuration of ({masses.M1}, {masses.M2}), "
            + $"and a worker has {Limits.ConfigurationSeconds} s and {Limits.SearchBytes / 1e6} MB";
        var search = sweep.Spec.Search;
        throw search.QuadraturePoints is not null || (search.Grids is { } grids && grids != new GridsSpec { Base = grids.Base })
            ? InputException.Of("search", "its size", fault, "smaller grids or fewer quadraturePoints")
            : InputException.Of(
                "noise.fLow",
                $"{sweep.Plan.Search.FLow}",
                fault,
                string.Join(", or ", sweep.Plan.Plugins.Select(plugin => plugin.CheaperChoice).OfType<string>().Prepend("a higher fLow"))
            );
    }
}
