using System.Numerics;
using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms;
using SpikyFunctions.Sweeps.Studies.Review;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Commands;

/// <summary>Several banks on several sets of injections.</summary>
public sealed class ReviewTests : IDisposable
{
    private const double Nudge = 1e-6;

    private readonly TestFolder folder = new();
    private readonly string[] review;

    public ReviewTests() => review = ReviewFiles.Write(folder);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_verdict_follows_from_the_rows_and_its_errors_are_those_of_a_jackknife()
    {
        var call = await Call.InProcessAsync(folder, "out", review);
        var (rows, verdicts) = (folder.Rows("out/configurations.csv"), folder.Rows("out/review.csv"));

        Assert.StartsWith("bank,set,injections,skipped,under_097,ff_min,ff_mean,effective_ff,recovery,", Text("out/review.csv"));
        Assert.Equal(
            from bank in (string[])["old/bank.csv", "new/bank.csv"]
            from set in (string[])["broad.csv 60 0 ", "weighted.csv 30 1 ", "point.csv 10 0 40", "all 100 1 "]
            select $"{bank} {set}",
            verdicts.Select(row => $"{row["bank"]} {row["set"]} {row["injections"]} {row["skipped"]} {row["m1"]}")
        );
        foreach (var verdict in verdicts)
        {
            List<Injection> Of(string bank) =>
                [
                    .. from row in rows
                    where row["bank"] == bank && (verdict["set"] is "all" || verdict["set"] == row["set"])
                    select new Injection(row.Number("ff"), row.Number("population_weight"), row.Number("sigma")),
                ];
            var (own, first) = (Of(verdict["bank"]), Of("old/bank.csv"));
            Assert.Equal((own.Min(one => one.FF), own.Count(one => one.FF < 0.97)), (verdict.Number("ff_min"), verdict.Number("missed")));
            foreach (var (name, figure) in Figures)
            {
                Assert.Equal(figure(own), verdict.Number(name), 1e-12);
                Assert.Equal(Jackknife(own, k => figure(Nudged(own, k)) - figure(own)), verdict.Number($"{name}_error"), 1e-6);
                if (verdict["bank"] == "new/bank.csv")
                {
                    Assert.Equal(figure(own) - figure(first), verdict.Number($"{name}_difference"), 1e-12);
                    var error = Jackknife(own, k => figure(Nudged(own, k)) - figure(own) - (figure(Nudged(first, k)) - figure(first)));
                    Assert.Equal(error, verdict.Number($"{name}_difference_error"), 1e-6);
                }
            }
        }

        Assert.Equal(2 + 8, call.Out.TrimEnd().Split('\n').Length);
        Assert.Contains($"{verdicts[^1].Number("effective_ff"):F4} |   {verdicts[^1].Number("recovery"):F4}", call.Out);
        Assert.Contains("2 of the 3 sets, such as broad.csv, have no weights", call.Error);
        Assert.Single(call.Error.Split('\n'), line => line.StartsWith("broad.csv and 2 other sets: the masses", StringComparison.Ordinal));
        Assert.Matches("^index,reason,set\n0,.*,weighted.csv\n$", Text("out/skipped.csv"));
    }

    [Theory]
    [InlineData("--steps", "1")]
    [InlineData("--steps", "3", "--compare", "harmonics", "--harmonics", "2", "--rows", "2")]
    public async Task Each_bank_and_set_gets_the_rows_that_it_gets_alone(params string[] more)
    {
        await Call.InProcessAsync(folder, "all", [.. review, .. more]);
        string[] files = ["--bank", folder["new/bank.csv"], "--injections", folder["point.csv"]];
        await Call.InProcessAsync(folder, "alone", ["banksim", .. files, .. ReviewFiles.Settings, .. more]);

        Assert.Equal(
            File.ReadLines(folder["alone/results.jsonl"]).Select(line => line[..^1] + ""","set":"point.csv","bank":"new/bank.csv"}"""),
            File.ReadLines(folder["all/results.jsonl"])
                .Where(line => line.EndsWith("""point.csv","bank":"new/bank.csv"}""", StringComparison.Ordinal))
                .Select(line => line.Replace(""","populationWeight":1""", ""))
        );
        var wholes = folder.Rows("all/summary.csv").TakeLast(2);
        var means = folder.Rows("all/review.csv").Where(row => row["set"] == "all");
        Assert.Equal(
            means.Select(row => (row["bank"], Math.Round(row.Number("ff_mean"), 12))),
            wholes.Select(row => (row["bank"], Math.Round(row.Number("ff_chirp_mean"), 12)))
        );
    }

