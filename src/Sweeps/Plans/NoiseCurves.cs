using SpikyFunctions.Lal;
using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Sweeps.Plans;

/// <summary>The noise curves that a spec can name: these, and LALSimulation's.</summary>
internal static class NoiseCurves
{
    public const string Usual = "initial-ligo";

    public static IReadOnlyDictionary<string, NoiseCurve> ByName { get; } = new Dictionary<string, NoiseCurve>
    {
        [Usual] = NoiseCurve.InitialLigo,
        ["initial-ligo-srd"] = NoiseCurve.InitialLigoSrd,
        ["advanced-ligo"] = NoiseCurve.AdvancedLigo,
    };

    public static NoiseCurve Of(NoiseSpec spec)
    {
        var whole = spec.Table is { } table
            ? NoiseCurve.FromTable(Array.ConvertAll(table, row => row[0]), Array.ConvertAll(table, row => row[1]))
            : ByName.GetValueOrDefault(spec.Curve!) ?? LalSuite.Load().Noise.Of(spec.Curve!);
        return whole.EndingAt(spec.FHigh ?? double.PositiveInfinity);
    }
}
