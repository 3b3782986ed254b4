using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Rivals;

/// <summary>The harmonics and the limit on light spins, as a user meets them.</summary>
public sealed class RivalSweepTests : IDisposable
{
    private const string Tilted = """
        "binaries": { "m1": 12, "m2": 2.5, "spin": 0.9, "kappa": 0.2 }, "orientations": 2, "signal": { "model": "spin-taylor-t4" }
        """;

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Every_family_at_once_has_its_columns_and_curves_and_a_command_that_gives_its_record_again()
    {
        var search =
            """ "search": { "refine": true, "compare": ["harmonics", "bcv"], "harmonics": [5, 1, 2, 3, 4, 2], "lightSpin": 0.05 } """;
        await Call.SweepAsync(folder, $"{{ {Tilted}, {search} }}");
        var (record, row) = (Records("out")[1], folder.Rows("out/configurations.csv")[1]);
        var manifest = JsonSerializer.Deserialize(File.ReadAllBytes(folder["out/manifest.json"]), ContractJson.Default.Manifest)!;
        var again = await Call.SpikyAsync([.. RerunCommand.For(manifest.Spec, record).Split(' ')[1..], "--json"]);

        Assert.Equal([1, 2, 3, 4, 5], manifest.Spec.Search.Harmonics!);
        Assert.Equal(record.Rivals!["harmonics-3"]["ff"], row.Number("ff_harmonics_3"));
        Assert.Contains("ff_harmonics_5_mean", folder.Rows("out/summary.csv")[0].Keys);
        Assert.Contains("5 harmonics", File.ReadAllText(folder["out/report.html"]));
        Assert.Equal(File.ReadAllLines(folder["out/results.jsonl"])[1], again.Out.Trim());
    }

    [Theory]
    [InlineData(""" "refine": true """)]
    [InlineData(""" "templateModel": "IMRPhenomD", "steps": 1, "compare": ["bcv", "harmonics"], "harmonics": 2 """)]
    public async Task Every_family_keeps_the_limit_on_a_light_bodys_spin(string search)
    {
        await Call.SweepAsync(folder, $$"""{ {{Tilted}}, "search": { {{search}} } }""", "free");
        await Call.SweepAsync(folder, $$"""{ {{Tilted}}, "search": { {{search}}, "lightSpin": 0.05 } }""", "limited");
        static IEnumerable<(double? Mass, double? Spin)> Bodies(ConfigurationRecord record) =>
            [
                (record.Chirp.M1, record.Chirp.Spin1z), (record.Chirp.M2, record.Chirp.Spin2z), (record.Bcv?.M2, record.Bcv?.Spin2z),
                .. (record.Rivals?.Values ?? []).Select(rival => (rival["m2"], rival["spin2z"])),
            ];
        double Fastest(string run) => Records(run).SelectMany(Bodies).Where(body => body.Mass < 3).Max(body => Math.Abs(body.Spin!.Value));

        Assert.InRange(Fastest("free"), 0.2, 1);
        Assert.InRange(Fastest("limited"), 0, 0.05);
    }

    [Fact]
    public async Task A_bank_loses_the_templates_beyond_the_limit_and_keeps_its_rows()
    {
        folder.Write("bank.csv", "mass1,mass2,spin1z,spin2z\n12,2.5,0.2,0.3\n12,2.5,0.25,0.04\n11,3.1,0,0.9\n");
        folder.Write("one.csv", "mass1,mass2,spin1z,spin2z\n12,2.5,0.2,0.3\n");
        Task<Call> RunAsync(string bank, params string[] more) =>
            Call.SpikyAsync([
                "banksim", "--bank", folder[bank], "--injections", folder["one.csv"], "--model", "IMRPhenomD", "--template-approximant",
                "IMRPhenomD", "--curve", "advanced-ligo", "--f-low", "40", "--engine", "in-process", "--out", folder["out"], "--force",
                .. more,
            ]);

        await RunAsync("bank.csv");
        Assert.Equal(0, Records("out")[0].Chirp.Template);
        var limited = await RunAsync("bank.csv", "--light-spin", "0.05", "--compare", "harmonics", "--harmonics", "2,3");
        var record = Records("out")[0];
        Assert.Contains("1 of the 3 templates", limited.Error);
        Assert.Equal(
            (1, 1, 0.04), (record.Chirp.Template, record.Rivals!["harmonics-3"]["template"], record.Rivals["harmonics-3"]["spin2z"])
        );
        Assert.Contains("--light-spin: 0.05 leaves no template", (await RunAsync("one.csv", "--light-spin", "0.05")).Error);

        await RunAsync("one.csv", "--compare", "harmonics", "--light-spin", "0.3", "--window", "0");
        Assert.Equal(1, Records("out")[0].Rivals!["harmonics-2"]["ff"], 1e-3);
    }

    [Theory]
    [InlineData(""" "search": { "harmonics": [2] } """, "search.harmonics")]
    [InlineData(""" "search": { "compare": ["harmonics"], "harmonics": [2, 6] } """, "search.harmonics[1]")]
    [InlineData(""" "search": { "compare": ["harmonics"], "harmonics": [] } """, "search.harmonics")]
    [InlineData(""" "search": { "lightSpin": 0.05 } """, "search.lightSpin")]
    [InlineData(""" "search": { "chirps": "aligned", "lightSpin": 1.5 } """, "search.lightSpin")]
    [InlineData(""" "detection": { "precision": 0 } """, "detection.precision")]
    public void A_setting_that_cannot_hold_is_refused_by_name(string setting, string field) =>
        Assert.Equal(
            field, Assert.Throws<InputException>(() => SpecReaderTests.Read($"{{ {SpecReaderTests.OneBinary}, {setting} }}")).Field
        );

    [Theory]
    [InlineData(""" "search": { "compare": ["harmonics"] } """)]
    [InlineData(""" "search": { "chirps": "aligned", "lightSpin": 0.05 } """)]
    [InlineData(""" "detection": { "precision": 0.1 } """)]
    [InlineData(""" "detection": { "sharedThresholds": true } """)]
    [InlineData(""" "detection": { "verdict": true } """)]
    public void A_worker_that_lacks_a_setting_is_kept_from_its_spec(string setting) =>
        Assert.Equal(3, StoredSpec.Of(SpecReaderTests.Read($"{{ {SpecReaderTests.OneBinary}, {setting} }}").Spec).FormatVersion);

    private List<ConfigurationRecord> Records(string run) =>
        [.. File.ReadLines(folder[$"{run}/results.jsonl"]).Select(
            line => JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord)!
        )];
}
