using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>The checks that concern several fields at once: is there anything to search, and will it fit a worker?</summary>
internal static class Feasibility
{
    public static void CheckMassOrder(double m1, double m2, string field)
    {
        if (m2 > m1)
        {
            throw InputException.Of(
                field, $"{m2}", $"is above m1 = {m1}", "the heavier body as m1. It is the one that spins; the model has no spin for the lighter body");
        }
    }

    public static void Check(Sweep sweep)
    {
        if (sweep.Total > Limits.Configurations)
        {
            throw InputException.Of(
                "orientations", $"{sweep.Spec.Orientations}", $"makes {sweep.Total} configurations", $"fewer, for at most {Limits.Configurations} in one sweep");
        }

        foreach (var masses in sweep.MassPairs)
        {
            CheckBand(sweep, masses);
            CheckCost(sweep, masses);
        }

        if (sweep.MessageSeconds > Limits.MessageSeconds)
        {
            var perMessage = sweep.Spec.ConfigurationsPerMessage;
            throw InputException.Of(
                "configurationsPerMessage",
                $"{perMessage}",
                $"makes about {sweep.MessageSeconds:F0} s of work a message, and the limit is {Limits.MessageSeconds} s",
                $"at most {Math.Max(1, Math.Floor(Limits.MessageSeconds / sweep.SlowestConfigurationSeconds))}");
        }
    }

    private static void CheckBand(Sweep sweep, Binary masses)
    {
        var fLow = sweep.Settings.FLow;
        if (masses.IscoFrequency <= fLow)
        {
            throw InputException.Of(
                "noise.fLow",
                $"{fLow}",
                $"leaves no band for masses ({masses.M1}, {masses.M2}), whose signal ends at the ISCO, {masses.IscoFrequency:G4} Hz",
                "a lower fLow, or a lighter binary");
        }

        if (PaperGrids.For(masses.M1, masses.M2) is null)
        {
            throw InputException.Of("binaries", $"({masses.M1}, {masses.M2})", "has no grids", "the masses (10, 1.4) or (7, 3)");
        }
    }

    private static void CheckCost(Sweep sweep, Binary masses)
    {
        var cost = sweep.CostOf(masses);
        if (cost.Seconds + cost.BuildSeconds > Limits.ConfigurationSeconds || cost.Bytes > Limits.SearchBytes)
        {
            throw InputException.Of(
                "search",
                "its size",
                $"asks about {cost.Seconds + cost.BuildSeconds:F0} s and {cost.Bytes / 1e6:F0} MB for one configuration of ({masses.M1}, {masses.M2}), "
                    + $"and a worker has {Limits.ConfigurationSeconds} s and {Limits.SearchBytes / 1e6} MB",
                "smaller grids or fewer quadraturePoints");
        }
    }
}
