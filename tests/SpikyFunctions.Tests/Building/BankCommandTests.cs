using System.Globalization;
using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Waveforms;

namespace SpikyFunctions.Tests.Building;

/// <summary><c>spiky bank</c>. Its banks are judged by <c>spiky banksim</c>, on injections that it has never seen.</summary>
public sealed class BankCommandTests : IDisposable
{
    private const string Band = "--curve advanced-ligo --f-low 25 --f-high 1024";
    private const string Phenom = $"--template-approximant IMRPhenomD {Band}";
    private const string Region = "--m1 15:60 --m2 15:60 --max-spin 0.9";

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("IMRPhenomD", 8, 40, 0.9, 0.97)]
    [InlineData("IMRPhenomD", 25, 60, 0.9, 0.99)]
    [InlineData("TaylorF2", 8, 25, 0.5, 0.95)]
    [InlineData("TaylorF2", 1.4, 1.42, 0.9, 0.97)]
    public async Task A_bank_covers_its_region_with_about_the_templates_that_were_estimated(
        string model, double least, double most, double spin, double match)
    {
        var flags = $"--m1 {least}:{most} --m2 {least}:{most} --max-spin {spin} --min-match {match} --template-approximant {model} {Band}";
        var (dry, call) = (await Call.SpikyAsync(Words($"bank {flags} --dry-run")), await BuildAsync("built", $"{flags} --check 1000"));
        var (bank, limit) = (Read("built/bank.hdf").Templates, least < 3 ? 0.05 : spin);
        await ReviewAsync("review", "built/bank.hdf", Injections(1000, least, most, limit), model);

        Assert.InRange(folder.Rows("review/configurations.csv").Count(row => row.Number("ff") < match), 0, 10);
        Assert.InRange(bank.Length / double.Parse(dry.Out.Split(' ')[4], CultureInfo.InvariantCulture), 0.5, 2);
        Assert.All(bank.Select(row => row.Binary), b =>
            Assert.True(least <= b.M2 && b.M2 <= b.M1 && b.M1 <= most && Math.Max(Math.Abs(b.Spin1z), Math.Abs(b.Spin2z)) <= limit));
        Assert.Equal(bank, Read("built/bank.xml.gz").Templates.Select(row => row with { FFinal = 0 }));

        var (verdict, fresh) = (folder.Rows("built/review.csv")[^1], folder.Rows("built/configurations.csv"));
        Assert.Equal(fresh.Count(row => row.Number("ff") >= match) / 1000.0, verdict.Number("coverage"), 1e-12);
        Assert.InRange(verdict.Number("coverage"), verdict.Number("coverage_low"), verdict.Number("coverage_high"));
        Assert.Equal((bank.Length, "true"), ((int)verdict.Number("templates"), verdict["goal_reached"]));
        Assert.All([call.Error, File.ReadAllText(folder["built/report.html"])], text => Assert.Contains("99% is reached", text));
    }

    [Fact]
    public async Task A_switch_gives_each_template_and_each_injection_its_model_and_the_limits_hold()
    {
        RealLal.Require();
        string[] choice = ["--template-approximant", "IMRPhenomD:mtotal<90 IMRPhenomXAS:else"];
        await BuildAsync("built", $"--m1 30:70 --m2 20:70 --total-mass 70:110 --max-q 2 --max-spin 0.3 --check 200 {Band}", choice);
        var bank = Read("built/bank.hdf");

        static string ModelOf(double total) => total < 90 ? "IMRPhenomD" : "IMRPhenomXAS";
        Assert.Equal(bank.Templates.Select(row => ModelOf(row.Binary.TotalMass)), bank.Models);
        Assert.Equal(2, bank.Models.Distinct().Count());
        Assert.All(bank.Templates, row => Assert.True(row.Binary is { TotalMass: > 69.999 and < 110.001 } b && b.M1 <= 2.001 * b.M2));
        var fresh = folder.Rows("built/configurations.csv");
        Assert.All(fresh, row => Assert.Equal(ModelOf(row.Number("m1") + row.Number("m2")), row["approximant"]));
        Assert.InRange(fresh.Count(row => row.Number("ff") < 0.97), 0, 2);

        var again = Words($"banksim --bank {folder["built/bank.hdf"]} --injections {Injections(1, 40, 41, 0)} {Band} --dry-run");
        Assert.DoesNotContain("the bank names", (await Call.SpikyAsync([.. again, .. choice])).Error);
        Assert.Contains("the bank names IMRPhenomXAS, but", (await Call.SpikyAsync([.. again, choice[0], "IMRPhenomD"])).Error);
    }

    [Fact]
    public async Task The_holes_that_a_review_finds_are_filled_from_its_missed_injections_or_from_the_region()
    {
        await BuildAsync("whole", $"{Region} {Phenom} --check 100");
        var whole = Read("whole/bank.hdf").Templates;
        var holed = WriteBank("holed.csv", whole.Where((_, row) => row % 10 > 0));
        await ReviewAsync("before", "holed.csv", Injections(1500, 15, 60, 0.9));
        var missed = folder.Rows("before/missed.csv").Count;

        var call = await BuildAsync("filled", $"{Region} {Phenom} --start-from {holed} --cover {folder["before/missed.csv"]}");
        await ReviewAsync("after", "filled/bank.xml.gz", folder["before/missed.csv"]);
        var (kept, filled) = (Read("holed.csv").Templates, Read("filled/bank.hdf").Templates);

        Assert.Equal((missed, 0), (folder.Rows("after/configurations.csv").Count, folder.Rows("after/missed.csv").Count));
        Assert.Equal(kept, filled[..kept.Length]);
        Assert.InRange(filled.Length - kept.Length, 5, 0.7 * missed);
        Assert.Contains($"covers {missed}. Rows that no aligned template can reach within the limits on spins: 0.", call.Error);

        await BuildAsync("mended", $"{Region} {Phenom} --start-from {holed}");
        Assert.InRange(Read("mended/bank.hdf").Templates.Length, kept.Length + 5, 1.05 * whole.Length);
        Assert.Equal("true", folder.Rows("mended/review.csv")[^1]["goal_reached"]);
    }

    [Fact]
    public async Task Rows_that_cannot_be_covered_are_counted_and_listed_and_all_others_are_covered()
    {
        RealLal.Require();
        var table = folder.Write("table.csv", """
            mass1,mass2,spin1x,spin1z,spin2z,inclination,approximant
            40,35,0,0.2,0.1,0.3,IMRPhenomD
            30,25,0.2,0.3,0,0.4,IMRPhenomXPHM
            60,15,0.85,0,0,1.5,IMRPhenomXPHM
            90,80,0,0,0,0,IMRPhenomD
            30,20,0.5,0,0,0,IMRPhenomD
            20,20,0,0,0,0,IMRPhenomD
            n/a,20,0,0,0,0,IMRPhenomD
            """);
        var start = WriteBank("start.csv", [new(new(20, 20, 0, 0), 0, 0)]);
        var call = await BuildAsync("built", $"{Region} {Phenom} --cover {table} --start-from {start} --check 100");
        await ReviewAsync("review", "built/bank.hdf", table, model: "IMRPhenomD", signals: "from-file");
        var (uncovered, missed) = (File.ReadAllLines(folder["built/uncovered.csv"]), folder.Rows("review/missed.csv"));

        Assert.Equal(["2", "3"], missed.Select(row => row["index"]));
        Assert.Equal(["index", "2", "3", "4", "6"], uncovered.Select(line => line.Split(',')[0]));
        Assert.InRange(double.Parse(uncovered[1].Split(',')[1], CultureInfo.InvariantCulture), missed[0].Number("ff_chirp"), 0.97);
        Assert.Contains("has a tilted spin", uncovered[3]);
        Assert.Contains("of the 7 rows of table.csv, bank.hdf covers 3. Rows that were covered before: 1.", call.Error);
        Assert.Contains("on spins: 1. Rows with masses outside the region: 1. Rows that cannot be searched: 2.", call.Error);
        Assert.Contains("Warning: the goal of 99% is not reached", call.Error);
        Assert.Equal("false", folder.Rows("built/review.csv")[^1]["goal_reached"]);
    }

    [Fact]
    public async Task A_population_alone_gives_the_region_and_takes_the_templates_model()
    {
        var table = Injections(600, 20, 40, 0.5);
        await BuildAsync("built", $"{Phenom} --cover {table} --check 100");
        await ReviewAsync("review", "built/bank.hdf", table);

        Assert.Empty(folder.Rows("review/missed.csv"));
        Assert.InRange(Read("built/bank.hdf").Templates.Length, 10, 80);
    }

    [Fact]
    public async Task The_check_is_fresh_even_where_an_earlier_builds_injections_are_covered()
    {
        var flags = $"--m1 30:40 --m2 30:40 --max-spin 0.5 {Phenom} --check 100";
        await BuildAsync("first", flags);
        await BuildAsync("second", $"{flags} --cover {folder["first/configurations.csv"]}");
        await BuildAsync("third", $"{flags} --start-from {folder["second/bank.hdf"]}");
        string[] builds = ["first", "second", "third"];

        Assert.Equal(300, builds.SelectMany(build => folder.Rows($"{build}/configurations.csv")).DistinctBy(row => row["m1"]).Count());
    }

    [Fact]
    public async Task A_table_of_which_nothing_is_reached_gives_no_bank_and_says_so()
    {
        var table = folder.Write("table.csv", "mass1,mass2\n90,80\n");
        var call = await BuildAsync("built", $"{Region} {Phenom} --cover {table}");

        Assert.Contains("Warning: no template was placed, so there is no bank.hdf", call.Error);
        Assert.False(File.Exists(folder["built/bank.hdf"]));
    }

    [Fact]
    public async Task Kept_templates_keep_their_bands_and_spins_and_the_report_runs_an_injection_again()
    {
        BankTemplate[] start = [new(new(2.5, 2.4, 0.3, -0.2), 27, 0), new(new(2.51, 2.4, 0, 0), 0, 300)];
        await BuildAsync("built", $"--m1 2.5 --m2 2.4 --max-spin 0.9 {Band} --check 100 --start-from {WriteBank("start.csv", start)}");
        var bank = Read("built/bank.hdf").Templates;

        Assert.Equal([start[0] with { FFinal = Binary.IscoFrequencyOf(4.9) }, start[1] with { FLower = 25 }], bank[..2]);
        Assert.Equal(bank, Read("built/bank.xml.gz").Templates);

        var worst = folder.Rows("built/configurations.csv").MinBy(row => row.Number("ff"))!;
        var command = Regex.Match(File.ReadAllText(folder["built/report.html"]), "<code>spiky (search.*?)</code>").Groups[1].Value;
        var again = await Call.SpikyAsync(Words(Regex.Replace(command, @"bank\.hdf|manifest\.json", name => folder[$"built/{name}"])));
        Assert.Contains($"The best template is row {worst["template"]} of the bank", again.Out);
    }

    [Fact]
    public async Task A_users_own_bank_in_the_directory_is_neither_replaced_nor_removed()
    {
        Directory.CreateDirectory(folder["out"]);
        var own = WriteBank("out/bank.hdf", [new(new(30, 30, 0, 0), 0, 0)]);
        var before = File.ReadAllBytes(own);

        var call = await Call.SpikyAsync(Words($"bank {Region} {Phenom} --out {folder["out"]} --engine in-process"));
        await ReviewAsync("out", "out/bank.hdf", Injections(3, 20, 40, 0));

        Assert.Equal(2, call.Status);
        Assert.Contains("holds another bank.hdf", call.Error);
        Assert.Equal(before, File.ReadAllBytes(own));
    }

    [Theory]
    [InlineData("--m1 5:10 --m2 20:30 --max-spin 0.5", "is empty, so it would have 0 templates")]
    [InlineData("--m1 5:10 --m2 5:10 --total-mass 30:40 --max-spin 0.5", "a total mass from 30 to 40", "is empty")]
    [InlineData("--m1 50:60 --m2 1:2 --max-q 10 --max-spin 0.5", "m1/m2 up to 10", "is empty")]
    [InlineData("--m1 0.2:5 --m2 0.2:3 --max-spin 0.9 --light-spin 0.9 --curve advanced-ligo", "0,000 templates", "5,000,000")]
    [InlineData("--m1 80:5 --m2 5:80 --max-spin 0.5", "--m1", "80:5", "the lower end first")]
    [InlineData("--m1 5-80 --m2 5:80 --max-spin 0.5", "--m1", "5-80", "5:80")]
    [InlineData("--m1 5:80 --max-spin 0.5", "--m2")]
    [InlineData("--m1 5:80 --m2 5:80", "--max-spin")]
    [InlineData("--m1 5:80 --m2 5:80 --max-spin 0.5 --min-match 97", "--min-match", "97", "0.999")]
    [InlineData("--m1 200:300 --m2 200:300 --max-spin 0.5", "--f-low", "leaves no band", "templates with a merger")]
    [InlineData("--m1 5:80 --m2 5:80 --max-spin 0.5 --model IMRPhenomD", "a build that covers no table", "--cover")]
    [InlineData("--m1 5:80 --m2 5:80 --max-spin 0.5 --rows 5", "--cover")]
    [InlineData("--m1 5:80 --m2 5:80 --max-spin 0.5 --template-approximant from-file", "--template-approximant", "a bank")]
    public async Task Bad_flags_are_refused_at_once(string flags, params string[] mentions) =>
        (await Call.SpikyAsync(Words($"bank {flags} --out {folder["out"]}"))).AssertBadInput(mentions);

    [Theory]
    [InlineData("""  "detection": {} """, "detection")]
    [InlineData("""  "search": { "steps": 3 } """, "search.steps")]
    [InlineData("""  "search": { "compare": ["harmonics"] } """, "search.compare")]
    [InlineData("""  "binaries": [] """, "binaries")]
    [InlineData("""  "output": { "files": [] } """, "output")]
    public async Task A_spec_may_ask_nothing_of_a_build_that_it_would_ignore(string more, string field)
    {
        var spec = folder.Write("spec.json", $$"""{ "build": { "m1": 10, "m2": 5, "maxSpin": 0 }, {{more}} }""");
        (await Call.SpikyAsync("run", spec, "--dry-run")).AssertBadInput(field, "cannot go with");
    }

    private static string[] Words(string line) => line.Split(' ');

    private Task<Call> BuildAsync(string directory, string flags, params string[] more) =>
        Call.InProcessAsync(folder, directory, [.. Words($"bank {flags}"), .. more]);

    private Task<Call> ReviewAsync(string directory, string bank, string table, string model = "IMRPhenomD", string? signals = null) =>
        Call.InProcessAsync(
            folder,
            directory,
            Words($"banksim --bank {folder[bank]} --injections {table} --model {signals ?? model} --template-approximant {model} {Band}")
        );

    private BankFile Read(string name)
    {
        using var content = Gzip.Unpacked("bank", name, FileContent.Open(folder[name], int.MaxValue)!);
        return new(new(name, content.Bytes.ToArray(), FLow: 25, Seed: 0), _ => { });
    }

    private string WriteBank(string name, IEnumerable<BankTemplate> rows) =>
        folder.Write(
            name,
            "mass1,mass2,spin1z,spin2z,f_lower,f_final\n"
                + string.Concat(from r in rows let b = r.Binary select $"{b.M1},{b.M2},{b.Spin1z},{b.Spin2z},{r.FLower},{r.FFinal}\n")
        );

    /// <summary>Masses are uniform here, which is not how the builder draws them.</summary>
    private string Injections(int count, double least, double most, double spin)
    {
        var random = new Random(1);
        string Two(double min, double max) => $"{double.Lerp(min, max, random.NextDouble())},{double.Lerp(min, max, random.NextDouble())}";
        var rows = Enumerable.Range(0, count).Select(_ => $"{Two(least, most)},{Two(-spin, spin)}\n");
        return folder.Write("injections.csv", $"mass1,mass2,spin1z,spin2z\n{string.Concat(rows)}");
    }
}