    [Theory]
    [InlineData("IMRPhenomD")]
    [InlineData("spin-taylor-t4")]
    public async Task The_missed_injections_are_read_again_as_the_same_signals(string model)
    {
        string[] settings = [.. ReviewFiles.Settings.Select((word, k) => k == 1 ? model : word)];
        await Call.InProcessAsync(folder, "out", [.. review[..^settings.Length], .. settings, "--f-ref", "22"]);
        string[] files = ["--bank", folder["new/bank.csv"], "--injections", folder["out/missed.csv"]];
        var call = await Call.InProcessAsync(folder, "again", ["banksim", .. files, .. settings, "--seed", "5"]);

        var missed = folder.Rows("out/missed.csv");
        Assert.Equal(
            folder.Rows("out/configurations.csv").Where(row => row.Number("ff") < 0.97).Select(r => (r["set"], r["index"])).Distinct(),
            missed.Select(row => (row["set"], row["index"]))
        );
        Assert.Equal(
            missed.Select(row => (row["ff_bank_2"], row["population_weight"])),
            folder.Rows("again/configurations.csv").Select(row => (row["ff"], row["population_weight"]))
        );
        Assert.DoesNotContain("Warning: missed.csv", call.Error);
        var plain = await Call.SpikyAsync("run", folder.Write("plain.json", """{ "configurations": "out/missed.csv" }"""), "--dry-run");
        Assert.Contains("model \"spin-taylor-t4\"", plain.Error);
    }

    [Fact]
    public void A_signal_is_made_once_for_all_banks()
    {
        var (cases, counted) = (new MergerCases("IMRPhenomD", (20, 40), (10, 20)), new CountedSource(BuiltInSource.PhenomD));
        var (binary, orientation) = cases.Draw(1).Single();
        var signals = new NamedModel(_ => counted, null).SignalsOf(binary, MergerCases.Noise, cases.FLow);
        signals.KeepSamples();
        int Search(int templates)
        {
            var bank = BankCases.Draw(templates, (15, 50), (8, 25), 0.9);
            var plan = cases.Plan(new SampledBank(bank, cases.Templates("IMRPhenomD"), BankCases.NoWindow));
            Assert.InRange(new SpikySearch(new(plan, signals, plan.Bank.UsualGrids(signals))).Run(binary, orientation).Best.FF, 0.9, 1);
            return counted.Calls;
        }

        Assert.Equal([1, 1], [Search(3000), Search(4000)]);
    }

    [Fact]
    public async Task Each_bank_may_have_its_own_model_and_names_stay_text()
    {
        folder.Write("=a.csv", "mass1,mass2,approximant\n40,30,TaylorF2");
        folder.Write("b.csv", "mass1,mass2,approximant\n40,30,IMRPhenomD");
        folder.Write("all", "mass1,mass2\n40,30");
        await Call.SweepAsync(folder, """
            { "configurations": ["all", "all"], "signal": { "model": "IMRPhenomD" }, "noise": { "curve": "advanced-ligo" },
              "search": { "bank": ["=a.csv", "b.csv"], "templateModel": "from-file" } }
            """);

        var rows = folder.Rows("out/review.csv");
        Assert.Equal(["'=a.csv", "b.csv"], rows.Select(row => row["bank"]).Distinct());
        Assert.Equal(["all (2)", "all (3)", "all"], rows.Select(row => row["set"]).Distinct());
        Assert.Equal([false, true], rows.Where(row => row["set"] == "all").Select(row => row.Number("ff_min") > 0.999));
        Assert.Contains("--template-approximant IMRPhenomD --bank b.csv", Text("out/report.html"));
    }

    [Fact]
    public async Task A_hundred_point_sets_lose_no_warning_and_fill_no_screen()
    {
        var sets = Enumerable.Range(0, 120).Select(k => $"set-{k}.csv").ToArray();
        Array.ForEach([.. sets.Index()], set => folder.Write(set.Item, $"mass1,mass2\n{30 + set.Index},25\n25,{30 + set.Index}\n"));
        File.AppendAllText(folder[sets[^1]], "x,1\n");
        string[] files = [.. ReviewFiles.Flag(folder, "--bank", "new/bank.csv"), .. ReviewFiles.Flag(folder, "--injections", sets)];
        var call = await Call.InProcessAsync(folder, "out", ["banksim", .. files, .. ReviewFiles.Settings]);

        Assert.Contains("Warning: set-119.csv: 1 of 3 rows", call.Error);
        Assert.InRange($"{call.Error}{call.Out}".Split('\n').Length, 30, 50);
        Assert.Contains("The table is cut", call.Error);
        Assert.Equal(120, folder.Rows("out/review.csv").Count(row => row["m2"] == "25"));
    }

