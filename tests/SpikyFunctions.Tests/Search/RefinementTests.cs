using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Refinement;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Search;

public class RefinementTests
{
    private static readonly Binary Tilted = new(10, 1.4, 1, -0.5);
    private static readonly SearchSettings Refined = new() { Refine = true };

    [Fact]
    public void It_gains_003_at_the_worst_tilt_never_loses_and_stays_under_the_ceiling()
    {
        var count = Volume.Of(40, full: 200);
        var results = Enumerable.Range(0, count).Select(i => Searches.Run(Tilted, Orientation.FromSeed(1, i), Refined)).ToList();

        Assert.InRange(results.Average(result => result.Best.FF - result.Unrefined!.FF), 0.03, 1);
        Assert.All(results, result => Assert.InRange(result.Best.FF, result.Unrefined!.FF, result.PhaseCeiling));
        Assert.All(results.SelectMany(result => result.Best.Spikes), spike => Assert.InRange(spike.Template.Sigma, 0.8 / 60, 0.8));
        Assert.Equal(Searches.Run(Tilted, Orientation.FromSeed(1, 0)).Best.FF, results[0].Unrefined!.FF);
    }

    [Theory]
    [InlineData(Phasing.Newtonian, false)]
    [InlineData(Phasing.TwoPN, true)]
    public void Each_step_claims_the_overlap_of_its_template(Phasing phasing, bool amplitude)
    {
        var settings = Refined with { Phasing = phasing, Amplitude = amplitude };
        var result = Searches.Run(Tilted, Searches.ConfigurationII, settings);
        var (chirp, oscillation, spikes) = result.Best;
        var grids = Searches.For(Tilted).Space.Grids with { QuadraturePoints = 16_000 };
        var fine = (settings with { Amplitude = false }).SpaceOf(Tilted, grids);
        var plain = Searches.Plain(fine, Tilted, Searches.ConfigurationII);
        void AssertClaim(double ff) => Assert.Equal(plain.Overlap(_ => 0), ff, 3e-4);

        Assert.True(result.Best.FF > result.Unrefined!.FF);
        plain.Remove(chirp.Template);
        AssertClaim(chirp.FF);
        plain.Remove(oscillation.Template);
        AssertClaim(oscillation.FF);
        foreach (var spike in spikes)
        {
            plain.Remove(spike.Template);
            AssertClaim(spike.FF);
        }
    }

    [Fact]
    public void The_analytic_gradient_is_that_of_finite_differences()
    {
        var search = Searches.For(Tilted, Refined with { Phasing = Phasing.TwoPN, Amplitude = true });
        var surface = new OverlapSurface(new NodeTable(search.Space.Quadrature), search.Space.Carrier);
        surface.Load(Searches.Signal(search.Space, Tilted, Searches.ConfigurationI).Values);
        var best = TemplateParameters.Of(search.Run(Tilted, Searches.ConfigurationII).Best, LightSpin.Any);
        surface.Overlap(best);
        var (gradient, _) = surface.Slopes(best, softening: 0);

        double Moved(int k, double by) => surface.Overlap(best.With([.. best.Values.Select((value, i) => i == k ? value + by : value)]));
        Assert.All(gradient, (slope, k) => Assert.Equal((Moved(k, 1e-7) - Moved(k, -1e-7)) / 2e-7, slope, 1e-6 + 1e-4 * Math.Abs(slope)));
    }

    [Theory]
    [InlineData(7, 3, Phasing.Newtonian, false)]
    [InlineData(10, 1.4, Phasing.Newtonian, false)]
    [InlineData(10, 1.4, Phasing.TwoPN, false)]
    [InlineData(10, 1.4, Phasing.Newtonian, true)]
    public void Without_precession_it_finds_the_signal(double m1, double m2, Phasing phasing, bool amplitude) =>
        Assert.InRange(
            Searches
                .Run(new Binary(m1, m2, 0, 1), Searches.ConfigurationI, Refined with { Phasing = phasing, Amplitude = amplitude })
                .Best.FF,
            1 - 1e-6,
            1
        );
}
