using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;
using Phasors = SpikyFunctions.Physics.Numerics.Vectors.ComplexLanes<SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>, float>;

namespace SpikyFunctions.Physics.Rivals.Combs;

/// <summary>A hill of the aligned templates' overlap, which may be one tooth of a comb.</summary>
/// <param name="Point">Its place in the flat space.</param>
/// <param name="Time">Its time there.</param>
/// <param name="Member">Roughly the parameters of its aligned template.</param>
internal readonly record struct Seed(Vector512<double> Point, double Time, Vector256<double> Member);

/// <summary>
/// A guess that a seed is one tooth of a comb whose angle is a multiple of a kind's, and the power that it would then have.
/// </summary>
internal readonly record struct Guess(int Seed, int Tooth, CombAngles Kind, double Size, float Power);

/// <summary>Finds where to climb from: the loudest single teeth, and for each the spacings at which it has loud partners.</summary>
/// <remarks>All threads share it.</remarks>
internal sealed class CombScan
{
    /// <summary>A seed has at least this share of the highest site's overlap.</summary>
    private const float Kept = 0.7f;

    /// <summary>Sites within this many spacings of a seed are on its hill.</summary>
    private const double SameHill = 1.6;

    private readonly CombSpace space;
    private readonly List<Site> sites;
    private readonly Aligned<double>[] atNodes;
    private readonly Aligned<double>[] atCells;
    private readonly (Guide AtNodes, Guide AtCells)? guide;
    private readonly Action<ReadOnlySpan<Vector2>, float, List<Peak>> scanSites;
    private readonly List<CombAngles> kinds;

    public CombScan(CombSpace space, int mostTeeth)
    {
        var (placement, quadrature, cells) = (space.Placement, space.Search.Quadrature, space.Cells.Centres.Hertz);
        var nodes = quadrature.Frequencies.ToArray();
        (this.space, sites, atNodes, atCells) =
            (space, placement.Sites, placement.Flat.DirectionsAt(nodes), placement.Flat.DirectionsAt(cells));
        guide = placement.Family.HasEnvelopes ? (new(space.Search, placement.Flat, nodes), new(space.Search, placement.Flat, cells)) : null;
        scanSites = Vector512.IsHardwareAccelerated
            ? new SiteScan<WideLanes<float>>(quadrature, placement, atNodes, sites).Scan
            : new SiteScan<Lanes>(quadrature, placement, atNodes, sites).Scan;
        var weights = quadrature.Weights.ToArray().Select((weight, j) => weight * Math.Pow(guide?.AtNodes.Amplitudes[j] ?? 1, 2));
        kinds = CombAngles.KindsOf(space, [.. weights], mostTeeth);
    }

    /// <summary>What it takes to find the best comb for so many numbers of teeth.</summary>
    public static SearchCost CostOf(SearchPlan plan, SignalSet signals, SearchGrids grids, int searches)
    {
        // About how many aligned templates are made for the tables and for one search, and how many anchors that takes.
        const double ForTables = 6000, ForSearch = 10_000, Anchors = 100;
        var (bank, nodes) = (IAlignedBank.Beside(plan), grids.QuadraturePoints);
        var seconds = bank.SecondsFor(signals) + 1e-6;
        return bank.RoughPlacementOf(signals).CostOf(grids)
            + new SearchCost(searches * (ForSearch * seconds + Anchors * 3e-8 * nodes), ForTables * seconds, 4e6 + 2000.0 * nodes);
    }

    /// <summary>How many overlaps the guesses for one seed take, beyond its own.</summary>
    public double OverlapsFor(int teeth) => kinds.Sum(kind => 2 * (teeth - 1) * kind.Largest / CombAngles.Step);

    public FlatOverlap<PortableLanes<double>> NewOverlap() => new(atNodes, space.Placement.Flat.Origin, space.Search.Quadrature.Count);

    /// <summary>The highest hills, highest first, and for each number of teeth the guesses, best first.</summary>
    public (List<Seed> Seeds, List<Guess>[] Guesses) Scan(
        ReadOnlySpan<Complex> data,
        FlatOverlap<PortableLanes<double>> overlap,
        int mostSeeds,
        ReadOnlySpan<int> counts
    )
    {
        var seeds = Seeds(overlap.Load(guide is { } own ? own.AtNodes.Flatten(data, new Complex[data.Length]) : data), mostSeeds);
        List<Guess>[] guesses = [.. Enumerable.Range(0, counts.Length).Select(_ => new List<Guess>())];
        using var samples = new Scratch<Phasors>(data.Length);
        for (var first = 0; first < seeds.Count; first += Lanes.Count)
        {
            var lanes = Math.Min(Lanes.Count, seeds.Count - first);
            samples.Span.Clear();
            for (var lane = 0; lane < lanes; lane++)
            {
                overlap.At(seeds[first + lane].Point, seeds[first + lane].Time);
                Gather(overlap.Terms.Real.Span, overlap.Terms.Imaginary.Span, lane, samples.Span);
            }

            foreach (var kind in kinds)
            {
                using var powers = new Scratch<Lanes>(kind.Transform.Count);
                var power = Partners(kind, samples.Span, powers.Span);
                for (var i = 0; i < counts.Length; i++)
                {
                    Add(kind, power, powers.Span, counts[i], (first, lanes), guesses[i]);
                }
            }
        }

        return (seeds, Array.ConvertAll(guesses, all => all.OrderByDescending(guess => guess.Power).ToList()));
    }

