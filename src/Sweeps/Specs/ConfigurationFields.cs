using SpikyFunctions.Contracts;

namespace SpikyFunctions.Sweeps.Specs;

internal sealed record ConfigurationField(string Name, Interval Allowed, bool IsRequired);

/// <summary>The fields of one configuration in a spec.</summary>
internal static class ConfigurationFields
{
    private static readonly ConfigurationField[] OfEveryModel =
    [
        new("m1", Interval.Mass, true),
        new("m2", Interval.Mass, true),
        new("spin", Interval.Spin, true),
        new("kappa", Interval.Cosine, true),
        new("cosTheta", Interval.Cosine, false),
        new("phi", Interval.Angle, false),
        new("cosThetaJ", Interval.Cosine, false),
        new("phiJ", Interval.Angle, false),
        new("alpha", Interval.Angle, false),
    ];

    public static IReadOnlyList<ConfigurationField> All { get; } =
    [
        .. OfEveryModel,
        new("spin2", Interval.Spin, false),
        new("kappa2", Interval.Cosine, false),
        new("phi12", Interval.Angle, false),
        new("fRef", Interval.Frequency, false),
    ];

    public static IReadOnlyList<ConfigurationField> Of(bool hasTwoSpins) => hasTwoSpins ? All : OfEveryModel;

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
