using System.Globalization;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>Bank checks with a merger, as whole processes on one core, against the SciPy peer and PyCBC.</summary>
internal static class MergerBenchmark
{
    private const int Injections = 5000;

    private static readonly string Bank = Repository.PathOf("tests/Data/lal/bbh-bank.csv");
    private static readonly string Psd = Repository.PathOf("tests/Data/lal/aligo-psd.txt");

    public static async Task RunAsync(Scorecard card, string folder, string python)
    {
        Scorecard.Header(
            "signals", "`pycbc_banksim` (s)", "the peer (s)", "`spiky banksim` (s)", "ratio to the peer", "our FF less the peer's"
        );
        await AgainstPeersAsync(card, folder, python, "IMRPhenomD", leastRatio: 10);
        await AgainstPeersAsync(card, folder, python, "IMRPhenomXPHM", leastRatio: 3);
    }

    /// <summary>Runs a benchmark with a folder of its own, and a Python that has PyCBC.</summary>
    public static async Task<bool> WithPyCbcAsync(string? python, Func<Scorecard, string, string, Task> benchmark)
    {
        if (!File.Exists(python))
        {
            await Console.Error.WriteLineAsync("Give DIR/bin/python, after: micromamba create -p DIR -c conda-forge 'pycbc>=2.10'");
            return false;
        }

        var (card, folder) = (new Scorecard(), Directory.CreateTempSubdirectory("spiky-bench-"));
        try
        {
            await benchmark(card, folder.FullName, python);
            return card.AllMet;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task AgainstPeersAsync(Scorecard card, string folder, string python, string model, double leastRatio)
    {
        Task<Measurement> ScriptAsync(string name, params string[] arguments) =>
            Measurement.OfAsync("0", [python, Repository.PathOf("bench/reference", name), .. arguments]);

        var (injections, output) = (Path.Combine(folder, $"{model}.csv"), Path.Combine(folder, model));
        await File.WriteAllTextAsync(injections, (await ScriptAsync("broad.py", model, $"{Injections}")).Output);
        var pycbc = double.Parse((await ScriptAsync("time_pycbc.py", Bank, injections, Psd)).Output, CultureInfo.InvariantCulture);
        var peer = await ScriptAsync("batched.py", Bank, injections, Psd);
        string[] flags =
            ["--model", model, "--template-approximant", "IMRPhenomD", "--noise-file", Psd, "--f-low", "25", "--f-high", "1024"];
        var ours = await BankBenchmark.BanksimAsync(output, Bank, injections, flags);

        var gains = Column(await File.ReadAllTextAsync(Path.Combine(output, "configurations.csv")), "ff")
            .Zip(Column(peer.Output, "ff"), (a, b) => a - b).ToList();
        var ratio = card.Target($"{peer.Seconds / ours.Seconds:F1}", peer.Seconds / ours.Seconds >= leastRatio);
        Scorecard.Row(model, $"{pycbc:F0}", $"{peer.Seconds:F0}", $"{ours.Seconds:F1}", ratio, $"{gains.Min():F3} to {gains.Max():F3}");
    }

    public static IEnumerable<double> Column(string table, string title)
    {
        var rows = table.TrimEnd().Split('\n').Select(line => line.Split(',')).ToList();
        return rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], title)], CultureInfo.InvariantCulture));
    }
}
