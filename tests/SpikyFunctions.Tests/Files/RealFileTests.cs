using System.Text.Json.Nodes;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Files;

/// <summary>Small files in the layouts of other codes, through the command.</summary>
public sealed class RealFileTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("prior-beside-posterior.hdf", 2, "m1=12 m2=7", "")]
    [InlineData("prior-beside-posterior.hdf --group prior_samples", 2, "m1=45 m2=30", "")]
    [InlineData("static-spin.hdf", 2, "spin=0.781 kappa=0.640 spin2=0.02 fRef=30", "inclination = 1.2")]
    [InlineData("static-masses.hdf", 2, "m1=10 m2=1.4", "mass1 = 10")]
    [InlineData("lvk-new.hdf", 2, "m1=10 fRef=50", "names the waveform IMRPhenomXPHM")]
    [InlineData("lvk-o4-polar.hdf", 2, "m1=11 spin=0.8 kappa=0.454 spin2=0.1 kappa2=-0.416 phi12=0.7", "")]
    [InlineData("cogwheel.csv", 1, "spin=0.707 kappa=0.424 fRef=50", "")]
    [InlineData("lalinference-aligned.dat", 1, "spin=0.4 kappa=-1 spin2=0.2 kappa2=1", "")]
    [InlineData("chi-and-size.csv", 1, "spin=0.9 kappa=0.111 spin2=0", "^Warning: .*at fLow, 20 Hz.*bilby means 50 Hz")]
    [InlineData("distance-only.csv", 1, "m1=13.633 m2=1.909", "Planck 2015")]
    [InlineData("zero-chi.csv", 2, "spin=0 spin2=0.02", "")]
    [InlineData("gwosc-events.json", 3, "m1=13.2 m2=7.7", "1 of 3 rows cannot be used")]
    [InlineData("gwtc1-layout.hdf5", 2, "m1=12 m2=7 spin=0.4 kappa=0.5", "Overall_posterior; choose with --group")]
    [InlineData("walkers.hdf", 12, "m1=12 m2=7", "^Warning: .*burn-in")]
    [InlineData("no-header.csv --columns m1=3,m2=4,chi_eff=6", 3, "m1=35.6 m2=30.6 spin=0.01 kappa=-1", "")]
    [InlineData("eccentric.csv", 1, "m1=1.5", "^Warning: .*without eccentricity, .* 1 of 1 rows")]
    [InlineData("bank-eccentric.hdf", 1, "m1=5", "^Warning: .*without eccentricity, .* 1 of 1 rows")]
    [InlineData("bank-tidal.hdf", 1, "m1=5", "^Warning: .*without lambda2, .* 1 of 1 rows")]
    [InlineData("psd-gwpy.h5", 4097, "frequency=0.25", "H1 is read as a PSD")]
    [InlineData("psd-pycbc.npy", 4097, "frequency=0.25", "column 2 is read as a PSD")]
    public async Task Inspect_gives_the_right_first_row_and_says_what_it_assumed(string arguments, int rows, string first, string notice)
    {
        var found = await InspectAsync(arguments);

        Assert.Equal(rows, (int)found["rows"]!);
        Assert.All(first.Split(' ').Select(pair => pair.Split('=')), pair =>
            Assert.Equal((double)JsonNode.Parse(pair[1])!, (double)found["first"]![pair[0]]!, 5e-4));
        Assert.Matches($"(?m){notice}", string.Join('\n', found["notices"]!.AsArray()));
    }

    [Fact]
    public async Task A_nested_samplers_points_count_by_their_weights() =>
        Assert.Equal(-59, Math.Log((double)(await InspectAsync("nested-logwt.hdf"))["first"]!["weight"]!), 1e-9);

    [Fact]
    public async Task A_table_with_no_header_asks_for_column_numbers_and_a_spec_takes_them()
    {
        (await Call.SpikyAsync("inspect", Case("no-header.csv"))).AssertBadInput("has no header", "\"columns\"");
        var rows = await RunAsync("no-header.csv", """, "columns": { "m1": 3, "m2": "4" } """);
        Assert.Equal([35.6, 23.2, 30.7], rows.Select(row => row.Number("m1")));
    }

    [Theory]
    [InlineData("--noise-file", "psd-pycbc.hdf", "")]
    [InlineData("--noise-file", "psd-gwpy.h5", "")]
    [InlineData("--noise-file", "psd-pycbc.npy", "")]
    [InlineData("--noise-file", "pesummary-layout.h5", "")]
    [InlineData("--bank", "bank-eccentric.hdf", "Warning: .*without eccentricity, .* 1 of 1 rows, the templates")]
    [InlineData("--bank", "bank-tidal.hdf", "Warning: .*without lambda2, .* 1 of 1 rows, the templates")]
    public async Task Banksim_gives_the_same_fitting_factor_with_each_kind_of_file(string flag, string file, string notice)
    {
        var call = await BanksimAsync(flag, Case(file));

        Assert.Equal(0.987, Assert.Single(folder.Rows("out/configurations.csv")).Number("ff"), 5e-4);
        Assert.Matches(notice, call.Error);
    }

    [Fact]
    public async Task A_row_with_no_band_in_a_measured_curve_is_skipped()
    {
        Assert.Equal(0, (await BanksimAsync("--injections", Case("heavy-row.csv"))).Status);
        Assert.Equal("0", Assert.Single(folder.Rows("out/configurations.csv"))["index"]);
        Assert.Matches("^index,reason\n1,.*has no band", File.ReadAllText(folder["out/skipped.csv"]));
    }

    [Fact]
    public async Task A_template_with_no_band_is_refused_with_its_row()
    {
        var call = await BanksimAsync("--bank", Case("bank-no-band.csv"));
        Assert.Equal(2, call.Status);
        Assert.Contains("bank-no-band.csv, row 2: f_lower = 300 Hz leaves no band", call.Error);
    }

    [Fact]
    public async Task The_simple_model_beside_a_bank_is_warned_of() =>
        Assert.Matches("Warning: .*simple.*spin-taylor-t4", (await BanksimAsync("--model", "simple")).Error);

    [Fact]
    public async Task A_blank_cell_costs_its_row_and_changes_no_other()
    {
        File.WriteAllLines(folder["whole.csv"], File.ReadLines(Case("one-blank.csv")).Take(3));
        await Call.SweepAsync(folder, """{ "configurations": "whole.csv", "search": { "steps": 1 } }""", "whole");

        Assert.Equal(folder.Rows("whole/configurations.csv"), await RunAsync("one-blank.csv"));
        Assert.StartsWith("2,", File.ReadLines(folder["out/skipped.csv"]).Last());
    }

    [Fact]
    public async Task A_blank_weight_costs_its_row_and_not_the_weights() =>
        Assert.Equal(["1000", "1"], (await RunAsync("blank-weight.csv")).Select(row => row["population_weight"]));

    [Fact]
    public async Task Percentiles_lie_where_nearly_all_the_weight_is()
    {
        await RunAsync("one-heavy-weight.csv");
        var all = folder.Rows("out/summary.csv")[^1];
        Assert.All(["ff_p05", "ff_median", "ff_p95"], column => Assert.Equal(0.668, all.Number(column), 5e-4));
    }

    private static string Case(string name) => Repository.PathOf("tests/Data/cases", name);

    private static async Task<JsonNode> InspectAsync(string arguments)
    {
        var words = arguments.Split(' ');
        var call = await Call.SpikyAsync(["inspect", Case(words[0]), "--json", .. words[1..]]);
        Assert.True(call.Status == 0, call.Error);
        return JsonNode.Parse(call.Out)!;
    }

    private async Task<List<Dictionary<string, string>>> RunAsync(string file, string more = "")
    {
        File.Copy(Case(file), folder[file]);
        await Call.SweepAsync(folder, $$"""{ "configurations": { "file": "{{file}}"{{more}} }, "search": { "steps": 1 } }""");
        return folder.Rows("out/configurations.csv");
    }

    /// <summary>A template against its own binary, with one flag changed or added.</summary>
    private Task<Call> BanksimAsync(string flag, string value)
    {
        var flags = new Dictionary<string, string>
        {
            ["--bank"] = Case("bank-plain.hdf"),
            ["--injections"] = Case("one.csv"),
            ["--noise-file"] = LalData.PathOf("aligo-psd.txt"),
            ["--f-low"] = "30",
            ["--engine"] = "in-process",
            ["--out"] = folder["out"],
            [flag] = value,
        };
        return Call.SpikyAsync(["banksim", .. flags.SelectMany(pair => new[] { pair.Key, pair.Value })]);
    }
}