    /// <summary>Given a comb's angle at the cells, writes the phase at which one of its teeth is a seed.</summary>
    public void Aim(Seed seed, int tooth, CombTrace goal)
    {
        var origin = space.Placement.Flat.Origin;
        var (point, time) = (seed.Point + origin.Point, seed.Time + origin.Time);
        for (var c = 0; c < goal.Phase.Length; c++)
        {
            goal.Phase[c] = (guide?.AtCells.Phases[c] ?? 0) + time * atCells[^1].Span[c] - tooth * goal.Angle[c];
            for (var k = 0; k < FlatSpace.Dimensions; k++)
            {
                goal.Phase[c] += point[k] * atCells[k].Span[c];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<double> re, ReadOnlySpan<double> im, int lane, Span<Phasors> samples)
    {
        var parts = MemoryMarshal.Cast<Phasors, float>(samples);
        for (var j = 0; j < samples.Length; j++)
        {
            (parts[2 * j * Lanes.Count + lane], parts[(2 * j + 1) * Lanes.Count + lane]) = ((float)re[j], (float)im[j]);
        }
    }

    /// <summary>Writes the power that each other tooth would add to a seed, and returns the seed's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Partners(CombAngles kind, ReadOnlySpan<Phasors> samples, Span<Lanes> powers)
    {
        using var overlaps = new Scratch<Phasors>(powers.Length);
        kind.Transform.Transform(samples, overlaps.Span);
        var own = overlaps.Span[kind.Transform.Centre];
        for (var i = 0; i < powers.Length; i++)
        {
            var moment = kind.Moments[i];
            powers[i] = (overlaps.Span[i] - own * Phasors.Of(moment.X, moment.Y)).Power * Lanes.Of(1 / (1.01f - moment.LengthSquared()));
        }

        return own.Power;
    }

    /// <summary>Adds the best spacing for each seed of a batch, as each tooth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(
        CombAngles kind, Lanes own, ReadOnlySpan<Lanes> powers, int teeth, (int First, int Count) seeds, List<Guess> all
    )
    {
        Span<Lanes> partners = stackalloc Lanes[2 * teeth - 1], best = stackalloc Lanes[teeth], sizes = stackalloc Lanes[teeth];
        var (centre, step) = (kind.Transform.Centre, CombAngles.Step / Math.Max(1, (teeth - 1) / 1.5));
        for (var size = Math.Max(kind.Least, CombAngles.Step); size <= kind.Largest; size += step)
        {
            for (var m = 1; m < teeth; m++)
            {
                var offset = (int)(m * size / CombAngles.Step + 0.5);
                (partners[teeth - 1 - m], partners[teeth - 1 + m]) = (powers[centre - offset], powers[centre + offset]);
            }

            // Close teeth find the same power, which must not count for each of them.
            var apart = Lanes.Of(1 / (1 + Math.Max(0, teeth - 2) * kind.Moments[centre + (int)(size / CombAngles.Step)].LengthSquared()));
            for (var tooth = 0; tooth < teeth; tooth++)
            {
                Lanes sum = default;
                foreach (var partner in partners.Slice(teeth - 1 - tooth, teeth))
                {
                    sum += partner;
                }

                sum *= apart;
                sizes[tooth] += Lanes.IfAtMost(best[tooth], sum, Lanes.Of((float)size) - sizes[tooth]);
                best[tooth] = Lanes.Max(best[tooth], sum);
            }
        }

        for (var tooth = 0; tooth < teeth; tooth++)
        {
            best[tooth] += own;
            for (var (lane, i) = (0, tooth * Lanes.Count); lane < seeds.Count; lane++, i++)
            {
                var (size, power) = (MemoryMarshal.Cast<Lanes, float>(sizes)[i], MemoryMarshal.Cast<Lanes, float>(best)[i]);
                all.Add(new(seeds.First + lane, tooth, kind, size, power));
            }
        }
    }

    private List<Seed> Seeds(ReadOnlySpan<Vector2> flattened, int most)
    {
        var (peaks, kept, reach) = (new List<Peak>(), new List<Peak>(), SameHill * space.Placement.Spacing);
        scanSites(flattened, Kept, peaks);
        foreach (var peak in peaks.TakeWhile(_ => kept.Count < most))
        {
            bool IsApart(Peak other) =>
                Site.SquaredDistance(sites[peak.Site].Point, sites[other.Site].Point) + Math.Pow(peak.Time - other.Time, 2) > reach * reach;
            if (kept.TrueForAll(IsApart))
            {
                kept.Add(peak);
            }
        }

        return kept.ConvertAll(peak =>
            new Seed(Site.Widen(sites[peak.Site].Point), peak.Time, sites[peak.Site].Member(space.Placement.Family)));
    }
}
