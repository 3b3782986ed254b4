using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;

namespace SpikyFunctions.Sweeps.Notices;

/// <summary>What a user should know before a bank is built.</summary>
internal static class BuildNotices
{
    public static IEnumerable<string> Of(SweepSpec spec, BuildPlan plan)
    {
        yield return $"The region has {BuiltBankPlugin.RegionOf(spec)}. Masses are as the detector sees them, and m1 is the heavier. "
            + $"The templates are {plan.Space.Model.Name}.";
        if (plan.Spec.M2[1] > plan.Spec.M1[1] || plan.Spec.M1[0] < plan.Spec.M2[0])
        {
            yield return $"{NoticeText.Warning}binaries whose m2 would be above their m1 are no part of the region, so in effect m1 begins "
                + $"at {Math.Max(plan.Spec.M1[0], plan.Spec.M2[0]):G6} and m2 ends at {Math.Min(plan.Spec.M1[1], plan.Spec.M2[1]):G6}.";
        }

        var own = BandNotices.Of(spec.Noise, plan.Check, "--template-approximant IMRPhenomD (search.templateModel in a spec)");
        var ofTable = plan.Table is { } table && table.Searches.Binaries.Any(table.Search.HasBand)
            ? ModelNotices.Of(spec, table).Concat(BandNotices.Of(spec.Noise, table).Where(NoticeText.IsWarning))
            : [];
        foreach (var notice in own.Union(ofTable))
        {
            yield return notice;
        }
    }
}