    [Fact]
    public async Task Of_too_many_notices_the_warnings_are_kept()
    {
        // Each of these sets has a notice of its own, on how many of its rows are swapped.
        var sets = Enumerable.Range(1, 110).Select(k => folder.Write($"{k}.csv", "m1,m2" + string.Concat(Enumerable.Repeat("\n25,30", k))));
        string[] files = ["--bank", folder["new/bank.csv"], "--injections", .. sets, folder["weighted.csv"]];
        var call = await Call.SpikyAsync(["banksim", .. files, .. ReviewFiles.Settings, "--dry-run"]);

        Assert.Contains("Warning: weighted.csv: 1 of 31 rows cannot be used", call.Error);
        Assert.Contains("more notices are left out", call.Error);
    }

    [Theory]
    [InlineData("10,5 10,5", "10 5")]
    [InlineData("10,5 10.001,5.001", "10 5")]
    [InlineData("10,5 10,5 12,5 10,5 12,5 12,5", "10 5, 12 5")]
    [InlineData("10,5", "")]
    [InlineData("10,5 10,5 10,5 11,5", "")]
    public void A_point_set_has_one_pair_of_masses_or_a_grid_of_them(string masses, string points)
    {
        var rows = masses.Split(' ').Select(pair => $$"""{ "m1": {{pair.Replace(",", ", \"m2\": ")}}, "spin": 0, "kappa": 1 }""");
        var sweep = SpecReaderTests.Read($$"""{ "configurations": [{{string.Join(',', rows)}}] }""");
        Assert.Equal(points, string.Join(", ", new MassPoints(sweep.Configurations).All.Select(point => $"{point.M1} {point.M2}")));
    }

    [Theory]
    [InlineData(""" "configurations": ["broad.csv", "point.csv"] """, "several sets go only with a bank")]
    [InlineData(""" "configurations": ["broad.csv", "absent.csv"], "search": { "bank": "point.csv" } """, "configurations[1]: ")]
    [InlineData(""" "configurations": "broad.csv", "sets": [{ "name": "a", "rows": 3 }], "search": { "bank": "point.csv" } """, "60 rows")]
    [InlineData(""" "configurations": "broad.csv", "search": { "bank": { "file": "x", "chirpMassWindow": [1, 2, 3] } } """, "or two")]
    public async Task A_fault_in_a_list_is_named(string fields, string mention) =>
        (await Call.SpikyAsync("run", folder.Write("spec.json", $"{{{fields}}}"), "--dry-run")).AssertBadInput(mention);

    private static (string Name, Func<List<Injection>, double> Figure)[] Figures =>
        [
            ("under_097", all => all.Where(one => one.FF < 0.97).Sum(one => one.Weight) / all.Sum(one => one.Weight)),
            ("ff_mean", all => all.Sum(one => one.Weight * one.FF) / all.Sum(one => one.Weight)),
            ("recovery", Recovery),
            ("effective_ff", all => Math.Cbrt(Recovery(all))),
        ];

    private static double Recovery(List<Injection> all) =>
        all.Sum(one => one.Weight * Math.Pow(one.FF * one.Sigma, 3)) / all.Sum(one => one.Weight * Math.Pow(one.Sigma, 3));

    private static List<Injection> Nudged(List<Injection> all, int place) =>
        [.. all.Select((one, k) => k == place ? one with { Weight = one.Weight * (1 + Nudge) } : one)];

    /// <summary>The infinitesimal jackknife: a figure's error, from how it changes as each injection's weight is nudged.</summary>
    private static double Jackknife(List<Injection> all, Func<int, double> change)
    {
        var count = all.Count(one => one.Weight > 0);
        return Math.Sqrt(Enumerable.Range(0, all.Count).Sum(k => Math.Pow(change(k) / Nudge, 2)) * count / (count - 1));
    }

    private string Text(string name) => File.ReadAllText(folder[name]);

    private sealed record Injection(double FF, double Weight, double Sigma);

    private sealed class CountedSource(IWaveformSource source) : IWaveformSource
    {
        public int Calls { get; private set; }

        public string Name => source.Name;

        public WaveformTraits Traits => source.Traits;

        public double EndOf(double totalMass) => source.EndOf(totalMass);

        public double SecondsFor(AlignedBinary binary, double low, int frequencies) => source.SecondsFor(binary, low, frequencies);

        public void Strain(Emission emission, FrequencyTable frequencies, Span<Complex> strain)
        {
            Calls++;
            source.Strain(emission, frequencies, strain);
        }
    }
}
