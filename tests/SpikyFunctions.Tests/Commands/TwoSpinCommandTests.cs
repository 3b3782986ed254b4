using System.Numerics;
using System.Text.Json.Nodes;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Commands;

public sealed class TwoSpinCommandTests : IDisposable
{
    private const string Model = """ "signal": { "model": "spin-taylor-t4" } """;
    private const string Tilted =
        """ "binaries": { "m1": 12, "m2": 4, "spin": 0.9, "kappa": 0.2, "spin2": 0.5, "kappa2": -0.4, "phi12": 1 } """;

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_waveform_is_that_of_LAL_in_its_sign_convention()
    {
        var row = LalData.Rows("signals.csv")[0];
        var step = (row["fHigh"] - row["fLow"]) / 399;
        var flags = string.Join(
            ' ',
            ((string[])["m1", "m2", "spin", "kappa", "spin2", "kappa2", "phi12"]).Select(name => $"--{name} {row[name]}")
        );
        var angles = $"{row["cosTheta"]},{row["phi"]},{row["cosThetaJ"]},{row["phiJ"]},{row["alpha"]}";
        var call = await Call.SpikyAsync([
            .. $"waveform --model spin-taylor-t4 {flags} --orientation {angles} --delta-f 0.01 --out".Split(' '),
            folder["h.csv"],
        ]);
        Assert.True(call.Status == 0, call.Error);

        // LAL's values are on a grid of their own, with the chirp divided out and our sign of the phase.
        var (ours, chirp) = (folder.Rows("h.csv"), TaylorF2.PhaseOf(new(row["m1"], row["m2"], row["spin1z"], row["spin2z"])));
        var pairs = Enumerable
            .Range(0, 399)
            .Select(k =>
            {
                var near = ours[(int)Math.Round(k * step / 0.01)];
                var f = near.Number("f");
                var envelope =
                    new Complex(near.Number("re"), -near.Number("im")) * Complex.FromPolarCoordinates(Math.Pow(f, 7.0 / 6), -chirp.At(f));
                return (F: f, Ours: envelope, Theirs: new Complex(row[$"re{k}"], row[$"im{k}"]));
            })
            .ToList();
        double Match(double t) =>
            pairs
                .Select(p => p.Ours * Complex.Conjugate(p.Theirs) * Complex.FromPolarCoordinates(1, Math.Tau * p.F * t))
                .Aggregate(Complex.Add)
                .Magnitude;
        var norm = Math.Sqrt(pairs.Sum(p => Math.Pow(p.Ours.Magnitude, 2)) * pairs.Sum(p => Math.Pow(p.Theirs.Magnitude, 2)));

        Assert.Equal(["f", "re", "im"], ours[0].Keys);
        Assert.InRange(Enumerable.Range(-1000, 2001).Max(k => Match(k * 1e-4)) / norm, 0.998, 1);
    }

    [Fact]
    public async Task The_simple_waveform_is_the_Newtonian_chirp()
    {
        await Call.SpikyAsync([
            .. "waveform --m1 10 --m2 1.4 --spin 0 --kappa 1 --orientation 1,0,1,0,0 --delta-f 20 --out".Split(' '),
            folder["h.csv"],
        ]);
        var rows = folder.Rows("h.csv");
        Complex Ratio(Dictionary<string, string> row) =>
            new Complex(row.Number("re"), row.Number("im"))
            / Complex.FromPolarCoordinates(
                Math.Pow(row.Number("f"), -7.0 / 6),
                -3.0 / 128 * Math.Pow(Math.PI * new Binary(10, 1.4, 0, 1).ChirpMass * 4.925490947641267e-6 * row.Number("f"), -5.0 / 3)
            );

        Assert.Equal(Enumerable.Range(2, 18).Select(k => 20.0 * k), rows.Select(row => row.Number("f")));
        Assert.Equal(2, Ratio(rows[0]).Magnitude, 1e-9);
        Assert.All(rows, row => Assert.Equal(0, (Ratio(row) - Ratio(rows[0])).Magnitude, 1e-9));
    }

