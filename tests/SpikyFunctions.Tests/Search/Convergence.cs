using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Testing;

/// <summary>The paper's rules for a grid, checked for the automatic ones on seeded random binaries.</summary>
/// <param name="Configurations">How many were searched.</param>
/// <param name="WorstWithoutPrecession">The lowest FF of step 1 for a signal that does not precess, placed between the grid's points.</param>
/// <param name="ShareMoved">The share whose FF after step 1 moves by 1% or more when every range and density is doubled.</param>
/// <param name="FinalMeanMoved">How far the final ⟨FF⟩ moves then.</param>
/// <param name="ShareOnEdge">The share of maxima on an edge.</param>
internal sealed record Convergence(
    int Configurations,
    double WorstWithoutPrecession,
    double ShareMoved,
    double FinalMeanMoved,
    double ShareOnEdge
)
{
    private const SearchWarnings Edges = SearchWarnings.ChirpMassOnEdge | SearchWarnings.TotalMassOnEdge | SearchWarnings.TcOnEdge;

    public bool MeetsTheRules =>
        WorstWithoutPrecession >= 0.97 && ShareMoved <= 0.01 && Math.Abs(FinalMeanMoved) < 0.005 && ShareOnEdge < 0.01;

    /// <summary>Masses are uniform in their logarithm from <paramref name="lightest"/> to 50. Half the spins are 1, the rest uniform; κ is uniform.</summary>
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
                var grids = Automatic(still, settings);
                SpikySearch On(SearchGrids these) => new(new SearchSpace(still, settings, these));
                var (usual, doubled) = (On(grids), On(Doubled(grids, settings.Plan().SignalsOf(still).Band)));
                var runs = Enumerable
                    .Range(0, perPair)
                    .Select(i =>
                    {
                        var binary = new Binary(m[0], m[1], Math.Min(1, 2 * draws.Uniform(2 * i + 2)), 2 * draws.Uniform(2 * i + 3) - 1);
                        var orientation = Orientation.FromSeed(77, (long)pair * perPair + i);
                        return (Usual: usual.Run(binary, orientation), Doubled: doubled.Run(binary, orientation).Best);
                    })
                    .ToList();
                return (Still: On(ShiftedByHalfAStep(grids)).Run(still, Orientation.FromSeed(77, 0)).Best.Chirp.FF, Runs: runs);
            })
            .ToList();

        var all = pairs.SelectMany(pair => pair.Runs).ToList();
        return new Convergence(
            all.Count,
            pairs.Min(pair => pair.Still),
            all.Average(run => Math.Abs(run.Doubled.Chirp.FF / run.Usual.Best.Chirp.FF - 1) >= 0.01 ? 1.0 : 0),
            all.Average(run => run.Doubled.FF - run.Usual.Best.FF),
            all.Average(run => (run.Usual.Warnings & Edges) != 0 ? 1.0 : 0)
        );
    }

    /// <summary>Twice the range and twice the density. The chirp mass cannot go beyond the flattest chirp, f₀ beyond the band, or δ beyond its circle.</summary>
    public static SearchGrids Automatic(Binary binary, SearchSettings settings) =>
        settings.Plan().Bank.AutomaticGrids(settings.Plan().SignalsOf(binary));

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
