using System.Numerics;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Testing;

/// <summary>The paper's rules for a grid, checked for the automatic ones on seeded random binaries.</summary>
/// <param name="Configurations">How many were searched.</param>
/// <param name="WorstWithoutPrecession">The lowest FF of step 1 for a signal that does not precess, placed between the grid's points.
/// Null for two spins, whose signals no template matches exactly.</param>
/// <param name="ShareMoved">The share whose FF after step 1 moves by 1% or more when every range and density is doubled.</param>
/// <param name="FinalMeanMoved">How far the final ⟨FF⟩ moves then.</param>
/// <param name="ShareOnEdge">The share of maxima on an edge.</param>
internal sealed record Convergence(
    int Configurations,
    double? WorstWithoutPrecession,
    double ShareMoved,
    double FinalMeanMoved,
    double ShareOnEdge
)
{
    private const SearchWarnings Edges = SearchWarnings.ChirpMassOnEdge | SearchWarnings.TotalMassOnEdge | SearchWarnings.TcOnEdge;

    public bool MeetsTheRules =>
        WorstWithoutPrecession is null or >= 0.97 && ShareMoved <= 0.01 && Math.Abs(FinalMeanMoved) < 0.005 && ShareOnEdge < 0.01;

    /// <summary>
    /// Masses are uniform in their logarithm from <paramref name="lightest"/> to 50. Half the spins are 1, the rest uniform; κ is uniform.
    /// </summary>
    public static Convergence Measure(SearchSettings settings, double lightest, int massPairs, int perPair)
    {
        var pairs = Enumerable
            .Range(0, massPairs)
            .AsParallel()
            .AsOrdered()
            .WithDegreeOfParallelism(Environment.ProcessorCount)
            .Select(pair =>
            {
                var draws = new SplitMix64(1000 + (ulong)pair);
                double[] m =
                [
                    .. Enumerable.Range(0, 2).Select(k => lightest * Math.Pow(50 / lightest, draws.Uniform(k))).OrderDescending(),
                ];
                var still = new Binary(m[0], m[1], 0, 1);
                var (usual, doubled) = UsualAndDoubled(settings.Plan(), still);
                var runs = Enumerable
                    .Range(0, perPair)
                    .Select(i =>
                    {
                        var binary = new Binary(m[0], m[1], Math.Min(1, 2 * draws.Uniform(2 * i + 2)), 2 * draws.Uniform(2 * i + 3) - 1);
                        var orientation = Orientation.FromSeed(77, (long)pair * perPair + i);
                        return (Usual: usual.Run(binary, orientation), Doubled: doubled.Run(binary, orientation).Best);
                    })
                    .ToList();
                return (Still: OffTheGrid(usual, still), Runs: runs);
            })
            .ToList();

        return Of([.. pairs.SelectMany(pair => pair.Runs)], pairs.Min(pair => pair.Still));
    }

    /// <summary>The same for binaries that each need a search of their own.</summary>
    public static Convergence Measure(SearchPlan plan, IEnumerable<(Binary Binary, Orientation Orientation)> sources) =>
        Of(
            [
                .. sources.Select(source =>
                {
                    var (usual, doubled) = UsualAndDoubled(plan, source.Binary);
                    return (usual.Run(source.Binary, source.Orientation), doubled.Run(source.Binary, source.Orientation).Best);
                }),
            ],
            worstWithoutPrecession: null
        );

    public static SearchGrids Automatic(Binary binary, SearchSettings settings) =>
        settings.Plan().Bank.AutomaticGrids(settings.Plan().SignalsOf(binary));

    private static Convergence Of(List<(SearchResult Usual, TemplateFit Doubled)> all, double? worstWithoutPrecession) =>
        new(
            all.Count,
            worstWithoutPrecession,
            all.Average(run => Math.Abs(run.Doubled.Chirp.FF / run.Usual.Best.Chirp.FF - 1) >= 0.01 ? 1.0 : 0),
            all.Average(run => run.Doubled.FF - run.Usual.Best.FF),
            all.Average(run => (run.Usual.Warnings & Edges) != 0 ? 1.0 : 0)
        );

    private static (SpikySearch Usual, SpikySearch Doubled) UsualAndDoubled(SearchPlan plan, Binary binary)
    {
        var signals = plan.SignalsOf(binary);
        var grids = plan.Bank.AutomaticGrids(signals);
        var doubled = Doubled(grids, signals.Band);
        IChirpBank? placed = plan.Bank switch
        {
            AlignedBank bank => bank with { Thoroughness = 2 },
            PlacedTwoPNBank bank => bank with { Thoroughness = 2 },
            _ => null,
        };
        if (placed?.AutomaticGrids(signals) is { } own)
        {
            doubled = doubled with { ChirpMass = own.ChirpMass, TotalMass = own.TotalMass, Tc = own.Tc };
        }

        return (new(new(plan, signals, grids)), new(new(plan with { Bank = placed ?? plan.Bank }, signals, doubled)));
    }

    /// <summary>
    /// Step 1's FF without precession. A placed bank holds the signal's own chirp, so its data get another: 3% heavier in M.
    /// </summary>
    private static double OffTheGrid(SpikySearch usual, Binary still)
    {
        var (space, orientation) = (usual.Space, Orientation.FromSeed(77, 0));
        if (space.Plan.Bank is not PlacedTwoPNBank)
        {
            return new SpikySearch(new(space.Plan, space.Signals, ShiftedByHalfAStep(space.Grids))).Run(still, orientation).Best.Chirp.FF;
        }

        var phase = space.PhaseOf(new Chirp(1.0002 * still.ChirpMass, 1.03 * still.TotalMass, space.Grids.Tc.Step / 2));
        var data = space.Quadrature.Weights.ToArray().Zip(space.Quadrature.Map(phase), Complex.FromPolarCoordinates);
        return space.Plan.Bank.Build(space)().Best([.. data]).FF;
    }

    /// <summary>
    /// Twice the range and twice the density. The chirp mass cannot go beyond the flattest chirp, f₀ beyond the band, or δ beyond its
    /// circle.
    /// </summary>
    private static SearchGrids Doubled(SearchGrids grids, Band band)
    {
        static Axis Wider(Axis axis) => axis with { Min = 2 * axis.Min, Max = 2 * axis.Max, Count = 4 * axis.Count - 3 };
        static Axis Over(Axis axis, double min, double max) =>
            axis with
            {
                Min = min,
                Max = max,
                Count = (int)Math.Ceiling(2 * (axis.Count - 1) * Math.Log(max / min) / axis.Span) + 1,
            };
        var mass = grids.ChirpMass;
        return grids with
        {
            ChirpMass = AutomaticGrids.ChirpMassAxis(2 * (Math.Pow(mass.Min, mass.Exponent) - 1), -mass.Span / (mass.Count - 1) / 2),
            TotalMass =
                grids.TotalMass.Count == 1
                    ? grids.TotalMass
                    : Over(grids.TotalMass, Math.Pow(grids.TotalMass.Min, 2), Math.Pow(grids.TotalMass.Max, 2)),
            Tc = Wider(grids.Tc),
            B = Wider(grids.B),
            C = Wider(grids.C),
            Delta = Axis.Circle(2 * grids.Delta.Count),
            F0 = Over(grids.F0, band.Low, band.High),
            Sigma = Over(grids.Sigma, grids.Sigma.Min / 2, grids.Sigma.Max * 2),
            QuadraturePoints = 2 * grids.QuadraturePoints,
        };
    }

    /// <summary>The grids may hold the signal's own parameters, which would make the first rule trivial.</summary>
    private static SearchGrids ShiftedByHalfAStep(SearchGrids grids)
    {
        var (mass, tc) = (grids.ChirpMass, grids.Tc);
        double Shifted(double ratio) => Math.Pow(Math.Pow(ratio, mass.Exponent) - mass.Span / (mass.Count - 1) / 2, 1 / mass.Exponent);
        return grids with
        {
            ChirpMass = mass with { Min = Shifted(mass.Min), Max = Shifted(mass.Max) },
            Tc = tc with { Min = tc.Min + tc.Step / 2, Max = tc.Max + tc.Step / 2 },
        };
    }
}
