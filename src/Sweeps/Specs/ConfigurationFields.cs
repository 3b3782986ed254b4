using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Populations;

namespace SpikyFunctions.Sweeps.Specs;

internal sealed record ConfigurationField(string Name, Interval Allowed, bool IsRequired);

/// <summary>The fields of one configuration in a spec.</summary>
internal static class ConfigurationFields
{
    /// <summary>The columns of a block, but for the last two, which are no part of the binary or its orientation.</summary>
    public static ConfigurationField[] All { get; } =
        [.. PackedRows.Columns[..^2].Select((column, place) => new ConfigurationField(column.Name, column.Allowed, IsRequired: place < 4))];

    public static IReadOnlyList<ConfigurationField> Of(bool hasTwoSpins) =>
        hasTwoSpins ? All : [.. All.TakeWhile(field => field.Name != "spin2")];

    /// <param name="placeOfM2">Where a wrong order of the masses is reported.</param>
    /// <param name="hasTwoSpins">Whether the signal model has a second spin.</param>
    /// <param name="read">Gives a field's checked value; null only for one that is not required.</param>
    public static ConfigurationSpec Read(string placeOfM2, bool hasTwoSpins, Func<ConfigurationField, double?> read)
    {
        var v = Of(hasTwoSpins).Select(read).ToArray();
        Feasibility.CheckMassOrder(v[0]!.Value, v[1]!.Value, placeOfM2);
        var row = new ConfigurationSpec(v[0]!.Value, v[1]!.Value, v[2]!.Value, v[3]!.Value, v[4], v[5], v[6], v[7], v[8]);
        return hasTwoSpins ? row with { Spin2 = v[9] ?? 0, Kappa2 = v[10] ?? 1, Phi12 = v[11] ?? 0, FRef = v[12] } : row;
    }
}
