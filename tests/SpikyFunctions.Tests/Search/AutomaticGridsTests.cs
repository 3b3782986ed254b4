using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Search;

public class AutomaticGridsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void They_meet_the_papers_rules_on_random_binaries(int curve)
    {
        var noise = new[] { NoiseCurve.InitialLigo, NoiseCurve.InitialLigoSrd, NoiseCurve.AdvancedLigo }[curve];
        var found = Convergence.Measure(new SearchSettings { Noise = noise }, lightest: 3, massPairs: Volume.Of(5, full: 20), perPair: 5);
        Assert.True(found.MeetsTheRules, $"{found}");
    }

    [Theory]
    [InlineData(10, 1.4)]
    [InlineData(7, 3)]
    public void They_do_at_least_as_well_as_the_papers(double m1, double m2)
    {
        var binary = new Binary(m1, m2, 1, -0.5);
        var automatic = new SpikySearch(new SearchSettings().SpaceOf(binary, Convergence.Automatic(binary, new SearchSettings())));
        var pairs = Enumerable
            .Range(0, Volume.Of(60, full: 300))
            .Select(i => Orientation.FromSeed(1, i))
            .Select(o => (Ours: automatic.Run(binary, o).Best, Paper: Searches.Run(binary, o).Best))
            .ToList();

        Assert.InRange(pairs.Average(pair => pair.Ours.Chirp.FF - pair.Paper.Chirp.FF), 0, 1);
        Assert.InRange(pairs.Average(pair => pair.Ours.FF - pair.Paper.FF), 0, 1);
    }

    [Theory]
    [InlineData(50, 50, 43.9, Phasing.Newtonian)]
    [InlineData(50, 50, 43.9715, Phasing.Newtonian)]
    [InlineData(50, 50, 10, Phasing.Newtonian)]
    [InlineData(50, 1, 20, Phasing.Newtonian)]
    [InlineData(200, 150, 5, Phasing.Newtonian)]
    [InlineData(50, 50, 40, Phasing.TwoPN)]
    [InlineData(30, 20, 20, Phasing.TwoPN)]
    [InlineData(10, 5, 40, Phasing.TwoPN)]
    public void Extreme_bands_give_sound_results(double m1, double m2, double fLow, Phasing phasing)
    {
        var search = new SpikySearch(
            m1,
            m2,
            new SearchSettings
            {
                Noise = NoiseCurve.AdvancedLigo,
                FLow = fLow,
                Phasing = phasing,
            }
        );
        Assert.InRange(search.Run(new Binary(m1, m2, 0, 1), Searches.ConfigurationI).Best.Chirp.FF, 0.97, 1 + 1e-12);
        var tilted = search.Run(new Binary(m1, m2, 1, -0.5), Searches.ConfigurationI);
        Assert.InRange(tilted.Best.FF, 0.5, tilted.PhaseCeiling + 1e-12);
    }

    [Fact]
    public void The_fast_search_finds_the_plain_ones_maxima_on_them()
    {
        var (binary, settings) = (new Binary(30, 10, 1, -0.3), new SearchSettings { Noise = NoiseCurve.AdvancedLigo });
        var grids = Convergence.Automatic(binary, settings) with { QuadraturePoints = Volume.Of(50, full: 200) };
        FastAgainstPlainTests.AssertSameMaxima(settings.SpaceOf(binary, grids), binary, Searches.ConfigurationII);
    }
}
