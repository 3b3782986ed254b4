using System.Text;
using System.Text.Json.Nodes;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Tests.Signals;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Commands;

public sealed class BanksimTests : IDisposable
{
    private readonly TestFolder folder = new();
    private readonly List<string> notices = [];

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_fitting_factors_are_those_of_LAL_and_the_later_steps_add_to_them()
    {
        await BanksimAsync("first");
        await BanksimAsync("all", "--steps", "3", "--rows", "4");
        var (first, all) = (folder.Rows("first/configurations.csv"), folder.Rows("all/configurations.csv"));
        var bank = LalData.Rows("bank.csv");

        Assert.Equal(
            LalData.Rows("bank-ff.csv").Select(row => row["ff"]),
            first.Select(row => row.Number("ff")),
            (a, b) => Math.Abs(a - b) <= 0.002
        );
        Assert.All(first, row => Assert.Equal(bank[(int)row.Number("template")]["mass1"], row.Number("template_m1")));
        Assert.All(all, row => Assert.Equal(first[(int)row.Number("index")].Number("ff"), row.Number("ff_chirp"), 1e-3));
        Assert.All(all, row => Assert.InRange(row.Number("ff"), row.Number("ff_chirp"), 1));
        Assert.Contains(all, row => row.Number("ff") > row.Number("ff_chirp") + 0.01);
    }

    [Fact]
    public async Task An_injection_with_no_template_in_its_window_is_reported_as_such()
    {
        await BanksimAsync("out", "--window", "0", "--rows", "2", "--steps", "3");
        Assert.All(
            folder.Rows("out/configurations.csv"),
            row => Assert.Equal(("0", "-1", "noTemplateInWindow"), (row["ff"], row["template"], row["warnings"]))
        );
        Assert.Contains("no template of the bank lies in the window", File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public void A_banks_cut_offs_are_kept_its_bodies_ordered_and_another_approximant_is_told_of()
    {
        var bank = Read(
            "mass1,mass2,spin1z,spin2z,f_lower,f_final,approximant\n1.4,10,0.05,-0.5,30,0,SPAtmplt\n40,30,0,0,,90,SEOBNRv4_ROM\n"
        );
        bank.Describe(new Audibility(NoiseCurve.AdvancedLigo, 20));

        Assert.Equal([new BankTemplate(new(10, 1.4, -0.5, 0.05), 30, 0), new BankTemplate(new(40, 30, 0, 0), 0, 90)], bank.Templates);
        Assert.Equal(bank.Templates, PackedTemplates.Unpack(PackedTemplates.Pack(bank.Templates)));
        Assert.Matches("^Warning: .*names SEOBNRv4_ROM, but TaylorF2 is used instead.* 1 of the 2 templates are heavy", notices[^1]);
    }

    [Fact]
    public void A_banks_redshift_and_a_cut_off_under_another_name_are_told_of()
    {
        Read("mass1_source,mass2_source,redshift,f22_start,f_upper\n10,1.4,1,30,500").Describe(detector: null);

        Assert.Contains(notices, notice => notice.Contains("multiplied by 1 + redshift"));
        Assert.Contains(notices, notice => notice.StartsWith("Warning: b.csv: without f22_start", StringComparison.Ordinal));
        Assert.Contains(notices, notice => notice.StartsWith("Warning: b.csv: without f_upper", StringComparison.Ordinal));
    }

    [Fact]
    public void Templates_that_merge_below_the_band_are_counted_and_a_bank_of_them_alone_is_refused()
    {
        var bank = Read("mass1,mass2,f_lower\n10,1.4,0\n200,100,18");
        bank.Describe(new Audibility(NoiseCurve.AdvancedLigo, 10));

        Assert.Matches("^Warning: .* 1 of the 2 templates have no band.*b.csv, row 3", notices[^1]);
        Assert.Contains("row 2", Assert.Throws<InputException>(() => bank.Describe(new Audibility(NoiseCurve.AdvancedLigo, 500))).Message);
    }

    [Fact]
    public async Task An_injection_that_ends_before_any_template_begins_says_so()
    {
        folder.Write("bank.csv", "mass1,mass2,f_lower\n10,1.4,200");
        folder.Write("t.csv", "mass1,mass2\n20,10");
        await Call.SweepAsync(folder, """{ "configurations": "t.csv", "search": { "bank": "bank.csv" } }""");

        Assert.Contains("noTemplateInBand", Assert.Single(folder.Rows("out/configurations.csv"))["warnings"]);
    }

    [Fact]
    public async Task A_configurations_file_that_we_wrote_is_a_bank_of_its_binaries()
    {
        const string Binary = """{ "m1": 12, "m2": 7, "spin": 0.6, "kappa": 0.5, "spin2": 0.4, "kappa2": -1 }""";
        await Call.SweepAsync(
            folder,
            $$"""{ "configurations": [{{Binary}}], "signal": { "model": "spin-taylor-t4" }, "search": { "steps": 1 } }"""
        );
        var bank = Read(File.ReadAllText(folder["out/configurations.csv"]));
        bank.Describe(detector: null);

        Assert.Equal(new BankTemplate(new(12, 7, 0.3, -0.4), 0, 0), Assert.Single(bank.Templates));
        Assert.Contains("1 templates have spins across", Assert.Single(notices, notice => notice.StartsWith('W')));
    }

    [Fact]
    public async Task The_help_names_the_model_that_is_used()
    {
        await BanksimAsync("out", "--rows", "1");
        var model = JsonNode.Parse(File.ReadAllText(folder["out/manifest.json"]))!["spec"]!["signal"]!["model"];
        Assert.Contains($"The signal model. Default: {model}.", (await Call.SpikyAsync("banksim", "--help")).Out);
    }

    [Theory]
    [InlineData("mass1,mass2,spin1z\n10,1.4,0\n10,1.4,1.5", "row 3, column spin1z: \"1.5\"")]
    [InlineData("mass1,mass2,f_lower\n10,1.4,-3", "row 2, column f_lower: \"-3\"")]
    [InlineData("mass1,mass2,f_lower\n10,1.4,30\n10,10,5000", "row 3: f_lower = 5000 Hz leaves no band")]
    [InlineData("a,b\n10,1.4", "has no columns of masses")]
    public void A_fault_in_a_bank_is_named(string text, string mention) =>
        Assert.Contains(mention, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData(""" "search": { "bank": "b", "refine": true } """, "search.refine")]
    [InlineData(""" "search": { "bank": "b", "chirps": "2pn" } """, "search.chirps")]
    [InlineData(""" "search": { "bank": "b", "amplitude": true } """, "search.amplitude")]
    [InlineData(""" "search": { "bank": "b" }, "detection": {} """, "detection")]
    public void What_cannot_go_with_a_bank_is_refused_by_name(string more, string field) =>
        SpecReaderTests.AssertRefused($$"""{ {{SpecReaderTests.OneBinary}}, {{more}} }""", field, "cannot go with a bank");

    private BankFile Read(string text) => new(new("b.csv", Encoding.UTF8.GetBytes(text), 20, 1), notices.Add);

    private async Task BanksimAsync(string directory, params string[] more)
    {
        string[] files = ["--bank", LalData.PathOf("bank.csv"), "--injections", LalData.PathOf("bank-ff.csv"), "--out", folder[directory]];
        var call = await Call.SpikyAsync(["banksim", .. files, "--engine", "in-process", .. more]);
        Assert.True(call.Status == 0, call.Error);
    }
}
