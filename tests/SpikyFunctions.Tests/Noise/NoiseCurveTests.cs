using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Tests.Search;

namespace SpikyFunctions.Tests.Noise;

public class NoiseCurveTests
{
    private static readonly Binary Tilted = new(10, 1.4, 1, 0.4);

    [Fact]
    public void The_analytic_curves_have_their_values_at_100_Hz() =>
        Assert.Equal(
            ["1.4961E-045", "1.7324E-045", "1.5760E-047"],
            new[] { NoiseCurve.InitialLigo, NoiseCurve.InitialLigoSrd, NoiseCurve.AdvancedLigo }.Select(curve => $"{curve.Psd(100):E4}")
        );

    [Fact]
    public void A_table_is_a_power_law_between_rows_and_nothing_beyond_them()
    {
        var curve = NoiseCurve.FromTable([10, 1000], [1e-42, 1e-46]);
        Assert.Equal(1, curve.Psd(100) / 1e-44, 1e-12);
        Assert.Equal(1, curve.WeightOf(20, 0, 500) / (1e40 * 1.5 * (Math.Pow(500, 2.0 / 3) - Math.Pow(20, 2.0 / 3))), 1e-12);
        Assert.Equal((double.PositiveInfinity, double.PositiveInfinity), (curve.Psd(9.9), curve.Psd(1001)));
    }

    [Fact]
    public void A_fine_table_of_a_curve_gives_that_curves_results()
    {
        var search = new SpikySearch(
            new SearchSettings { Noise = Sampled([]), FLow = 40 }.SpaceOf(Tilted, PaperGrids.For(10, 1.4)!)
        );
        Assert.Equal(Searches.Run(Tilted, Searches.ConfigurationII).Best.FF, search.Run(Tilted, Searches.ConfigurationII).Best.FF, 1e-5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void It_makes_no_difference_whether_nodes_fall_on_narrow_lines(bool graded)
    {
        var grids = graded ? Convergence.Automatic(Tilted, new SearchSettings()) : PaperGrids.For(10, 1.4)!;
        SearchSpace With(IEnumerable<double> lines) => new SearchSettings { Noise = Sampled([.. lines]), FLow = 40 }.SpaceOf(Tilted, grids);
        var nodes = With([]).Quadrature.Frequencies.ToArray().Where((f, j) => f is > 90 and < 200 && j % 3 == 0).ToList();
        double FF(IEnumerable<double> lines) => new SpikySearch(With(lines)).Run(Tilted, Searches.ConfigurationII).Best.Oscillation.FF;

        Assert.Equal(FF(nodes.Select(f => f + 0.05)), FF(nodes), 1e-5);
    }

    [Fact]
    public void A_band_ends_with_a_short_curve_and_skips_its_holes_so_no_FF_exceeds_one()
    {
        var curve = NoiseCurve.FromTable(
            [10, 25, 30, 59, 60, 61, 200, 300],
            [double.PositiveInfinity, 1e-44, 1e-45, 1e-46, 0, 1e-46, 1e-46, 0]
        );
        var search = new SpikySearch(10, 1.4, new SearchSettings { Noise = curve });

        Assert.Equal((25, 200), (search.Space.Quadrature.FLow, search.Space.Quadrature.FHigh));
        Assert.InRange(search.Run(new Binary(10, 1.4, 0, 1), Searches.ConfigurationI).Best.FF, 0.99, 1 + 1e-12);
        Assert.Throws<ArgumentException>(() => new SpikySearch(10, 1.4, new SearchSettings { Noise = curve, FLow = 9 }));
    }

    /// <summary>Initial LIGO as a table, with lines two millihertz wide and a million times as loud.</summary>
    private static NoiseCurve Sampled(double[] lines)
    {
        var rows = Enumerable
            .Range(0, 3000)
            .Select(i => 30 * Math.Pow(20, i / 2999.0))
            .Where(f => lines.All(line => Math.Abs(f - line) > 2e-3))
            .Select(f => (F: f, Gain: 1.0))
            .Concat(lines.SelectMany(f => new (double F, double Gain)[] { (f - 1e-3, 1), (f, 1e6), (f + 1e-3, 1) }))
            .OrderBy(row => row.F)
            .ToList();
        return NoiseCurve.FromTable([.. rows.Select(row => row.F)], [.. rows.Select(row => row.Gain * NoiseCurve.InitialLigo.Psd(row.F))]);
    }
}
