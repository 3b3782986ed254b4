using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Search.Rivals;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search;

/// <summary>What a search will take, known before anything is built. Good to a factor of about two on a current server core.</summary>
/// <param name="Seconds">The time of one configuration.</param>
/// <param name="BuildSeconds">The time to build the mass pair's tables.</param>
/// <param name="Bytes">The tables, and one thread's working memory.</param>
internal readonly record struct SearchCost(double Seconds, double BuildSeconds, double Bytes)
{
    public static SearchCost Of(Binary masses, SearchGrids grids, SearchSettings settings)
    {
        var cost = OfThreeSteps(grids, settings);
        double nodes = grids.QuadraturePoints;
        if (settings.Refine)
        {
            cost += new SearchCost(4e-6 * nodes, 1e-6 * nodes, 1000 * nodes);
        }

        if (settings.CompareWithBcv)
        {
            var grid = new BcvGrid(masses, settings, grids);
            double omegas = 2.0 * grid.Reach + 1,
                times = grid.Times.Count,
                cells = (2.0 * grid.Psi3Steps + 1) * grid.Betas;
            var scan = (grid.Psi0.Count + 8.0) * (omegas * (0.4 * nodes + 0.2 * times * Math.Log2(2 * times)) + 0.4 * cells * times);
            cost += new SearchCost(1e-9 * scan + 6e-6 * nodes, 1e-7 * grid.Betas * nodes, 160 * omegas * times + 200 * nodes);
        }

        return cost;
    }

    public static SearchCost operator +(SearchCost a, SearchCost b) =>
        new(a.Seconds + b.Seconds, a.BuildSeconds + b.BuildSeconds, a.Bytes + b.Bytes);

    private static SearchCost OfThreeSteps(SearchGrids grids, SearchSettings settings)
    {
        double nodes = grids.QuadraturePoints,
            times = grids.Tc.Count,
            centres = grids.F0.Count,
            sigmas = grids.Sigma.Count,
            b = grids.B.Count;
        var masses = (double)grids.ChirpMass.Count * (settings.Phasing == Phasing.TwoPN ? grids.TotalMass.Count : 1);
        var harmonics = 2 * grids.C.Max + 11;
        var panels = grids.Sigma.Max > 101 * grids.Sigma.Min && sigmas > 8 ? 2 : 1;
        var amplitudes = settings.Amplitude ? grids.AmplitudeB.Count : 0;
        var spikes = 8 + 2 * Math.Log2(0.01 / settings.SpikeThreshold + 1);
        var rows = 16 * (nodes + centres) * panels;

        // Nanoseconds, fitted to the benchmarks in docs/performance.md.
        var chirps = masses * (0.5 * nodes + 0.2 * times * Math.Log2(2 * times)) * (1 + 1.5 * amplitudes);
        var oscillations = harmonics * b * (2 + 0.02 * grids.C.Count * grids.Delta.Count) + 10 * nodes * (grids.B.Min == 0 ? 1 : harmonics);
        var spike = rows + 0.7 * centres * sigmas * panels + 10 * nodes;
        return new SearchCost(
            1e-9 * (chirps + oscillations + spikes * spike),
            1e-9 * (120 * rows + 2000 * nodes + 250 * masses + 100 * amplitudes * nodes),
            64 * rows + 600 * nodes + 300 * centres * panels + 600 * times + 50 * masses + 8 * amplitudes * nodes + 40 * harmonics * b
        );
    }
}
