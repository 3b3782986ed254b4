using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Search.Grids;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>An axis under the name that specs and manifests give it, and how a spec may change it.</summary>
internal sealed record GridAxis(
    string Name,
    Interval Allowed,
    int MostValues,
    Func<GridsSpec, AxisSpec?> Request,
    Func<GridsSpec, AxisSpec?, GridsSpec> WithRequest,
    Func<SearchGrids, Axis> Of,
    Func<SearchGrids, Axis, SearchGrids> With
)
{
    private static readonly Interval Ratio = new(0.01, 100, "times the signal's");

    public static GridAxis ChirpMass { get; } =
        new("chirpMass", Ratio, 100_000, s => s.ChirpMass, (s, a) => s with { ChirpMass = a }, g => g.ChirpMass,
            (g, a) => g with { ChirpMass = a });

    public static GridAxis TotalMass { get; } =
        new("totalMass", Ratio, 10_000, s => s.TotalMass, (s, a) => s with { TotalMass = a }, g => g.TotalMass,
            (g, a) => g with { TotalMass = a });

    public static GridAxis Tc { get; } =
        new("tc", new(-1000, 1000, "seconds"), 100_000, s => s.Tc, (s, a) => s with { Tc = a }, g => g.Tc, (g, a) => g with { Tc = a });

    public static GridAxis AmplitudeB { get; } =
        new("amplitudeB", new(0, 1e5), 100_000, s => s.AmplitudeB, (s, a) => s with { AmplitudeB = a }, g => g.AmplitudeB,
            (g, a) => g with { AmplitudeB = a });

    public static IReadOnlyList<GridAxis> All { get; } =
    [
        ChirpMass,
        TotalMass,
        Tc,
        AmplitudeB,
        new("b", new(0, 1e5), 100_000, s => s.B, (s, a) => s with { B = a }, g => g.B, (g, a) => g with { B = a }),
        new("c", new(0, 13, "radians"), 1000, s => s.C, (s, a) => s with { C = a }, g => g.C, (g, a) => g with { C = a }),
        new("delta", new(-7, 7, "radians"), 1000, s => s.Delta, (s, a) => s with { Delta = a }, g => g.Delta,
            (g, a) => g with { Delta = a }),
        new("f0", new(1, 20_000, "Hz"), 100_000, s => s.F0, (s, a) => s with { F0 = a }, g => g.F0, (g, a) => g with { F0 = a }),
        new("sigma", new(1e-5, 1000, "per hertz"), 400, s => s.Sigma, (s, a) => s with { Sigma = a }, g => g.Sigma,
            (g, a) => g with { Sigma = a }),
    ];

    /// <summary>The step that searches this axis.</summary>
    public int Step => Name switch { "b" or "c" or "delta" => 2, "f0" or "sigma" => 3, _ => 1 };

    /// <summary>The grids with this axis as the spec asks. The rest stays: a new range keeps the spacing, a new count the range.</summary>
    /// <exception cref="InputException">The range is empty, or holds too many values.</exception>
    public SearchGrids Apply(SearchGrids grids, GridsSpec spec)
    {
        // Of an axis that is not searched, only a range that is empty in itself is worth a word.
        if (Request(spec) is not { } request || (Of(grids) == Axis.None && !(request.Min > request.Max)))
        {
            return grids;
        }

        var (usual, field) = (Of(grids), $"search.grids.{Name}");
        var axis = usual with { Min = request.Min ?? usual.Min, Max = request.Max ?? usual.Max };
        if (axis.Min > axis.Max)
        {
            throw InputException.Of(field, $"{axis.Min} to {axis.Max}", "is an empty range", "a min that is at most the max");
        }

        var count = request.Count
            ?? (usual.Span == 0 ? (axis.Span == 0 ? 1 : 2) : Math.Round(Math.Abs(axis.Span / usual.Span) * (usual.Count - 1)) + 1);
        return count > MostValues
            ? throw InputException.Of(field, $"{axis.Min} to {axis.Max}", $"needs {count} values", $"a count of at most {MostValues}")
            : With(
                grids,
                (Name, request) switch
                {
                    ("delta", { Min: null, Max: null }) => Axis.Circle((int)count),
                    ("sigma", { Min: null }) when usual.Exponent == 1 => Axis.AboveZero(axis.Max, (int)count),
                    _ => axis.Min == axis.Max || count == 1 ? axis with { Max = axis.Min, Count = 1 } : axis with { Count = (int)count },
                }
            );
    }
}
