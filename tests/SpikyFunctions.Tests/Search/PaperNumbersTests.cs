using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Tests.Search;

/// <summary>The numbers that the paper states for single configurations, to the two digits that it gives.</summary>
public class PaperNumbersTests
{
    private static readonly Binary Tilted = new(10, 1.4, 1, 0.4);

    [Fact]
    public void Configuration_II_at_its_own_chirp_gives_021_and_067_with_an_oscillation()
    {
        var space = Searches.For(Tilted).Space;
        var residual = Searches.Plain(space, Tilted, Searches.ConfigurationII);
        var own = new SpikySearch(new(space.Plan, space.Signals, space.Grids.AtOwnChirp())).Run(Tilted, Searches.ConfigurationII).Best;
        Assert.Equal(0.21, residual.Overlap(_ => 0), 0.005);
        Assert.Equal(0.67, residual.Overlap(own.Oscillation.Template.Phase), 0.005);
    }

    [Fact]
    public void Configuration_II_gives_055_then_067_then_079_with_seven_spikes()
    {
        var best = Searches.Run(Tilted, Searches.ConfigurationII).Best;
        Assert.Equal(0.55, best.Chirp.FF, 0.005);
        Assert.Equal(0.67, best.Oscillation.FF, 0.005);
        Assert.Equal(0.79, best.FF, 0.005);
        Assert.Equal(7, best.Spikes.Count);
    }

    [Fact]
    public void The_best_case_goes_from_078_to_almost_097()
    {
        // The greedy search amplifies small differences: a final FF is good to about 0.02, and a spike count to about 2.
        var best = Searches.Run(Tilted, new Orientation(-0.632, 2.57, 0.593, 5.65, 5.67)).Best;
        Assert.Equal(0.78, best.Chirp.FF, 0.005);
        Assert.Equal(0.97, best.FF, 0.02);
        Assert.InRange(best.Spikes.Count, 3, 7);
    }

    [Fact]
    public void Configuration_I_gives_the_NumPy_references_steps()
    {
        var best = Searches.Run(Tilted, Searches.ConfigurationI).Best;
        Assert.Equal([0.562, 0.627, 0.841], new[] { best.Chirp.FF, best.Oscillation.FF, best.FF }.Select(ff => Math.Round(ff, 3)));
        Assert.Equal(6, best.Spikes.Count);
    }

    [Fact]
    public void The_convergence_case_gives_046()
    {
        var orientation = new Orientation(double.CosPi(0.107), 0.292 * Math.PI, double.CosPi(0.412), 1.85 * Math.PI, 0.499 * Math.PI);
        Assert.Equal(0.46, Searches.Run(new Binary(10, 1.4, 1, -0.2), orientation).Best.Chirp.FF, 0.005);
    }

    [Theory]
    [InlineData(10, 1.4)]
    [InlineData(7, 3)]
    public void A_signal_without_precession_gives_at_least_097(double m1, double m2) =>
        Assert.InRange(Searches.Run(new Binary(m1, m2, 0, 0), Searches.ConfigurationI).Best.Chirp.FF, 0.97, 1);

    [Fact]
    public void A_spike_falls_to_half_at_its_half_width()
    {
        var spike = new Spike(100, 0.2, 1);
        Assert.Equal(-Math.PI, spike.Phase(100));
        Assert.Equal(-Math.PI / 2, spike.Phase(100 + spike.HalfWidth), 1e-12);
        Assert.Equal(Math.PI / 2, spike.Phase(100 - spike.HalfWidth), 1e-12);
    }
}
