using System.Text;
using System.Text.RegularExpressions;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Inspecting;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Physics.Signals;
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
    [InlineData("# m1 m2 spin kappa\n# m1 and m2 are in solar masses\n10 1.375 0.9 -0.5\n")]
    [InlineData("# columns: m1 m2 spin kappa\n#\n10 1.375 0.9 -0.5\n")]
    [InlineData("# event \t m1 \t m2 \t spin \t kappa\nGW1,10,1.375,0.9,-0.5\n")]
    [InlineData("age (Gyr) m1 [Msun] m2 (solar masses) spin kappa\n13 10 1.375 0.9 -0.5\n")]
    [InlineData("[Fe/H] m1 m2 [O/H] spin kappa\n0.1 10 1.375 0.2 0.9 -0.5\n")]
    [InlineData("m1\t\tm2\tspin\tkappa\n10\t1.375\t0.9\t-0.5\n")]
    [InlineData("```csv\nm1,m2,spin,kappa\nMsun,Msun,-,-\n１０,1.375,0.9,(0.5)\n```\n")]
    [InlineData("name,m1,m2,spin,kappa\na,10,1.375,0.9,0.5-\nTotal,10,1.375,0.9,-0.5\n")]
    [InlineData("m1,m2,spin,kappa,inclination,alpha\n10,1.375,0.9,-0.5,1.2,0\n")]
    public void However_it_is_written_the_row_is_the_same(string text) =>
        Assert.Equal(new ConfigurationSpec(10, 1.375, 0.9, -0.5, null, null, null, null, null), Assert.Single(Read(text)));

    [Fact]
    public void Extra_columns_and_skipped_rows_are_all_announced()
    {
        var extra = Enumerable.Range(1, 40).Select(k => $"x{k}").ToList();
        var text = $"{string.Join(',', extra)},m1,m2,spin,kappa\n{new string(',', 40)}10,1.4,1,0\n#8,9,1.4,1,0";
        var table = Encoding.UTF8.GetBytes(text);
        Read(text);
        Assert.Equal(["t.csv: skipping as comments the rows 3.", "t.csv: ignoring 40 other columns, which spiky inspect lists."], notices);
        Assert.Contains($"t.csv: ignoring {string.Join(", ", extra)}.", FileInspection.Of(new("t.csv", table, 20, 1)).Notices);
    }

    [Theory]
    [InlineData("redshift", "multiply them by 1 + z")]
    [InlineData("z", "multiply them by 1 + z")]
    [InlineData("pdraw", "every row counts alike")]
    [InlineData("spin2z", "the lighter body has no spin")]
    [InlineData("a_2", "the lighter body has no spin")]
    [InlineData("theta_jn", "the orientations are not those")]
    public void A_column_that_would_change_the_answer_is_warned_of(string title, string consequence)
    {
        Read($"m1,m2,spin,kappa,{title}\n10,1.4,1,0,0.5");
        Assert.Matches($"^Warning: t.csv: without {title},.*{Regex.Escape(consequence)}", Assert.Single(notices));
    }

    [Theory]
    [InlineData("phi (deg)\n10 1.4 1 0 90")]
    [InlineData("phi_deg\n10 1.4 1 0 450")]
    [InlineData("Phi[°]\n10 1.4 1 0 90")]
    [InlineData("phi\nMsun Msun - - degrees\n10 1.4 1 0 90")]
    [InlineData("phi [rad]\n10 1.4 1 0 1.5707963267949")]
    [InlineData("phi_deg phi\n10 1.4 1 0 90 1.5707963267949")]
    public void An_angle_is_read_in_the_unit_of_its_title(string rest) =>
        Assert.Equal(Math.PI / 2, Assert.Single(Read($"m1 m2 spin kappa {rest}")).Phi!.Value, 1e-12);

    [Fact]
    public void The_alpha_of_another_code_is_warned_of()
    {
        Read("m1,m2,spin,kappa,simulation_id,alpha\n10,1.4,1,0,7,0");
        Assert.StartsWith("Warning: t.csv: the column alpha is not taken as our angle", notices[0]);
    }

    [Theory]
    [InlineData("m1,m2,spin,kappa\n10,1.4,1.2,0", "t.csv, row 2, column spin: \"1.2\" is not allowed; give a number from 0 to 1")]
    [InlineData("m1,m2,spin,kappa\n#DIV/0!,1.4,1,0\n10,1.4,2,0", "row 2, column m1: \"#DIV/0!\"")]
    [InlineData("m1,m2,spin,kappa\n10,,1,0", "row 2, column m2")]
    [InlineData("m1,m2,spin,kappa\n10,1.4,1", "row 2: 10, 1.4, 1 has 3 cells, but the header on line 1 names 4")]
    [InlineData("id m1 m2 spin kappa note\n1 10 1.4 1 0 7\n10 1.4 1 0 0.5", "row 3: 10, 1.4, 1, 0, 0.5 has 5 cells")]
    [InlineData("birth time m1 m2 spin kappa note\n13 10 1.4 1 0 0.5", "row 2: 13, 10, 1.4, 1, 0, 0.5 has 6 cells")]
    [InlineData("m1 (kg),m2,spin,kappa\n10,1.4,1,0", "m1 (kg) has a unit that is not known for this column; give m1 in solar masses")]
    [InlineData("m1,m2,spin,kappa (deg)\n10,1.4,1,0", "kappa (deg) has a unit")]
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

    [Theory]
    [InlineData(""" "binaries": [{ "m1": [7, 9], "m2": 3, "spin": 1, "kappa": -0.99 }], "orientations": 5 """, 3)]
    [InlineData(
        """
        "signal": { "model": "spin-taylor-t4" },
        "configurations": [{ "m1": 12, "m2": 7, "spin": 0.6, "kappa": 0.5, "spin2": 0.4, "kappa2": -0.3, "phi12": 2,
                             "fRef": 55, "weight": 3 }]
        """,
        1
    )]
    public async Task A_configurations_file_that_we_wrote_gives_the_same_results_again(string spec, int steps)
    {
        var search = $$""" "search": { "steps": {{steps}} } """;
        await Call.SweepAsync(folder, $"{{ {spec}, {search} }}", "first");
        var again = await Call.SweepAsync(folder, $$"""{ "configurations": "first/configurations.csv", {{search}} }""", "again");

        Assert.DoesNotContain("Warning: configurations.csv", again.Error);
        static IEnumerable<string> WithoutIndex(string path) => File.ReadLines(path).Select(line => line[line.IndexOf(',')..]);
        Assert.Equal(WithoutIndex(folder["first/configurations.csv"]), WithoutIndex(folder["again/configurations.csv"]));
    }

    private IReadOnlyList<ConfigurationSpec> Read(string text) =>
        PopulationFile.Read(new("t.csv", Encoding.UTF8.GetBytes(text), 20, 1), notices.Add).Rows;
}
