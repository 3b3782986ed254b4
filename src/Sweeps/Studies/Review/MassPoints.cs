using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>One pair of masses, which several injections of a set share.</summary>
internal sealed record MassPoint(int Set, double M1, double M2);

/// <summary>Recognises point sets: those with one pair of masses, and those that hold a grid of such points in one file.</summary>
internal sealed class MassPoints
{
    /// <summary>Some programs cannot fix a mass, and draw it from a range this narrow instead.</summary>
    private const double Tolerance = 2e-3;

    /// <summary>In a grid, each pair has at least this many injections. Fewer may be repeats by chance, as in a posterior.</summary>
    private const int FewestInGrid = 3;
    private const int MostInGrid = 2000;

    private readonly List<MassPoint> points = [];
    private readonly Dictionary<MassPoint, int> inGrids = [];
    private readonly int?[] ofSet;

    public MassPoints(Configurations configurations)
    {
        ofSet = new int?[configurations.Sets.Count];
        foreach (var (place, set) in configurations.Sets.Index())
        {
            var counts = configurations.CountsIn(set);
            var first = counts.First().Binary;
            bool IsNear(Binary other) => Math.Abs(other.M1 / first.M1 - 1) < Tolerance && Math.Abs(other.M2 / first.M2 - 1) < Tolerance;
            if (set.Count > 1 && counts.All(count => IsNear(count.Binary)))
            {
                ofSet[place] = points.Count;
                points.Add(new(place, first.M1, first.M2));
                continue;
            }

            foreach (var point in GridOf(place, counts))
            {
                inGrids[point] = points.Count;
                points.Add(point);
            }
        }
    }

    public IReadOnlyList<MassPoint> All => points;

    /// <summary>The point of a set that has only one.</summary>
    public MassPoint? OfSet(int set) => ofSet[set] is { } place ? points[place] : null;

    /// <summary>The place of a configuration's point among all; null where it is in no point set.</summary>
    public int? PlaceOf(Configuration configuration) =>
        ofSet[configuration.Set]
        ?? (inGrids.TryGetValue(new(configuration.Set, configuration.Binary.M1, configuration.Binary.M2), out var place) ? place : null);

    private static MassPoint[] GridOf(int set, IEnumerable<(Binary Binary, long Count)> counts)
    {
        var sizes = new OrderedDictionary<MassPoint, long>();
        foreach (var (binary, count) in counts.TakeWhile(_ => sizes.Count <= MostInGrid))
        {
            var point = new MassPoint(set, binary.M1, binary.M2);
            sizes[point] = sizes.GetValueOrDefault(point) + count;
        }

        return sizes.Count <= MostInGrid && sizes.Values.Min() >= FewestInGrid ? [.. sizes.Keys] : [];
    }
}
