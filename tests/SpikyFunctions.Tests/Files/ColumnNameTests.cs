using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Files;

public sealed class ColumnNameTests
{
    private const string Ours = "m1 m2 spin kappa spin2 kappa2 phi12 cosTheta phi cosThetaJ phiJ alpha fRef";
    private const string Sky = "longitude latitude polarization fRef";

    [Theory]
    [InlineData($"m1 m2 spin1x spin1y spin1z spin2x spin2y spin2z inclination coa_phase {Sky}", null)]
    [InlineData($"m1 m2 a_1 a_2 tilt_1 tilt_2 phi_12 phi_jl theta_jn {Sky}", null)]
    [InlineData(
        $"m1 m2 spin1x spin1y spin1z spin2x spin2y spin2z inclination coa_phase {Sky}",
        $"m2 m1 spin2x spin2y spin2z spin1x spin1y spin1z inclination coa_phase {Sky}"
    )]
    public void Other_codes_names_give_our_configurations(string titles, string? swappedTitles)
    {
        var signals = LalData.Rows("signals.csv").FindAll(row => row["spin2"] > 0 && row["kappa"] < 1 && row["m1"] > row["m2"]);
        var lines = signals.Select(row => string.Join(' ', titles.Split(' ').Select(title => row[title])));
        var rows = Read($"{swappedTitles ?? titles}\n{string.Join('\n', lines)}").Rows;

        Assert.Equal(8, rows.Count);
        foreach (var (signal, r) in signals.Zip(rows))
        {
            double?[] values =
            [
                r.M1,
                r.M2,
                r.Spin,
                r.Kappa,
                r.Spin2,
                r.Kappa2,
                r.Phi12,
                r.CosTheta,
                r.Phi,
                r.CosThetaJ,
                r.PhiJ,
                r.Alpha,
                r.FRef,
            ];
            Assert.All(Ours.Split(' ').Zip(values), pair => Assert.Equal(signal[pair.First], pair.Second!.Value, 1e-7));
        }
    }

    [Theory]
    [InlineData("mass_1 mass_2 redshift\n10 30 1")]
    [InlineData("mass_1_source mass_2_source redshift\n15 5 1")]
    [InlineData("srcmass1 srcmass2 redshift detmass1_plus detmass1 detmass2\n14 4 1 2 30 10")]
    [InlineData("total_mass q\n40 3")]
    [InlineData("mchirp eta\n14.650780257917608 0.1875")]
    public void Masses_come_in_the_detectors_frame_with_the_heavier_first(string text)
    {
        var row = Assert.Single(Read(text).Rows);
        Assert.Equal(30, row.M1, 1e-6);
        Assert.Equal(10, row.M2, 1e-6);
    }

    [Fact]
    public void A_sample_keeps_each_rows_number_and_drawn_angles_and_a_bad_row_is_listed()
    {
        var text = "mass1,mass2,inclination\n9,x,1\n" + string.Join('\n', Enumerable.Range(1, 50).Select(k => $"{10 + k},2,1"));
        var (all, sample) = (Read(text), Read(text, rows: 5));
        Assert.StartsWith("t, row 2, column mass2: \"x\"", Assert.Single(all.Skipped).Skipped);
        Assert.Equal(5, sample.Rows.Count);
        Assert.All(sample.Rows, row => Assert.Equal(all.Rows[row.Index!.Value - 1], row));
        Assert.All(all.Rows, row => Assert.Equal(10.0 + row.Index, row.M1));
    }

    [Fact]
    public void A_missing_column_is_answered_with_the_line_to_add() =>
        Assert.Contains("\"m1\": \"M_bh\"", Assert.Throws<InputException>(() => Read("M_bh,m2,spin1z\n9,2,0")).Message);

    [Fact]
    public void The_docs_show_every_name() =>
        Assert.Equal(
            Quantity.All.Select(quantity => $"| `{quantity.Name}` | {string.Join(", ", quantity.Titles[1..])} |"),
            File.ReadLines(Repository.PathOf("docs/running/inputs.md"))
                .SkipWhile(line => line != "| our name | other names |")
                .Skip(2)
                .TakeWhile(line => line.Length > 0)
        );

    private static Population Read(string text, int? rows = null) =>
        PopulationFile.Read(new("t", Encoding.UTF8.GetBytes(text), 20, 1) { Rows = rows }, _ => { });
}
