using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Sweeps.Plans;

/// <summary>The grids that a sweep searches, for the manifest and for readers.</summary>
internal static class GridDescriptions
{
    /// <summary>Those of the sweep's first searches. Grids without an end are never searched, and JSON cannot hold them.</summary>
    public static List<GridsRecord> OfFirst(SweepPlan plan, int count) =>
        [
            .. plan.Searches.Binaries.Select(plan.Searches.SizeIfHeard).OfType<SearchSize>().Take(count).Select(size => Of(plan, size))
                .Where(grids => grids.Axes.Values.All(axis => double.IsFinite(axis.Min) && double.IsFinite(axis.Max))),
        ];

    private static GridsRecord Of(SweepPlan plan, SearchSize size)
    {
        var (signals, grids, _) = size;
        var axes = plan.Layout.Axes
            .ToDictionary(
                axis => axis.Name,
                axis => new AxisRecord(axis.Of(grids).Min, axis.Of(grids).Max, axis.Of(grids).Count, axis.Of(grids).Exponent)
            );
        var rule = grids.Quadrature == QuadratureRule.Graded ? "graded" : "gauss-legendre";
        return new(signals.Binary.M1, signals.Binary.M2, signals.Band.Low, signals.Band.High, rule, grids.QuadraturePoints, axes);
    }

    /// <summary>A column for each mass pair, and a row for each axis.</summary>
    public static (string[] Header, IEnumerable<string[]> Rows) Table(IReadOnlyList<GridsRecord> grids) =>
        (
            ["axis", .. grids.Select(grid => $"({grid.M1:G6}, {grid.M2:G6})")],
            [
                ["band (Hz), points", .. grids.Select(grid => $"{grid.FLow:G4} to {grid.FHigh:G4}, {grid.QuadraturePoints}")],
                .. grids.Take(1)
                    .SelectMany(grid => grid.Axes.Keys)
                    .Select(name =>
                        (string[])
                            [
                                name,
                                .. grids.Select(grid => $"{grid.Axes[name].Min:G4} to {grid.Axes[name].Max:G4}, {grid.Axes[name].Count}"),
                            ]
                    ),
            ]
        );
}
