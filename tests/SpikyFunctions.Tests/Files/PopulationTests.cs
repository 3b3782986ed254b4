using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Files;

public sealed class PopulationTests : IDisposable
{
    private readonly TestFolder folder = new();
    private readonly List<string> notices = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("m1,m2,spin,kappa\n10,1.375,0.9,-0.5\n")]
    [InlineData("My population\n\n Kappa , SPIN ,M_2,m1,note\n-0.5,.9,1.375,1e1,\"two\nlines, \"\"quoted\"\"\"\n,,,,\n")]
    [InlineData("m1;m2;spin;kappa\r\n10;1,375;0,9;−0,5\r\n")]
    [InlineData("\"m1\",\"m2\",\"spin\",\"kappa\"\n\"10\",\"1,375\",\"0,9\",\"-0,5\"\n")]
    [InlineData("# made with savetxt\n# m1 m2 spin kappa\n10.0  1.375\t0.9 -0.5\n")]
    [InlineData("name\tm1\tm2\tspin\tkappa\tphi\n5\" #1\t10\t1.375\t0.9\t-0.5\t\n")]
    public void However_it_is_written_the_row_is_the_same(string text) =>
        Assert.Equal(new ConfigurationSpec(10, 1.375, 0.9, -0.5, null, null, null, null, null), Assert.Single(Read(text)));

    [Fact]
    public void Extra_and_absent_columns_are_announced()
    {
        Read("id,m1,m2,spin,kappa,cos_theta,redshift\n7,10,1.4,1,0,0.5,0.1\n#8,9,1.4,1,0,0.5,0.1");
        Assert.Equal(
            [
                "t.csv: ignoring id, redshift.",
                "t.csv: drawing phi, cosThetaJ, phiJ, alpha from the seed.",
                "t.csv: skipping as comments the rows 3.",
            ],
            notices
        );
    }

    [Theory]
    [InlineData(
        "m1,m2,spin,kappa\n10,1.4,1,0\n10,1.4,1.2,0",
        "t.csv, row 3, column spin: \"1.2\" is not allowed; give a number from 0 to 1"
    )]
    [InlineData("m1,m2,spin,kappa\n#DIV/0!,1.4,1,0\n10,1.4,1,0", "row 2, column m1: \"#DIV/0!\"")]
    [InlineData("m1,m2,spin,kappa\n10,,1,0", "row 2, column m2")]
    [InlineData("m1,m2,spin,kappa\n10,1.4,1", "row 2, column kappa")]
    [InlineData("m1,m2,spin,kappa\n1.4,10,1,0", "row 2, column m2: 10 is above m1")]
    [InlineData("m1,m2,spin,kappa\n10,1,0,9,0,5", "row 2: 10, 1, 0, 9, 0, 5 has 6 cells")]
    [InlineData("m1,m2,chi,kappa\n10,1.4,1,0", "names no column spin")]
    [InlineData("m1,m2,spin,kappa,M1\n10,1.4,1,0,3", "second column for m1")]
    [InlineData("m1,m2,spin,kappa,note\n10,1.4,1,0,\"open\n9,1,1,0,x", "line 2: 10,1.4,1,0,\"open opens a quote")]
    [InlineData("m1,m2,spin,kappa\n", "has 0 rows")]
    [InlineData("", "is empty")]
    public void A_fault_is_named_by_row_and_column(string text, string mention) =>
        Assert.Contains(mention, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public async Task The_summary_has_a_row_for_each_binary_and_one_for_all_and_absent_angles_come_from_the_seed()
    {
        folder.Write("table.csv", "m1,m2,spin,kappa,phi\n20,5,1,0,1.5\n12,3,0.5,0.2,\n20,5,1,0,2.5\n");
        await Call.SweepAsync(folder, """{ "configurations": "table.csv", "seed": 8, "noise": { "curve": "advanced-ligo" } }""");

        var (rows, summary) = (folder.Rows("out/configurations.csv"), folder.Rows("out/summary.csv"));
        Assert.Equal([1.5, Orientation.FromSeed(8, 1).Phi, 2.5], rows.Select(row => row.Number("phi")));
        Assert.Equal([("20", "2"), ("12", "1"), ("", "3")], summary.Select(row => (row["m1"], row["orientations"])));
        Assert.Equal(rows.Average(row => row.Number("ff")), summary[^1].Number("ff_mean"), 1e-12);
    }

    [Fact]
    public async Task A_configurations_file_that_we_wrote_gives_the_same_results_again()
    {
        await Call.SweepAsync(
            folder,
            """{ "binaries": [{ "m1": [7, 9], "m2": 3, "spin": 1, "kappa": -0.99 }], "orientations": 5 }""",
            "first"
        );
        await Call.SweepAsync(folder, """{ "configurations": "first/configurations.csv" }""", "again");

        static IEnumerable<string> WithoutIndex(string path) => File.ReadLines(path).Select(line => line[line.IndexOf(',')..]);
        Assert.Equal(WithoutIndex(folder["first/configurations.csv"]), WithoutIndex(folder["again/configurations.csv"]));
    }

    private ConfigurationSpec[] Read(string text) => PopulationFile.Read("t.csv", Encoding.UTF8.GetBytes(text), notices.Add);
}
