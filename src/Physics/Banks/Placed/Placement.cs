using System.Collections.Concurrent;
using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>Where a family's templates lie for one set of signals. docs/physics/methods.md has the reasoning.</summary>
/// <remarks>Its ranges and its cost come from a few rows of the lattice; only <see cref="Sites"/> places them all.</remarks>
internal sealed class Placement
{
    /// <summary>
    /// The rms phase between neighbours, and between times. A scan this coarse only finds the hills that the polish climbs.
    /// </summary>
    private const double UsualSpacing = 0.6;

    private const int SurveyedRows = 24;

    // A search asks for its grids, its cost and its tables in turn.
    private static readonly ConditionalWeakTable<SignalSet, ConcurrentDictionary<IChirpBank, Placement>> Known = [];

    private readonly Site nearest;
    private readonly WeakReference<List<Site>> placed = new(null!);

    private Placement(SignalSet signals, ChirpFamily family, double thoroughness)
    {
        (Family, Flat, Thoroughness) = (family, new FlatSpace(signals), thoroughness);
        var walk = new FamilyWalk(Flat, family, family.Lower, family.Upper);
        nearest = Site.Of(Flat, family, walk.Approach(family.Own, Vector512<double>.Zero, steps: 40));
        Region = Region.Around(signals, Flat, family.Margin, gap: Math.Sqrt(Vector256.Dot(nearest.Point, nearest.Point)), thoroughness);
        Mesh = new SheetMesh(Flat, family, Region, Math.Clamp(nearest.Parameters.X, family.Lower[0], family.Upper[0]));

        var stride = (int)Math.Ceiling(2 * Region.Length / (SiteColumns.RowShare * Spacing) / SurveyedRows);
        List<Site> survey = [nearest, .. Mesh.Cover(Spacing, stride)];
        Templates = (double)survey.Count * stride;
        Grids = GridsOf(signals, [.. survey, .. Mesh.Inside]);
    }

    public ChirpFamily Family { get; }

    public FlatSpace Flat { get; }

    public Region Region { get; }

    public SheetMesh Mesh { get; }

    public double Thoroughness { get; }

    public double Spacing => UsualSpacing / Thoroughness;

    /// <summary>About how many templates there are.</summary>
    public double Templates { get; }

    /// <summary>How many times each is tried at.</summary>
    public int Times => 2 * (int)Math.Ceiling(Region.Duration / Spacing) + 1;

    /// <summary>The seconds that those times span.</summary>
    public double Window => (Times - 1) * Spacing * Math.Abs(Flat.Time.Tc);

    /// <summary>Step 1's axes span the templates. Their counts are those of a lattice that would need no polish.</summary>
    public SearchGrids Grids { get; }

    /// <summary>The templates. They are placed again if no search holds them any more.</summary>
    public List<Site> Sites
    {
        get
        {
            if (!placed.TryGetTarget(out var sites))
            {
                placed.SetTarget(sites = [.. Mesh.Cover(Spacing, stride: 1), nearest]);
            }

            return sites;
        }
    }

    /// <summary>The corners of the parameters within which a polish stays.</summary>
    public (Vector256<double> Lower, Vector256<double> Upper) Box =>
        (Family.Lower.WithElement(0, Math.Log(Grids.ChirpMass.Min)), Family.Upper.WithElement(0, Math.Log(Grids.ChirpMass.Max)));

    public static Placement Of(SignalSet signals, IChirpBank bank, Func<ChirpFamily> family, double thoroughness) =>
        Known.GetOrCreateValue(signals).GetOrAdd(bank, _ => new Placement(signals, family(), thoroughness));

    public SearchCost CostOf(SearchGrids grids)
    {
        double nodes = grids.QuadraturePoints;
        return SearchCost.InNanoseconds(
            search: Templates * SearchCost.TransformNanoseconds(nodes, Times) + 5000 * nodes,
            build: 3e6 + 400 * Templates + 1000 * nodes,
            bytes: 1e6 + 200 * Templates + 600 * Times + 400 * nodes
        ) with
        {
            Filters = Templates,
        };
    }

    public Func<IChirpSearch> Build(SearchSpace space) =>
        Vector512.IsHardwareAccelerated
            ? PlacedSearch<WideLanes<float>, WideLanes<double>>.Factory(space, this)
            : PlacedSearch<PortableLanes<float>, PortableLanes<double>>.Factory(space, this);

    /// <summary>The range of some values, and a margin for the rows that were not surveyed.</summary>
    private static (double Low, double High) Padded(List<Site> survey, Func<Site, double> value, double least)
    {
        var (low, high) = (survey.Min(value), survey.Max(value));
        var margin = 0.08 * (high - low) + least;
        return (low - margin, high + margin);
    }

    private SearchGrids GridsOf(SignalSet signals, List<Site> survey)
    {
        const double Step = AutomaticGrids.Step;
        var (light, heavy) = Padded(survey, site => site.Parameters.X, least: 1e-3);
        (light, heavy) = (Math.Max(light, Family.Lower[0]), Math.Min(heavy, Family.Upper[0]));
        var newtonian = ChirpPhase.Of(signals.Binary.ChirpMass, null).Newtonian / Flat[0].Phase.Newtonian;
        var masses = new Axis(Math.Exp(light), Math.Exp(heavy), 2, Exponent: -5.0 / 3);

        double LogTotalMass(Site site) => Math.Log(Family.ChirpAt(site.Member(Family), 0).TotalMass!.Value / signals.Binary.TotalMass);
        var (low, high) = Padded(survey, LogTotalMass, least: 0.05);
        var (early, late) = Padded(survey, site => -site.Time, least: Region.Duration);
        (double, double[])[] strays =
            [(Region.Length, Flat[0].Values), (Region.Width, Flat[1].Values), (Region.Duration, Flat.Time.Values)];
        return AutomaticGrids.Around(signals, strays) with
        {
            ChirpMass = masses with { Count = AutomaticGrids.CountOf(Math.Min(-masses.Span * newtonian, 1e6), Step) },
            TotalMass = Axis.Logarithmic(Math.Exp(low), Math.Exp(high), AutomaticGrids.CountOf(2 * Region.Width, Step)),
            Tc = new Axis(early * Flat.Time.Tc, late * Flat.Time.Tc, AutomaticGrids.CountOf(late - early, Step)),
        };
    }
}
