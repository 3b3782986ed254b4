using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Search;

public class SpikySearchTests
{
    private static readonly Binary Tilted = new(10, 1.4, 1, -0.5);

    public static MatrixTheoryData<double, double, double, double> Extremes => new([0, 1], [-1, -0.999999, 1], [-1, 1], [-1, 0, 1]);

    [Theory]
    [MemberData(nameof(Extremes))]
    public void Extreme_inputs_give_finite_rising_results(double spin, double kappa, double cosTheta, double cosThetaJ)
    {
        var result = Searches.Run(new Binary(7, 3, spin, kappa), new Orientation(cosTheta, 0, cosThetaJ, 0, 0));
        Assert.InRange(result.Best.Chirp.FF, 0.3, result.Best.Oscillation.FF + 1e-12);
        Assert.InRange(result.Best.FF, result.Best.Oscillation.FF, result.PhaseCeiling + 1e-12);
        Assert.InRange(result.Weight, 0, 1 + 1e-12);
    }

    [Fact]
    public void Rounding_lifts_no_fitting_factor_above_one()
    {
        var plain = new Binary(7, 3, 0, 1);
        var search = new SpikySearch(new SearchSpace(plain, new SearchSettings(), Searches.For(plain).Space.Grids.AtOwnChirp()));
        Seeded.Orientations.ForAll(20, orientation =>
        {
            var best = search.Run(plain, orientation).Best;
            Assert.All([best.Chirp.FF, best.Oscillation.FF, best.FF], ff => Assert.InRange(ff, 1 - 1e-12, 1));
        });
    }

    [Fact]
    public void Only_the_last_spike_gains_less_than_the_threshold() => Seeded.Orientations.ForAll(100, orientation =>
        {
            var best = Searches.Run(Tilted, orientation).Best;
            double[] ffs = [best.Oscillation.FF, .. best.Spikes.Select(spike => spike.FF)];
            var gains = ffs.Skip(1).Zip(ffs, (after, before) => after / before - 1).ToList();
            Assert.All(gains, gain => Assert.True(gain > 0));
            Assert.All(gains.SkipLast(1), gain => Assert.True(gain >= 0.01));
        });

    [Fact]
    public void Threads_that_share_a_search_get_what_one_thread_gets()
    {
        static double FF(int i) => Searches.Run(new Binary(10, 1.4, 1, i % 3 * 0.4 - 0.5), Orientation.FromSeed(5, i)).Best.FF;
        Assert.Equal(
            Enumerable.Range(0, 300).Select(FF),
            ParallelEnumerable.Range(0, 300).AsOrdered().WithDegreeOfParallelism(8).Select(FF)
        );
    }

    [Fact]
    public void Other_masses_are_refused() =>
        Assert.Throws<ArgumentException>("binary", () => Searches.For(Tilted).Run(new Binary(7, 3, 1, 0), default));

    [Fact]
    public void Transitional_precession_is_flagged()
    {
        Assert.True(
            Searches.Run(new Binary(7, 3, 1, -0.99), Searches.ConfigurationI).Warnings.HasFlag(SearchWarnings.TransitionalPrecession)
        );
        Assert.Equal(SearchWarnings.None, Searches.Run(new Binary(10, 1.4, 1, 0.4), Searches.ConfigurationII).Warnings);
    }
}
