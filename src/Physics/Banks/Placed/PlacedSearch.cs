using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>
/// Step 1 on a <see cref="Placement"/>: scans its sites, polishes the best of each hill, and evaluates the winner exactly.
/// </summary>
internal sealed class PlacedSearch<TSingles, TDoubles> : IChirpSearch
    where TSingles : unmanaged, ILanes<TSingles, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>The share of a summit's overlap that its nearest site keeps, at worst.</summary>
    private const float Kept = 0.85f;

    /// <summary>A site within this many spacings of an earlier climb's start or end counts as on the same hill.</summary>
    private const double SameHill = 1.3;

    /// <summary>A summit that reaches this share of the highest may yet win on another fold.</summary>
    private const double Rival = 0.94;

    /// <summary>Folds are sought within this rms phase of a summit.</summary>
    private const float FoldReach = 1;

    /// <summary>Starts whose parameters are closer than this count as on the same fold.</summary>
    private const float SameFold = 0.2f;

    private const int MostClimbs = 24;
    private const int MostRivals = 3;
    private const int MostFolds = 16;

    private readonly SearchSpace space;
    private readonly Placement placement;
    private readonly List<Site> sites;
    private readonly SiteScan<TSingles> scan;
    private readonly FamilyWalk walk;
    private readonly FlatOverlap<TDoubles> overlap;
    private readonly ChirpPolish<TDoubles> polish;
    private readonly ExactResidual<TDoubles> exact;
    private readonly EnvelopeFinish? finish;
    private readonly List<Peak> peaks = [];
    private readonly List<(Vector256<float> Point, double Time)> visited = [];
    private readonly List<Summit> summits = [];
    private readonly List<(float Squared, Site Site)> folds = [];

    private PlacedSearch(
        SearchSpace space,
        Placement placement,
        List<Site> sites,
        SiteScan<TSingles> scan,
        Aligned<double>[] directions,
        (Guide Guide, CombSpace Combs)? envelopes
    )
    {
        (this.space, this.placement, this.sites, this.scan) = (space, placement, sites, scan);
        var (family, (lower, upper)) = (placement.Family, placement.Box);
        walk = new(placement.Flat, family, lower, upper);
        overlap = new(directions, placement.Flat.Origin, space.Quadrature.Count);
        polish = new(walk, overlap);
        exact = new(space.Nodes, space.Carrier);
        if (envelopes is var (guide, combs))
        {
            finish = new(combs, guide, walk);
        }
    }

    public static Func<IChirpSearch> Factory(SearchSpace space, Placement placement)
    {
        var nodes = space.Quadrature.Frequencies.ToArray();
        var (sites, directions) = (placement.Sites, placement.Flat.DirectionsAt(nodes));
        var scan = new SiteScan<TSingles>(space.Quadrature, placement, directions, sites);
        (Guide, CombSpace)? envelopes =
            placement.Family.HasEnvelopes ? (new(space, placement.Flat, nodes), new(space, placement, ICombShape.Plain)) : null;
        return () => new PlacedSearch<TSingles, TDoubles>(space, placement, sites, scan, directions, envelopes);
    }

    public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
    {
        scan.Scan(overlap.Load(finish is null ? data : finish.Flatten(data)), Kept, peaks);
        ClimbHills();
        var rivals = summits.Where(summit => summit.Overlap >= Rival * summits[0].Overlap).Take(MostRivals);
        if (finish is not null)
        {
            var scanned = peaks.Select(peak => (sites[peak.Site].Member(placement.Family), (double)peak.Time));
            return finish.Best(data, [.. rivals.SelectMany(FoldsOf), .. summits], scanned);
        }

        var found = rivals.Select(rival => FoldsOf(rival).Aggregate(rival, Higher)).Aggregate(Higher);
        var best = polish.Climb(found.Parameters, found.Time, tolerance: 1e-8);
        foreach (var other in placement.Family.Alternatives(found.Parameters))
        {
            best = Higher(best, polish.Climb(walk.Approach(other, found.Point, steps: 12), found.Time, tolerance: 1e-6));
        }

        var chirp = placement.Family.ChirpAt(best.Parameters, (best.Time - walk.Locate(best.Parameters).Time) * placement.Flat.Time.Tc);
        exact.Load(data);
        return new(chirp, exact.Correlate(chirp, 0).Magnitude);
    }

    public Fit<Chirp> Follow(ReadOnlySpan<Complex> data, Chirp earlier) => finish!.Follow(data, earlier);

    /// <summary>A polish that has left the region that was scanned may have missed a better hill out there.</summary>
    public SearchWarnings WarningsFor(Chirp chirp)
    {
        var (point, time) = placement.Family.Locate(placement.Flat, chirp);
        var (logMass, family) = (Math.Log(chirp.ChirpMass / space.Masses.ChirpMass), placement.Family);
        bool IsHeldAt(double end) => Math.Abs(logMass - Math.Log(end)) < 1e-9;
        var isHeld = (IsHeldAt(placement.Grids.ChirpMass.Min) || IsHeldAt(placement.Grids.ChirpMass.Max))
            && logMass > family.Lower[0] + 1e-9
            && logMass < family.Upper[0] - 1e-9;
        return (isHeld || !placement.Region.Holds(Site.Narrow(point)) ? SearchWarnings.ChirpMassOnEdge : 0)
            | (Math.Abs(time + chirp.Tc / placement.Flat.Time.Tc) > placement.Region.Duration ? SearchWarnings.TcOnEdge : 0);
    }

    private static Summit Higher(Summit a, Summit b) => b.Overlap > a.Overlap ? b : a;

    /// <summary>Lists the summits of the scan's hills, highest first.</summary>
    private void ClimbHills()
    {
        visited.Clear();
        summits.Clear();
        var (highest, climbs) = (0.0, 0);
        foreach (var peak in peaks)
        {
            if (Math.Sqrt(peak.Power) < Kept * highest || climbs >= MostClimbs * placement.Thoroughness)
            {
                break;
            }

            var site = sites[peak.Site];
            if (!WasVisited(site.Point, peak.Time))
            {
                var summit = Climb(site, peak.Time);
                if (!summits.Exists(summit.IsSameAs))
                {
                    summits.Add(summit);
                }

                visited.Add((site.Point, peak.Time));
                visited.Add((Site.Narrow(summit.Point), summit.Time));
                (highest, climbs) = (Math.Max(highest, summit.Overlap), climbs + 1);
            }
        }

        summits.Sort(static (a, b) => b.Overlap.CompareTo(a.Overlap));
    }

    /// <summary>Very different binaries can lie closer together than the sites do, and yet differ in overlap by a few per cent.</summary>
    private List<Summit> FoldsOf(Summit summit)
    {
        placement.Mesh.Near(Site.Narrow(summit.Point), FoldReach, folds);
        var (found, tried) = (new List<Summit>(), new List<Vector4>());
        foreach (var (_, site) in folds)
        {
            if (tried.Count < MostFolds && tried.TrueForAll(other => Vector4.Distance(other, site.Parameters) > SameFold))
            {
                tried.Add(site.Parameters);
                found.Add(Climb(site, summit.Time));
            }
        }

        return found;
    }

    private Summit Climb(in Site site, double time) =>
        polish.Climb(walk.Approach(site.Member(placement.Family), Site.Widen(site.Point), steps: 4), time, tolerance: 2e-5);

    private bool WasVisited(Vector256<float> point, double time)
    {
        var reach = SameHill * placement.Spacing;
        foreach (var other in visited)
        {
            if (Site.SquaredDistance(point, other.Point) + (time - other.Time) * (time - other.Time) < reach * reach)
            {
                return true;
            }
        }

        return false;
    }
}
