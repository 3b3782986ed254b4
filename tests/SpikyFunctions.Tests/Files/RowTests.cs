using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Populations;

namespace SpikyFunctions.Tests.Files;

/// <summary>What becomes of each row of a table, and of each column that is left out.</summary>
public class RowTests
{
    private readonly List<string> notices = [];

    [Theory]
    [InlineData("m1,m2,spin,kappa,spin2\n10,1.4,1,0.4,0.05", "10,1.4,2,0,0")]
    [InlineData("m1,m2,spin,kappa,inclination\n10,1.4,1,0.4,1", "10,,1,0,1")]
    [InlineData("m1,m2,spin,kappa\n10,1.4,1,0.4", "1.4,10,0.5,0")]
    [InlineData("m1,m2,spin,kappa,weight\n10,1.4,1,0.4,3", "10,1.4,1,0,-1")]
    [InlineData("m1;m2;spin;kappa\n10;1.375;0.9;0.4", "10;1,5;1;0")]
    [InlineData("mass1,mass2,inclination\n10,1.4,45", "10,1.4,")]
    [InlineData("mass1,mass2,inclination\n10,1.4,45", "10,1.4,999")]
    [InlineData("mass1,mass2,logwt\n10,1.4,-3", "0,1.4,800")]
    public void A_further_row_changes_nothing_of_the_first(string table, string row)
    {
        var (alone, both) = (Read(table), Read($"{table}\n{row}"));
        Assert.Equal((alone.Rows[0], alone.HasTwoSpins), (both.Rows[0] with { Index = null }, both.HasTwoSpins));
        Assert.Equal(2, both.Rows.Count + both.Skipped.Length);
    }

    [Theory]
    [InlineData("spin1z,spin2z", "tilt", "loss to precession")]
    [InlineData("spin1z,spin2z", "spin1_inplane_x", "loss to precession")]
    [InlineData("spin1z,spin2z", "chi_p", "loss to precession")]
    [InlineData("a_1,tilt_1", "theta_s2", "spins may not be")]
    [InlineData("spin1z", "mixture_weight", "every row counts alike")]
    [InlineData("weights", "lnpdraw_mass1_mass2", "the other column alone")]
    [InlineData("spin1z", "f_ref_spins", "wrong frequency")]
    [InlineData("spin,kappa", "f_ref", "hold at fLow")]
    [InlineData("spin1z", "ecc_10Hz", "circular orbits")]
    [InlineData("spin1z", "e0", "circular orbits")]
    [InlineData("spin1z", "lambda_tilde", "no tides")]
    [InlineData("spin1z", "viewing_angle", "inclinations are drawn")]
    public void An_unused_column_that_may_change_the_answer_has_a_warning_of_its_own(string used, string title, string consequence)
    {
        var cells = string.Join(',', used.Split(',').Select(_ => 0.5));
        Read($"m1,m2,{used},{title},snr\n10,1.4,{cells},0.3,9\n10,1.4,{cells},0,9");

        Assert.Matches($"^Warning: t: without {title}, .*{consequence}", Assert.Single(notices, notice => notice.Contains(title)));
        Assert.Contains("t: ignoring 1 other column, which spiky inspect names.", notices);
    }

    [Fact]
    public void Columns_that_only_repeat_what_is_read_or_hold_zeros_get_no_warning()
    {
        const string Used = "mass_1 mass_2 a_1 a_2 tilt_1 tilt_2 phi_12 phi_jl theta_jn reference_frequency";
        const string Repeated = "iota chi_eff chi_p spin_1x spin_2z cos_tilt_1 chi_1_in_plane phi_1 final_spin tilt_1_infinity log_prior";
        Read($"{Used} {Repeated} lambda_1 eccentricity\n10 2 {string.Concat(Enumerable.Repeat("1 ", 19))} 0 0");

        Assert.DoesNotContain(notices, notice => notice.StartsWith("Warning", StringComparison.Ordinal));
        Assert.Contains("t: ignoring 13 other columns, which spiky inspect lists.", notices);
    }

    [Fact]
    public void Angles_that_make_no_difference_need_no_value()
    {
        const string Header = "mass_1 mass_2 a_1 a_2 tilt_1 tilt_2 phi_12 phi_jl theta_jn";
        var read = Read($"{Header}\n10 2 0 0.3 nan 0 nan nan 1\n10 2 0.5 0.3 nan 0 0 0 1\n10 2 0.5 0.3 1 0 nan nan 1");
        Assert.Equal(Read($"{Header}\n10 2 0 0.3 0 0 0 0 1").Rows[0], Assert.Single(read.Rows) with { Index = null });
    }

