using System.Numerics;
using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Waveforms;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Waveforms;

/// <summary>The commands with named models, against LALSuite's values.</summary>
public sealed class MergerCommandTests : IDisposable
{
    private static readonly string[] Band = ["--noise-file", LalData.PathOf("aligo-psd.txt"), "--f-low", "25", "--f-high", "1024"];
    private static readonly string Bank = LalData.PathOf("merger-bank.csv"), Injections = LalData.PathOf("merger-injections.csv");

    private readonly TestFolder folder = new();

    private Manifest Manifest => JsonSerializer.Deserialize(File.ReadAllBytes(folder["out/manifest.json"]), ContractJson.Default.Manifest)!;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("IMRPhenomD", "ff")]
    [InlineData("IMRPhenomXAS", "ffXAS")]
    public async Task The_fitting_factors_and_sigmas_are_those_of_LAL(string templates, string column)
    {
        var lal = RealLal.Require();
        AssertAsLal(await BanksimAsync(Injections, "from-file", templates), column);
        Assert.Equal(lal.Version, Manifest.Spec.Lal);
    }

    /// <summary>Naming the bodies the other way round turns LAL's x axis by π, but not in the Phenom models.</summary>
    [Fact]
    public async Task A_row_with_the_lighter_body_first_is_the_same_signal()
    {
        RealLal.Require();
        string Swapped(string line) =>
            line.Split(',') is var c && c[..16].Select(double.Parse).ToArray() is var v && (c[16].Contains("Phenom") ? 1 : -1) is var s
                ? $"{v[1]},{v[0]},{s * v[5]},{s * v[6]},{v[7]},{s * v[2]},{s * v[3]},{v[4]},{v[8]},{v[9] + (s - 1) * Math.PI / 2},"
                    + $"{v[10]},{v[11]},{v[12]},{v[14]},{v[13]},{v[15]},{c[16]}"
                : "";
        var lines = File.ReadAllLines(Injections);
        var table = folder.Write("swapped.csv", string.Join('\n', lines[1..].Select(Swapped).Prepend(lines[0])));
        AssertAsLal(await BanksimAsync(table, "from-file", "IMRPhenomD"), "ff");
    }

    /// <summary>
    /// For the first of these IMRPhenomXPHM merges 0.16 s late, and for the second it turns its frame about a J that points backwards.
    /// The FFs are those of bench/reference/batched.py.
    /// </summary>
    [Fact]
    public async Task Aligned_spins_that_a_precessing_model_treats_oddly_are_still_found()
    {
        RealLal.Require();
        var table = folder.Write("odd.csv", """
            mass1,mass2,spin1z,spin2z,inclination,coa_phase,longitude,latitude,polarization
            24,24,0.38,0.9,0.1,1,0,0,0.5
            60,5.5,-0.839,0.412,2.8,1,0,0,0.5
            """);
        string[] files = ["--bank", LalData.PathOf("bbh-bank.csv"), "--injections", table, "--noise-file", LalData.PathOf("aligo-psd.txt")];
        var settings = "--model IMRPhenomXPHM --template-approximant IMRPhenomD --f-low 25 --f-high 1024".Split(' ');
        await Call.InProcessAsync(folder, "out", ["banksim", .. files, .. settings]);
        var found = folder.Rows("out/configurations.csv").Select(row => row.Number("ff"));
        Assert.Equal([0.9334, 0.9470], found, (a, b) => Math.Abs(a - b) < 0.003);
    }

    [Fact]
    public async Task A_sweeps_own_table_and_its_commands_give_its_records_again()
    {
        RealLal.Require();
        var first = await BanksimAsync(Injections, "from-file", "TaylorF2:mtotal<4 IMRPhenomD:else");
        var last =
            JsonSerializer.Deserialize(File.ReadLines(folder["out/results.jsonl"]).Last(), ContractJson.Default.ConfigurationRecord)!;
        var words = RerunCommand.For(Manifest.Spec, last).Split(' ')[1..]
            .Select(word => word == "manifest.json" ? folder["out/manifest.json"] : word == "merger-bank.csv" ? Bank : word);
        var search = await Call.SpikyAsync([.. words, "--json"]);
        File.Copy(folder["out/configurations.csv"], folder["again.csv"]);
        var again = await BanksimAsync(folder["again.csv"], "from-file", "TaylorF2:mtotal<4", "IMRPhenomD:else", "--force");

        Assert.True(search.Status == 0, search.Error);
        Assert.Equal(
            (925, last.FF),
            (Math.Round(last.Binary.Lambda2!.Value), JsonSerializer.Deserialize(search.Out, ContractJson.Default.ConfigurationRecord)!.FF)
        );
        Assert.Equal(first.Select(row => row["ff"]), again.Select(row => row["ff"]));
    }

    [Theory]
    [InlineData("IMRPhenomD")]
    [InlineData("TaylorF2")]
    [InlineData("IMRPhenomXAS")]
    public async Task A_banks_own_templates_give_1(string model)
    {
        RealLal.Require();
        var rows = await BanksimAsync(Bank, model, model);
        Assert.InRange(rows.Count, model == "TaylorF2" ? 400 : 600, 600);
        Assert.All(rows, row => Assert.InRange(row.Number("ff"), 0.9999, 1));
    }

    [Fact]
    public async Task Sigma_is_given_for_our_own_inspirals_too()
    {
        RealLal.Require();
        var table = folder.Write("one.csv", "mass1,mass2,spin1z,inclination,longitude,latitude,polarization\n1.5,1.3,0.02,0.5,1,1,1");
        var ours = await BanksimAsync(table, "spin-taylor-t4", "TaylorF2");
        Assert.Equal(1, ours[0].Number("sigma") / (await BanksimAsync(table, "TaylorF2", "TaylorF2", "--force"))[0].Number("sigma"), 0.03);
    }

    [Fact]
    public async Task A_waveform_is_LALs_strain_at_1_Mpc()
    {
        var lal = RealLal.Require().Find("IMRPhenomXHM")!;
        const string Flags = "waveform --model imrphenomxhm --m1 40 --m2 10 --spin 0.5 --kappa 1 --orientation 1,0,-1,0,0 --delta-f 8";
        var call = await Call.SpikyAsync([.. Flags.Split(' '), .. Band, "--out", folder["h.csv"]]);
        Assert.True(call.Status == 0, call.Error);
        var rows = folder.Rows("h.csv");
        var expected = new Complex[rows.Count];
        lal.Strain(Emission.FaceOn(new(40, 10, 0.5, 0), 25, 1024), new([.. rows.Select(row => row.Number("f"))]), expected);

        // Face on and overhead, the angles only turn the phase.
        var ratios = rows.Zip(expected, (row, h) => new Complex(row.Number("re"), row.Number("im")) / h).Take(60).ToList();
        Assert.Equal(1, ratios[0].Magnitude, 1e-3);
        Assert.All(ratios, ratio => Assert.Equal(0, (ratio - ratios[0]).Magnitude, 1e-3));
    }

    [Fact]
    public async Task One_search_is_told_and_drawn()
    {
        RealLal.Require();
        const string Flags = "search --model IMRPhenomXPHM --template-approximant IMRPhenomD --m1 30 --m2 6 --spin 0.8 --kappa 0.2 --plot";
        var call = await Call.SpikyAsync([.. Flags.Split(' '), folder["search.svg"], "--psd-model", "aligozerodethighpower"]);

        Assert.True(call.Status == 0, call.Error);
        Assert.All(["Spike 1", "At 1 Mpc", "The chirp has m1"], text => Assert.Contains(text, call.Out));
        Assert.DoesNotContain("Warning", call.Out + call.Error);
        Assert.DoesNotContain("NaN", File.ReadAllText(folder["search.svg"]));
    }

    /// <summary>A loud injection's own template finds its ratio, and noise alone gives a few.</summary>
    [Fact]
    public async Task Noise_trials_take_templates_with_a_merger()
    {
        await Call.SweepAsync(folder, """
            { "binaries": { "m1": 40, "m2": 25, "spin": 0.3, "kappa": 1 }, "orientations": 1, "signal": { "model": "IMRPhenomD" },
              "noise": { "curve": "advanced-ligo" }, "search": { "templateModel": "IMRPhenomD", "steps": 2 },
              "detection": { "trials": 20, "injections": 10, "snr": [50], "falseAlarmProbability": 0.5 } }
            """);
        var runs = File.ReadLines(folder["out/trials.jsonl"])
            .Select(line => JsonSerializer.Deserialize(line, ContractJson.Default.TrialRecord)!.Runs[0])
            .ToLookup(run => run.Snr, run => run.Chirp);

        Assert.InRange(runs[0].Average(), 2, 4.5);
        Assert.Equal(50, runs[50].Average(), 1.0);
    }

    [Fact]
    public void LALs_named_curves_are_its_own()
    {
        var noise = RealLal.Require().Noise;
        var table = File.ReadLines(LalData.PathOf("aligo-psd.txt")).Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(' ').Select(double.Parse).ToArray());
        Assert.All(table, row => Assert.Equal(1, noise.Of("aLIGOZeroDetHighPower").Psd(row[0]) / row[1], 1e-3));
        Assert.Equal(1, noise.Of("iLIGOSRD").Psd(150) / NoiseCurve.InitialLigoSrd.Psd(150), 1e-3);
        Assert.InRange(Math.Sqrt(noise.Of("aLIGOAPlusDesignSensitivityT1800042").Psd(100)), 1.5e-24, 2.5e-24);
    }

    private static void AssertAsLal(List<Dictionary<string, string>> rows, string column)
    {
        var expected = LalData.Rows("merger-ff.csv");
        Assert.Equal(expected.Select(row => row[column]), rows.Select(row => row.Number("ff")), (a, b) => Math.Abs(a - b) <= 0.002);
        Assert.Equal(expected.Select(row => row["sigma"]), rows.Select(row => row.Number("sigma")), (a, b) => Math.Abs(b / a - 1) <= 0.005);
    }

    private async Task<List<Dictionary<string, string>>> BanksimAsync(string injections, string model, params string[] templates)
    {
        string[] files = ["--bank", Bank, "--injections", injections, "--out", folder["out"], "--engine", "in-process"];
        var call =
            await Call.SpikyAsync(["banksim", .. files, .. Band, "--signal-approximant", model, "--template-approximant", .. templates]);
        Assert.True(call.Status == 0, call.Error);
        return folder.Rows("out/configurations.csv");
    }
}