    [Fact]
    public async Task Every_step_and_follow_up_gains_on_the_aligned_chirp_and_the_reports_command_repeats_a_row()
    {
        await Call.SweepAsync(folder, $$"""{ {{Tilted}}, {{Model}}, "orientations": 3, "search": { "refine": true, "compare": "bcv" } }""");
        await Call.SweepAsync(folder, $$"""{ {{Tilted}}, {{Model}}, "orientations": 3, "search": { "steps": 1 } }""", "first");
        var (whole, first) = (folder.Rows("out/configurations.csv"), folder.Rows("first/configurations.csv"));

        Assert.All(
            whole.Zip(first),
            pair =>
            {
                var chirp = pair.Second.Number("ff");
                Assert.Equal((pair.Second["ff_chirp"], "0"), (pair.Second["ff"], pair.Second["spikes"]));
                Assert.InRange(pair.First.Number("ff_grid"), chirp, pair.First.Number("ff"));
                Assert.InRange(pair.First.Number("ff_bcv"), chirp, 1);
                Assert.InRange(pair.First.Number("template_m2"), 1, pair.First.Number("template_m1"));
                Assert.Equal((12 * 0.9 * 0.2 - 4 * 0.5 * 0.4) / 16, pair.First.Number("chi_eff"), 1e-12);
            }
        );
        Assert.Contains(whole, row => row.Number("ff") > row.Number("ff_grid") + 1e-3);
        Assert.Equal("0.5", folder.Rows("out/summary.csv")[0]["spin2"]);

        var command = File.ReadAllText(folder["first/report.html"]).Split("<code>spiky ")[1].Split('<')[0];
        var again = await Call.SpikyAsync([.. command.Split(' '), "--json"]);
        Assert.Contains(again.Out.Trim(), File.ReadLines(folder["first/results.jsonl"]));
    }

    [Theory]
    [InlineData("newtonian")]
    [InlineData("2pn")]
    public async Task Chirps_without_spin_find_a_signal_without_spin(string chirps)
    {
        var call = await Call.SpikyAsync(
            $"search --model spin-taylor-t4 --m1 8 --m2 6 --spin 0 --kappa 1 --chirps {chirps} --steps 1 --json".Split(' ')
        );
        var record = JsonNode.Parse(call.Out)!;
        Assert.InRange((double)record["ff"]!, chirps == "2pn" ? 0.97 : 0.7, 1);
        Assert.Empty(record["warnings"]!.AsArray());
    }

    [Fact]
    public async Task An_orbit_that_ends_below_the_band_is_left_out_and_listed_or_refused_if_alone()
    {
        const string Band = """ "noise": { "fLow": 100 }, "orientations": 2 """;
        var call = await Call.SweepAsync(
            folder,
            $$"""{ "binaries": { "m1": 35, "m2": 1.4, "spin": 1, "kappa": [-1, 1] }, {{Model}}, {{Band}} }"""
        );

        Assert.Equal(["0", "2"], folder.Rows("out/summary.csv").Select(row => row["orientations"]));
        Assert.Matches("^index,reason\n0,\"the binary .* has no band.*\"\n1,", File.ReadAllText(folder["out/skipped.csv"]));
        Assert.Contains("Warning: 2 of the configurations cannot be searched", call.Error);
        (await Call.SpikyAsync("search --model spin-taylor-t4 --m1 35 --m2 1.4 --spin 1 --kappa -1 --f-low 100".Split(' '))).AssertBadInput(
            "--f-low: 100 leaves no band"
        );
    }

    [Fact]
    public async Task Each_binary_with_two_spins_gets_thresholds_of_its_own()
    {
        const string Detection = """ "detection": { "trials": 20, "falseAlarmProbability": 0.5, "injections": 3, "snr": 30 } """;
        await Call.SweepAsync(folder, $$"""{ {{Tilted}}, {{Model}}, "orientations": 1, "search": { "steps": 2 }, {{Detection}} }""");
        var rows = folder.Rows("out/detection.csv");

        Assert.Equal(
            [("chirp", "1", "0.5"), ("oscillation", "1", "0.5")],
            rows.Select(row => (row["search"], row["detected"], row["spin2"]))
        );
        Assert.InRange(rows[0].Number("threshold"), 3, rows[1].Number("threshold"));
    }
}
