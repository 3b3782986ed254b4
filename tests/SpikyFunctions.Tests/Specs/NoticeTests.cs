using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Specs;

public sealed class NoticeTests : IDisposable
{
    private const string Row = """ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0 """;

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(10, 1.4, "initial-ligo", "^$")]
    [InlineData(7, 3, "initial-ligo", "^$")]
    [InlineData(10, 1.4, "advanced-ligo", "^$")]
    [InlineData(30, 20, "advanced-ligo", @"^Warning: \(30, 20\) merges where the detector is sensitive[^\n]*$")]
    [InlineData(110, 109, "advanced-ligo", @"^Warning: \(110, 109\) has only 0.023 cycles in its band, from 20 to 20.078")]
    public void A_band_that_holds_too_little_of_the_signal_is_warned_of(double m1, double m2, string curve, string expected) =>
        Assert.Matches(
            expected,
            NoticesOf($$"""{ "binaries": { "m1": {{m1}}, "m2": {{m2}}, "spin": 1, "kappa": 0 }, "noise": { "curve": "{{curve}}" } }""")
        );

    [Fact]
    public async Task Each_row_has_its_own_warnings_of_few_cycles_and_of_a_merger()
    {
        folder.Write("t.csv", "m1,m2,spin,kappa\n10,1.4,0,1\n30,20,0,1\n90,80,0,1");
        await Call.SweepAsync(folder, """{ "configurations": "t.csv", "noise": { "curve": "advanced-ligo" }, "search": { "steps": 1 } }""");

        Assert.Equal(
            ["", "mergerInBand", "fewCycles mergerInBand"],
            folder.Rows("out/configurations.csv").Select(row => row["warnings"].Split("OnEdge")[^1].Trim())
        );
        Assert.Contains("2 configurations have the warning mergerInBand: the binary merges", File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public void Cycles_are_the_turns_of_the_chirp_phase()
    {
        // At the stationary point the wave's phase is f·Ψ′ − Ψ, which for Ψ ∝ f^(−5/3) is −8Ψ/3.
        var binary = new Binary(10, 1.4, 0, 1);
        var phase = ChirpPhase.Of(binary, Phasing.Newtonian);
        Assert.Equal(8.0 / 3 * (phase.At(10) - phase.At(300)) / Math.Tau, binary.CyclesBetween(10, 300), 1e-8);
    }

    [Theory]
    [InlineData("", "^The masses .* as the detector sees them.*\n1 of 1 configurations give no orientation")]
    [InlineData(""", "alpha": 1 """, "Warning: 1 of 1 configurations give only part of an orientation. Where given, alpha are used")]
    [InlineData(""", "phiJ": -210 """, "Warning: phiJ of configuration 0 is -210, which is beyond 2π and looks like degrees")]
    [InlineData(""", "cosTheta": 0, "phi": 6.284, "cosThetaJ": 0, "phiJ": 0, "alpha": 0 """, "^The masses[^\n]*$")]
    public void What_is_made_of_an_orientation_is_said(string angles, string expected) =>
        Assert.Matches(expected, NoticesOf($$"""{ "configurations": [{ {{Row}}{{angles}} }] }"""));

    [Fact]
    public async Task Degrees_in_the_orientation_flag_are_warned_of()
    {
        var call = await Call.SpikyAsync("search --m1 10 --m2 1.4 --spin 1 --kappa 0 --orientation 0.2,210,0.2,1,5".Split(' '));
        Assert.StartsWith("Warning: --orientation phi is 210, which is beyond 2π and looks like degrees", call.Error);
    }

    [Fact]
    public async Task The_terminal_the_manifest_and_the_top_of_the_report_have_every_notice_as_text()
    {
        folder.Write("t.csv", "m1,m2,spin,kappa,phi,z,<b>tilt\n10,1.4,1,0,210,0.1,1\n");
        var call = await Call.SweepAsync(folder, """{ "configurations": "t.csv" }""");
        var notices = JsonSerializer.Deserialize(File.ReadAllText(folder["out/manifest.json"]), ContractJson.Default.Manifest)!.Notices;
        var report = File.ReadAllText(folder["out/report.html"]);

        Assert.Equal(5, notices.Count);
        Assert.StartsWith(string.Join(Environment.NewLine, notices), call.Error);
        Assert.All(notices, notice => Assert.Contains(System.Net.WebUtility.HtmlEncode(notice), report.Split("<h2>Means")[0]));
        Assert.DoesNotContain("<b>", report);
    }

    [Fact]
    public void The_app_finds_the_notices_that_the_command_line_found_and_they_change_no_fingerprint()
    {
        var source = new SpecSource(
            (field, _) =>
                field == "noise.file"
                    ? "25 1e-22\n99 4e-24\n999 1e-23\n2000 1e-35"u8.ToArray()
                    : "m1 m2 spin kappa phi [rad] z\n40 30 1 0 9 1"u8.ToArray(),
            _ => { }
        );
        var read = SpecReader.Read("""{ "configurations": "t", "noise": { "file": "n" } }"""u8, source);
        var sent = SpecReader.Read(JsonSerializer.SerializeToUtf8Bytes(read.Spec, ContractJson.Default.SweepSpec));

        Assert.Equal(read.Notices, sent.Notices);
        Assert.DoesNotContain(read.Notices, notice => notice.Contains("degrees"));
        Assert.Equal(read.Fingerprint, new Sweeps.Sweep(read.Spec with { Notices = null }).Fingerprint);
    }

    private static string NoticesOf(string spec) => string.Join('\n', SpecReaderTests.Read(spec).Notices);
}
