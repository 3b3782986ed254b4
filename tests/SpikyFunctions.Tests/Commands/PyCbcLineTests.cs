using System.Globalization;
using System.Text.Json.Nodes;
using SpikyFunctions.Tests.Signals;
using SpikyFunctions.Tests.Waveforms;

namespace SpikyFunctions.Tests.Commands;

/// <summary>The command lines of pycbc_banksim.</summary>
public sealed class PyCbcLineTests : IDisposable
{
    private const string Usual =
        "--template-approximant IMRPhenomD --signal-approximant IMRPhenomD --filter-low-frequency-cutoff 25 --curve advanced-ligo";

    private readonly TestFolder folder = new();

    public PyCbcLineTests()
    {
        folder.Write("bank.csv", "mass1,mass2\n18,18\n21,21\n");
        folder.Write("my set.csv", "mass1,mass2,distance,f_final\n20,20,0,0\n40,40,200,300\n");
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Half of these injections have the lighter body first, and all have a sky, a distance and an f_lower of their own.</summary>
    [Theory]
    [InlineData("matches.txt", "")]
    [InlineData("matches-sky.txt", " --use-sky-location")]
    public async Task The_match_file_is_PyCBCs(string expected, string more)
    {
        RealLal.Require();
        var (bank, injections) = (LalData.PathOf("bbh-bank.csv"), LalData.PathOf("injections.xml"));
        var line = "--template-approximant IMRPhenomD --template-start-frequency 25 --signal-approximant IMRPhenomXPHM"
            + " --signal-start-frequency 20 --psd-model aLIGOZeroDetHighPower --filter-low-frequency 25 --filter-sample-rate=8192"
            + " --filter-signal-length 16 --mchirp-window 0.1,0.15 --template-phase-order -1 -v --fft-backends mkl fftw" + more;
        string[] files = ["--template-file", bank, "--signal-file", injections, "--match-file", folder["m.txt"]];
        var call = await Call.InProcessAsync(folder, "out", ["banksim", .. files, .. line.Split(' ')]);

        var (ours, theirs) = (Matches(folder["m.txt"]), Matches(LalData.PathOf(expected)));
        Assert.Equal(theirs.Select(row => (bank, row[2], injections, row[4])), ours.Select(row => (row[1], row[2], row[3], row[4])));
        Assert.All(ours.Zip(theirs), pair =>
        {
            Assert.Equal(Number(pair.Second[0]), Number(pair.First[0]), 0.003);
            Assert.Equal(1, Number(pair.First[5]) / Number(pair.Second[5]), 0.01);
        });
        Assert.Contains("not needed here: --verbose, --filter-signal-length, --fft-backends, --template-start-frequency,", call.Error);
    }

    [Theory]
    [InlineData("0.11,0.04", "0")]
    [InlineData("0.04,0.11", "1")]
    [InlineData("0.04,0.04", "-1")]
    public async Task A_pair_of_windows_is_below_and_above(string window, string template)
    {
        await RunAsync($"{Usual} --mchirp-window {window}");
        Assert.Equal(template, folder.Rows("out/configurations.csv")[0]["template"]);
    }

    /// <summary>PyCBC's default puts a face-on source along one arm, where the detector has half of its response.</summary>
    [Fact]
    public async Task Absent_angles_are_0_and_a_line_keeps_its_six_columns()
    {
        var call = await RunAsync($"{Usual} --mchirp-window 0.2", "--match-file", folder["m.txt"]);
        var (row, matches) = (folder.Rows("out/configurations.csv")[1], Matches(folder["m.txt"]));

        Assert.Contains("Warning: my set.csv: without f_final, which is not used though it is set in 1 of 2 rows", call.Error);
        Assert.Contains("1 of 2 rows have no distance above 0", call.Error);
        Assert.Equal(0.5, row.Number("weight"), 0.01);
        var norm = $"{Math.Pow(row.Number("sigma") / 200, 2):F5}";
        Assert.Equal(["0.00000", folder["bank.csv"], "0", folder["my%20set.csv"], "1", norm], matches[1]);
    }

    [Theory]
    [InlineData("--total-mass-divide 40 --highmass-approximant TaylorF2", "", "IMRPhenomD:mtotal<40 TaylorF2:else")]
    [InlineData("--highmass-approximant TaylorF2 --template-spin-order 7 --signal-amplitude-order 0", "", "IMRPhenomD")]
    [InlineData("--filter-signal-length 8", "SPAtmplt", "IMRPhenomD")]
    [InlineData("--match-file m.txt", "SPAtmplt", "TaylorF2")]
    [InlineData("--total-mass-divide 40 --highmass-approximant TaylorF2 --template-phase-order 4", "", "TaylorF2twoPN:else")]
    public async Task The_templates_have_the_model_that_PyCBC_would_take(string more, string inBank, string model)
    {
        RealLal.Require();
        folder.Write("bank.csv", $"mass1,mass2,approximant\n18,18,{inBank}\n21,21,{inBank}\n");
        var call = await RunAsync($"{Usual} {more} --dry-run");
        Assert.Equal(0, call.Status);
        Assert.Matches($"taken as .*{model}( to 3.5PN)?\\. ", call.Error);
        Assert.Contains("Sets of injections: 1. Banks: bank.csv.", call.Out);
        Assert.False(Directory.Exists(folder["out"]));
    }

    [Fact]
    public async Task An_asd_file_is_squared()
    {
        var call = await RunAsync(Usual.Replace("--curve advanced-ligo", "--asd-file"), Repository.PathOf("examples/detector-asd.txt"));
        Assert.True(call.Status == 0, call.Error);
        var values = File.ReadLines(Repository.PathOf("examples/detector-asd.txt")).Last().Split([' ', '\t'])[^1];
        var table = JsonNode.Parse(File.ReadAllText(folder["out/manifest.json"]))!["spec"]!["noise"]!["table"]!.AsArray();
        Assert.Equal(1, (double)table[^1]![1]! / Math.Pow(Number(values), 2), 1e-9);
    }

    [Theory]
    [InlineData("--psd-estimation median", "would change the answer")]
    [InlineData("--psd-inverse-length 4", "would change the answer")]
    [InlineData("--psd-extra-args a:1 b:2", "a:1 b:2 would change the answer")]
    [InlineData("--signal-start-frequency 30", "30 would change the answer")]
    [InlineData("--template-start-frequency 26", "26 would change the answer")]
    [InlineData("--template-spin-order 3", "3 would change the answer")]
    [InlineData("--signal-amplitude-order 2", "2 would change the answer")]
    [InlineData("--signal-phase-order x", "a whole number")]
    [InlineData("--filter-sample-rate fast", "a number")]
    [InlineData("--filter-sample-rate 2048 --f-high 512", "what another flag says too")]
    [InlineData("--psd-file psd.txt", "what another flag says too")]
    [InlineData("--total-mass-divide 4", "--highmass-approximant is missing")]
    [InlineData("--mchirp-window 0.1,x", "a fraction")]
    [InlineData("--filter 4", "is no flag")]
    [InlineData("--filter-sample-rate 40", "is not above fLow")]
    public async Task A_flag_that_cannot_be_honoured_is_refused_by_name(string more, string mention) =>
        (await RunAsync($"{Usual} {more}")).AssertBadInput(more.Split(' ')[0], mention);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string[][] Matches(string path) =>
        [.. File.ReadLines(path).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];

    private Task<Call> RunAsync(string line, params string[] more) =>
        Call.SpikyAsync([
            "banksim", "--template-file", folder["bank.csv"], "--signal-file", folder["my set.csv"], "--out", folder["out"],
            "--engine", "in-process", .. line.Split(' '), .. more,
        ]);
}
