using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Search;

public class SpikySearchTests
{
    private static readonly Binary Tilted = new(10, 1.4, 1, -0.5);
    private static readonly Binary Spinless = new(7, 3, 0, 1);
    private static readonly SpikySearch AtOwnChirp = new(
        new SearchSettings().SpaceOf(Spinless, Searches.For(Spinless).Space.Grids.AtOwnChirp())
    );

    public static MatrixTheoryData<double, double, double, double> Extremes => new([0, 1], [-1, -0.999999, 1], [-1, 1], [-1, 0, 1]);

    public static MatrixTheoryData<double, double, double> WithoutPrecession => new([0, 1], [-1, 1], [-1, 0, 0.5, 1]);

    [Theory]
    [MemberData(nameof(Extremes))]
    public void Extreme_inputs_give_rising_overlaps_that_their_templates_have(double spin, double kappa, double cosTheta, double cosThetaJ)
    {
        var binary = new Binary(7, 3, spin, kappa);
        var orientation = new Orientation(cosTheta, 0, cosThetaJ, 0, 0);
        var result = Searches.Run(binary, orientation);
        var best = result.Best;
        Assert.InRange(best.Chirp.FF, 0.3, best.Oscillation.FF + 1e-12);
        Assert.InRange(best.FF, best.Oscillation.FF, result.PhaseCeiling + 1e-12);
        Assert.InRange(result.Weight, 0, 1 + 1e-12);

        var plain = Searches.Plain(Searches.For(binary).Space, binary, orientation);
        plain.Remove(best.Chirp.Template);
        Assert.Equal(plain.Overlap(_ => 0), best.Chirp.FF, 1e-10);
        plain.Remove(best.Oscillation.Template);
        Assert.Equal(plain.Overlap(_ => 0), best.Oscillation.FF, 1e-10);
        foreach (var spike in best.Spikes)
        {
            plain.Remove(spike.Template);
            Assert.Equal(plain.Overlap(_ => 0), spike.FF, 1e-10);
        }
    }

    /// <summary>On the detector's axis, with L̂ in the plane of an arm, only h₊ is heard, and its amplitude is (1 + cos²ι)/2.</summary>
    [Theory]
    [MemberData(nameof(WithoutPrecession))]
    public void Without_precession_a_source_on_the_axis_has_the_closed_form(double spin, double cosTheta, double cosThetaJ)
    {
        var result = AtOwnChirp.Run(new Binary(7, 3, spin, 1), new Orientation(cosTheta, 0, cosThetaJ, 0, 0));
        Assert.Equal((1 + cosThetaJ * cosThetaJ) / 2, result.Weight, 1e-12);
        Assert.Equal(1, result.PhaseCeiling, 1e-12);
        Assert.Equal(1, result.Best.Chirp.FF, 1e-12);
    }

    [Fact]
    public void Rounding_lifts_no_fitting_factor_above_one() => Seeded.Orientations.ForAll(20, orientation =>
        {
            var best = AtOwnChirp.Run(Spinless, orientation).Best;
            Assert.All([best.Chirp.FF, best.Oscillation.FF, best.FF], ff => Assert.InRange(ff, 1 - 1e-12, 1));
        });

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
