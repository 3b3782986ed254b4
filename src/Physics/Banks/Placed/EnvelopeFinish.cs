using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>
/// What a <see cref="PlacedSearch{TSingles, TDoubles}"/> does before and after its flat space, for a family with envelopes.
/// </summary>
internal sealed class EnvelopeFinish(CombSpace combs, Guide guide, FamilyWalk walk)
{
    /// <summary>
    /// How many of the scan's best sites are matched in full. A heavy binary's amplitude tells those apart, not its phase.
    /// </summary>
    private const int MostSites = 48;

    private const int MostClimbs = 6;

    /// <summary>A start is climbed if it has this share of the highest summit so far.</summary>
    private const double Promising = 0.9;

    /// <summary>Starts whose parameters and times are closer than this count as one.</summary>
    private const double Apart = 0.25;

    private readonly Complex[] flattened = new Complex[combs.Search.Quadrature.Count];
    private readonly PlainResidual residual = new(combs.Search);
    private readonly CombPolish polish = new(combs);

    /// <summary>The data as the flat space takes them.</summary>
    public ReadOnlySpan<Complex> Flatten(ReadOnlySpan<Complex> data) => guide.Flatten(data, flattened);

    /// <summary>
    /// The best template that is reached from the flat space's summits, the scan's best sites, and the signals' own binary.
    /// </summary>
    public Fit<Chirp> Best(ReadOnlySpan<Complex> data, List<Summit> summits, IEnumerable<(Vector256<double> Member, double Time)> sites)
    {
        polish.Load(data);
        var own = walk.Clamp(combs.Placement.Family.Own);
        var starts = summits.Select(summit => (Member: summit.Parameters, summit.Time))
            .Concat(sites.Take(MostSites))
            .Concat([(own, walk.Locate(own).Time), (own, summits[0].Time)])
            .Select(start => Evaluate(walk.Clamp(start.Item1), start.Item2))
            .OrderByDescending(start => start.Flat.Overlap);
        var (best, tried) = (default(CombSummit), new List<Summit>());
        foreach (var (start, comb) in starts.TakeWhile(start => tried.Count < MostClimbs && start.Flat.Overlap >= Promising * best.Overlap))
        {
            if (tried.TrueForAll(other => AreApart(other, start)))
            {
                tried.Add(start);
                var summit = polish.Finish(new(comb, start.Overlap), teeth: 1, tolerance: 2e-5);
                best = summit.Overlap >= best.Overlap ? summit : best;
            }
        }

        var chirp = combs.ChirpOf(polish.Finish(best, teeth: 1, tolerance: 1e-6).Comb);
        residual.Load(data);
        residual.Remove(chirp);
        return new(chirp, residual.Overlap(_ => 0));
    }

    public Fit<Chirp> Follow(ReadOnlySpan<Complex> data, Chirp earlier)
    {
        polish.Load(data);
        var (comb, overlap) = polish.Climb(combs.CombOf(earlier, amount: 1), teeth: 1, tolerance: 2e-5);
        return new(combs.ChirpOf(comb), overlap);
    }

    private static bool AreApart(in Summit a, in Summit b) =>
        Vector256.Dot(a.Parameters - b.Parameters, a.Parameters - b.Parameters) > Apart * Apart
        || Vector512.Dot(a.Point - b.Point, a.Point - b.Point) + (a.Time - b.Time) * (a.Time - b.Time) > 1;

    /// <summary>A member at a time of the flat space, with the overlap of its own waveform; and the same as a comb.</summary>
    private (Summit Flat, Comb Comb) Evaluate(Vector256<double> member, double time)
    {
        var (point, own) = walk.Locate(member);
        var (comb, overlap) = polish.Measure(Comb.Of(member, amount: 1, time - own), teeth: 1).Summit;
        return (new(member, point, time, overlap), comb);
    }
}
