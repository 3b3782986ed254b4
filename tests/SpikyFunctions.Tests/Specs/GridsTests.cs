using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Tests.Specs;

public class GridsTests
{
    [Theory]
    [InlineData("tc", """{ "count": 11 }""", -0.1, 0.1, 11)]
    [InlineData("tc", """{ "min": -0.2, "max": 0.2 }""", -0.2, 0.2, 259)]
    [InlineData("tc", """{ "min": 0, "max": 0 }""", 0, 0, 1)]
    [InlineData("chirpMass", """{ "min": 0.6, "max": 2 }""", 0.6, 2, 222)]
    [InlineData("b", """{ "min": 20, "max": 30, "count": 3 }""", 20, 30, 3)]
    [InlineData("delta", """{ "count": 4 }""", 0, 1.5 * Math.PI, 4)]
    [InlineData("sigma", """{ "max": 1.6 , "count": 120 }""", 1.6 / 120, 1.6, 120)]
    public void What_a_spec_leaves_out_of_an_axis_stays(string name, string json, double min, double max, int count)
    {
        var axis = GridAxis.All.Single(axis => axis.Name == name).Of(GridsOf($$""" "grids": { "{{name}}": {{json}} } """));
        Assert.Equal([min, max, count], [axis.Min, axis.Max, axis.Count], (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void The_quadrature_can_be_set() => Assert.Equal(2500, GridsOf(""" "quadraturePoints": 2500 """).QuadraturePoints);

    [Theory]
    [InlineData(""" "grids": "coarse" """, "search.grids", "paper")]
    [InlineData(""" "grids": { "tc": { "min": 1 } } """, "search.grids.tc", "empty range")]
    [InlineData(""" "grids": { "tc": { "count": 0 } } """, "search.grids.tc.count", "from 1")]
    [InlineData(""" "grids": { "sigma": { "max": 100 } } """, "search.grids.sigma", "at most 400")]
    [InlineData(""" "grids": { "b": { "min": -1 } } """, "search.grids.b.min", "from 0")]
    [InlineData(
        """ "grids": { "chirpMass": { "count": 100000 } }, "amplitude": true, "quadraturePoints": 9000 """,
        "search",
        "a worker has 30 s"
    )]
    public void A_bad_grid_is_refused(string search, string field, string mention) =>
        SpecReaderTests.AssertRefused($$"""{ {{SpecReaderTests.OneBinary}}, "search": { {{search}} } }""", field, mention);

    [Theory]
    [InlineData(""" "grids": { "chirpMass": { "min": 1.5, "max": 2, "count": 2 } } """, "chirpMassOnEdge")]
    [InlineData(""" "grids": { "totalMass": { "count": 2 } } """, "totalMassOnEdge")]
    [InlineData(""" "grids": { "tc": { "count": 2 } } """, "tcOnEdge")]
    public void A_maximum_on_an_edge_is_flagged(string search, string warning)
    {
        var sweep = SpecReaderTests.Read(
            $$"""{ {{SpecReaderTests.OneBinary}}, "signal": { "phasing": "2pn" }, "search": { {{search}} } }"""
        );
        Assert.Contains(warning, sweep.Plan.Run(sweep.Configurations[0]).Warnings);
    }

    [Fact]
    public void At_its_own_chirp_a_signal_without_precession_is_matched_exactly()
    {
        var sweep = SpecReaderTests.Read(
            """
            { "binaries": [{ "m1": 7, "m2": 3, "spin": 0, "kappa": 0 }],
              "signal": { "phasing": "2pn" }, "search": { "ownChirp": true } }
            """
        );
        var record = sweep.Plan.Run(sweep.Configurations[0]);
        Assert.Equal(1, record.Chirp.FF, 1e-12);
        Assert.Equal((10, 0, 0), (record.Chirp.TotalMass, record.Chirp.Tc, record.Warnings.Length));
    }

    private static SearchGrids GridsOf(string search)
    {
        var sweep = SpecReaderTests.Read($$"""{ {{SpecReaderTests.OneBinary}}, "search": { {{search}} } }""");
        return sweep.Plan.Searches.SizeOf(sweep.Plan.Searches.Binaries[0]).Grids;
    }
}
