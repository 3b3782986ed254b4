using System.Globalization;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary><c>spiky bank</c> against <c>pycbc_brute_bank</c>, as whole processes on one core; and a bank with neutron stars.</summary>
internal static class BuildBenchmark
{
    private const string Region = "--m1 5:80 --m2 5:80 --max-spin 0.9 --template-approximant IMRPhenomD";

    private const string WithNeutronStars = "--m1 1:10 --m2 1:3 --max-spin 0.9 --template-approximant TaylorF2:mtotal<4,IMRPhenomD:else";

    /// <summary>These placed tests/Data/lal/bbh-bank.csv.</summary>
    private const string Brute =
        "--params mass1 mass2 spin1z spin2z --min 5 5 -0.9 -0.9 --max 80 80 0.9 0.9 --approximant IMRPhenomD --minimal-match 0.97 "
        + "--psd-model aLIGOZeroDetHighPower --low-frequency-cutoff 25 --tolerance 0.005 --buffer-length 2 --sample-rate 2048 --seed 1 "
        + "--tau0-threshold 0.5 --tau0-crawl 5 --tau0-start 0 --tau0-end 6 --tau0-cutoff-frequency 25";

    private static readonly string Psd = Repository.PathOf("tests/Data/lal/aligo-psd.txt");

    public static async Task RunAsync(Scorecard card, string folder, string python)
    {
        string In(string name) => Path.Combine(folder, name);
        async Task<string> ScriptAsync(string name, params string[] arguments) =>
            (await Measurement.OfAsync("0", [python, Repository.PathOf("bench/reference", name), .. arguments])).Output;
        async Task<double> MissedAsync(string bank) =>
            MergerBenchmark.Column(await ScriptAsync("batched.py", bank, In("fresh.csv"), Psd), "ff").Average(ff => ff < 0.97 ? 100 : 0);
        async Task<(Measurement Run, double Templates)> BuildAsync(string flags, string engine)
        {
            string[] noise = ["--noise-file", Psd, "--f-low", "25", "--f-high", "1024"];
            var run = await Measurement.OfAsync(
                "0", [Repository.Spiky, "bank", .. flags.Split(' '), .. noise, "--engine", engine, "--out", In("ours"), "--force"]);
            return (run, MergerBenchmark.Column(await File.ReadAllTextAsync(In("ours/review.csv")), "templates").First());
        }

        await File.WriteAllTextAsync(In("fresh.csv"), await ScriptAsync("broad.py", "IMRPhenomD", "10000"));
        var program = Path.Combine(Path.GetDirectoryName(python)!, "pycbc_brute_bank");
        var pycbc = await Measurement.OfAsync("0", [python, program, .. Brute.Split(' '), "--output-file", In("theirs.hdf")]);
        var theirs = int.Parse(await ScriptAsync("read_bank.py", In("theirs.csv"), In("theirs.hdf")), CultureInfo.InvariantCulture);
        var ((queued, _), (ours, count)) = (await BuildAsync(Region, "azurite"), await BuildAsync(Region, "in-process"));
        await ScriptAsync("read_bank.py", In("ours.csv"), In("ours/bank.hdf"), In("ours/bank.xml.gz"));
        var missed = await MissedAsync(In("ours.csv"));
        var printed = await ScriptAsync("built_bank.py", Repository.Spiky, In("ours"), In("fresh.csv"));
        var (difference, theyMiss) = (double.Parse(printed, CultureInfo.InvariantCulture), await MissedAsync(In("theirs.csv")));

        static string Peak(Measurement run) => $"{run.PeakMegabytes.Values.Max():F0}";
        Scorecard.Header("builder", "time (s)", "PyCBC's time over it", "peak memory (MB)", "templates", "under 0.97 (%)");
        Scorecard.Row("`pycbc_brute_bank`", $"{pycbc.Seconds:F0}", "1", Peak(pycbc), $"{theirs:N0}", $"{theyMiss:F2}");
        Scorecard.Row(
            "`spiky bank` in process",
            $"{ours.Seconds:F1}",
            card.Target($"{pycbc.Seconds / ours.Seconds:F0}", pycbc.Seconds >= 20 * ours.Seconds),
            Peak(ours),
            card.Target($"{count:N0}", count <= theirs),
            card.Target($"{missed:F2}", missed <= 1)
        );
        Scorecard.Row("through Azurite", $"{queued.Seconds:F1}", $"{pycbc.Seconds / queued.Seconds:F0}", Peak(queued), "", "");
        Console.WriteLine($"\npycbc_banksim's matches differ from ours by up to {card.Target($"{difference:F4}", difference <= 0.003)}.");

        var (large, many) = await BuildAsync(WithNeutronStars, "in-process");
        var ratio = large.Seconds / many / (ours.Seconds / count);
        Scorecard.Header("templates with neutron stars", "time (s)", "time for each, over that above", "peak memory (MB)");
        Scorecard.Row(
            card.Target($"{many:N0}", many > 100_000),
            $"{large.Seconds:F0}",
            card.Target($"{ratio:F2}", ratio <= 3),
            card.Target(Peak(large), large.PeakMegabytes.Values.Max() < 1000)
        );
    }
}
