using SpikyFunctions.Sweeps.Plans;
using static SpikyFunctions.Inputs.NoticeText;

namespace SpikyFunctions.Sweeps.Notices;

/// <summary>
/// What a user should know of a sweep that runs all the same. Notices about files travel with the spec, since only the command line
/// sees files. All others follow from the checked spec, so every engine finds the same.
/// </summary>
internal static class SweepNotices
{
    private static readonly (string Name, Func<ConfigurationSpec, double?> Of)[] Angles =
    [
        ("cosTheta", row => row.CosTheta),
        ("phi", row => row.Phi),
        ("cosThetaJ", row => row.CosThetaJ),
        ("phiJ", row => row.PhiJ),
        ("alpha", row => row.Alpha),
    ];

    public static IEnumerable<string> Of(SweepSpec spec, SweepPlan plan) =>
        [
            .. plan.Configurations.Rows is { } rows ? OfPopulation(rows) : OfBinaries(spec.Binaries!),
            .. ModelNotices.Of(spec, plan),
            .. BandNotices.Of(spec.Noise, plan),
            .. GridNotices.Of(spec.Search, plan),
        ];

    private static IEnumerable<string> OfBinaries(IReadOnlyList<BinaryGroup> groups) =>
        groups
            .SelectMany(group => group.Phi12 ?? [])
            .Where(angle => LooksLikeDegrees(angle))
            .Take(1)
            .Select(angle => Degrees("phi12", angle));

    private static IEnumerable<string> OfPopulation(IReadOnlyList<ConfigurationSpec> rows)
    {
        yield return "The masses m1 and m2 are taken as the detector sees them: the source's own, times 1 + z.";
        foreach (var (name, angle) in Angles.Append(("phi12", row => row.Phi12)))
        {
            if (rows.Index().Where(item => LooksLikeDegrees(angle(item.Item))).ToList() is [var (index, row), ..] large)
            {
                yield return Degrees($"{name} of configuration {row.Index ?? index}", angle(row)!.Value)
                    + $" That holds for {large.Count:N0} of {rows.Count:N0} configurations. In a table, the title \"{name} (deg)\" "
                    + "converts them all.";
            }
        }

        var drawn = string.Join(", ", Angles.Where(angle => rows.Any(row => angle.Of(row) is null)).Select(angle => angle.Name));
        var partial = rows.Count(row => Angles.Count(angle => angle.Of(row) is null) is > 0 and < 5);
        if (partial > 0)
        {
            var given = string.Join(", ", Angles.Where(angle => rows.Any(row => angle.Of(row) is not null)).Select(angle => angle.Name));
            yield return $"{Warning}{partial:N0} of {rows.Count:N0} configurations give only part of an orientation. Where given, {given} "
                + $"are used as our angles; where absent, {drawn} are drawn from the seed. If a column means something else, rename it.";
        }
        else if (drawn.Length > 0)
        {
            yield return $"{rows.Count(row => row.Phi is null):N0} of {rows.Count:N0} configurations give no orientation, so theirs is "
                + "drawn from the seed.";
        }
    }
}