    [Fact]
    public void A_spin_with_more_along_the_axis_than_in_all_is_skipped() =>
        Assert.Contains("spin1z over spin", Assert.Single(Read("m1,m2,a_1,chi_1\n10,2,0.5,0.2\n10,2,0.5,0.7").Skipped).Skipped);

    [Fact]
    public void Cogwheels_components_are_those_of_LAL_turned_by_the_phase()
    {
        var (sin, cos) = Math.SinCos(0.8);
        var ours = Read("m1,m2,s1x_n,s1y_n,s1z,iota,phi_ref\n10,2,0.5,0.4,0.3,1,0.8").Rows[0];
        var lal = Read($"m1,m2,s1x,s1y,s1z,iota,coa_phase\n10,2,{0.5 * cos + 0.4 * sin},{0.4 * cos - 0.5 * sin},0.3,1,0.8").Rows[0];
        double?[] differences = [lal.CosThetaJ - ours.CosThetaJ, lal.PhiJ - ours.PhiJ, lal.Alpha - ours.Alpha];
        Assert.All(differences, difference => Assert.Equal(0, difference!.Value, 1e-12));
    }

    /// <summary>The redshifts are those of Astropy's Planck15.</summary>
    [Theory]
    [InlineData(1, 0.0002259171103656657)]
    [InlineData(440, 0.09299931936488283)]
    [InlineData(10_000, 1.3683868182730201)]
    [InlineData(100_000, 9.488994164283376)]
    public void A_distance_gives_its_redshift(double megaparsecs, double redshift)
    {
        Assert.Equal(redshift, Planck2015.RedshiftAt(megaparsecs), 1e-7 * redshift);
        Assert.Equal(10 * (1 + redshift), Read($"m1_source,m2_source,distance (Gpc)\n10,2,{megaparsecs / 1000}").Rows[0].M1, 1e-5);
    }

    [Theory]
    [InlineData("My events\n10 2 0.5\n12 3 0.5", "1", "2")]
    [InlineData("# made by hand\nA;10,0;2\nB;12,0;3", "2", "3")]
    [InlineData("A, NSBH, O3, 10, 2\nB, NSBH, O4, 12, 3", "4", "5")]
    [InlineData("first second\n10 2\n12 3", "1", "2")]
    [InlineData(",0,1\n0,10,2\n1,12,3", "0", "1")]
    public void Columns_with_no_names_are_taken_by_number(string text, string m1, string m2)
    {
        var request = Request(text) with { Columns = new Dictionary<string, string> { ["m1"] = m1, ["m2"] = m2 } };
        Assert.Equal([(10, 2), (12, 3)], PopulationFile.Read(request, notices.Add).Rows.Select(row => (row.M1, row.M2)));
    }

    [Fact]
    public void A_prior_is_read_only_when_it_is_named()
    {
        var request = Request("""{ "prior_samples": { "m1": [45], "m2": [30] } }""");
        Assert.Contains("draws from a prior", Assert.Throws<InputException>(() => PopulationFile.Read(request, notices.Add)).Message);
        Assert.Equal(45, PopulationFile.Read(request with { Group = "prior_samples" }, notices.Add).Rows[0].M1);
    }

    [Fact]
    public void A_table_too_long_to_run_whole_can_be_sampled()
    {
        var request = Request("m1,m2\n" + string.Concat(Enumerable.Range(0, 2_000_100).Select(row => $"{10 + row % 89},{row % 3}\n")));
        var rows = PopulationFile.Read(request with { Rows = 400 }, notices.Add).Rows;

        Assert.Equal(400, rows.Count);
        Assert.All(rows, row => Assert.Equal((10 + row.Index % 89, row.Index % 3), ((int?)row.M1, (int?)row.M2)));
        Assert.InRange(rows.Average(row => row.Index!.Value), 0.9e6, 1.1e6);
    }

    private static PopulationRequest Request(string text) => new("t", Encoding.UTF8.GetBytes(text), 20, 1);

    private Population Read(string text) => PopulationFile.Read(Request(text), notices.Add);
}
