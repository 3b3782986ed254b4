using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>search.grids</c>: the name of a set of grids, or changes to single axes of one.</summary>
internal static class GridsReader
{
    private const string Base = "base";

    public static GridsSpec? Read(SpecNode node)
    {
        string[] names = [GridsSpec.Paper, GridsSpec.Auto];
        if (!node.IsGiven || node.IsText)
        {
            return node.Choice(names) is { } name ? new GridsSpec { Base = name } : null;
        }

        var grids = node.Object([Base, .. GridAxis.All.Select(axis => axis.Name)]);
        return GridAxis.All.Aggregate(
            new GridsSpec { Base = grids[Base].Choice(names) },
            (spec, axis) => axis.WithRequest(spec, ReadAxis(grids[axis.Name], axis))
        );
    }

    private static AxisSpec? ReadAxis(SpecNode node, GridAxis axis)
    {
        var values = node.Object("min", "max", "count");
        return node.IsGiven
            ? new AxisSpec(
                values["min"].OptionalNumber(axis.Allowed),
                values["max"].OptionalNumber(axis.Allowed),
                values["count"].Count(1, axis.MostValues)
            )
            : null;
    }
}
