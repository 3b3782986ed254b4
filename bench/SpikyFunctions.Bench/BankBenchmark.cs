using System.Globalization;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The search of a user's bank, as a whole process on one core: for inspirals, and as the bank grows.</summary>
internal static class BankBenchmark
{
    private const int Injections = 1000;
    private const int PeerInjections = 8;
    private const int InjectionsOnLargeBanks = 100;

    public static readonly TwoSpinCases LikeTheBank = new(NoiseCurve.InitialLigo, 40, (8, 12), (1.3, 1.6));

    public static async Task<bool> SpeedAsync()
    {
        var (card, folder) = (new Scorecard(), Directory.CreateTempSubdirectory("spiky-bench-"));
        try
        {
            await AgainstPeerAsync(card, folder.FullName);
            await LargeBanksAsync(card, folder.FullName);
            return card.AllMet;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static Task<Measurement> BanksimAsync(string output, string bank, string injections, string[] flags)
    {
        string[] files = ["--bank", bank, "--injections", injections, "--out", output];
        return Measurement.OfAsync("0", [Repository.Spiky, "banksim", .. files, "--engine", "in-process", "--threads", "1", .. flags]);
    }

    private static async Task AgainstPeerAsync(Scorecard card, string folder)
    {
        var bank = Repository.PathOf("tests/Data/lal/bank.csv");
        var (all, few) = (WriteInjections(folder, Injections), WriteInjections(folder, PeerInjections));
        var rows = File.ReadLines(bank).Skip(1).Select(line => line.Split(','));
        var chirpTimes = rows.Select(row => ChirpTime(Number(row[0]), Number(row[1]))).ToList();
        Scorecard.Header("window (s)", "matches", "the peer's match (ms)", "its matches (s)", "`spiky banksim` (s)", "ratio");
        foreach (var window in (double?[])[null, 0.5])
        {
            string[] flags = window is null ? [] : ["--window", $"{window}"];
            var script = Repository.PathOf("bench/reference/banksim.py");
            var peer = await Measurement.OfAsync("0", ["/usr/bin/python3", script, bank, few, .. flags]);
            var matches = LikeTheBank
                .Draw(Injections)
                .Select(source => ChirpTime(source.Binary.M1, source.Binary.M2))
                .Sum(own => chirpTimes.Count(time => !(Math.Abs(time - own) > window)));
            var ours = (await BanksimAsync(Path.Combine(folder, Path.GetRandomFileName()), bank, all, flags)).Seconds;
            var each = Number(peer.Error.Split(' ')[0]);
            var theirs = each * matches / 1000;
            var ratio = card.Target($"{theirs / ours:F0}", theirs / ours >= 30);
            Scorecard.Row(window is null ? "none" : $"{window}", $"{matches:N0}", $"{each}", $"{theirs:F0}", $"{ours:F2}", ratio);
        }
    }

    /// <summary>
    /// Inspirals of 10 and 1.4 solar masses from 40 Hz, and then IMRPhenomD from 20 Hz, with neutron stars in a third of the rows.
    /// </summary>
    private static async Task LargeBanksAsync(Scorecard card, string folder)
    {
        static IEnumerable<BankTemplate> Mixed(int count) =>
            BankCases.Draw(count / 3, (1, 3), (1, 3), 0.05).Concat(BankCases.Draw(count - count / 3, (3, 40), (1, 6), 0.9));
        string Write(string name, IEnumerable<BankTemplate> templates)
        {
            var rows = templates.Select(template => template.Binary).Select(b => $"{b.M1:F6},{b.M2:F6},{b.Spin1z:F6},{b.Spin2z:F6}");
            File.WriteAllLines(Path.Combine(folder, name), rows.Prepend("mass1,mass2,spin1z,spin2z"));
            return Path.Combine(folder, name);
        }

        // These differ a little from the bank's first rows, in their masses and spins.
        var signals =
            Mixed(3 * InjectionsOnLargeBanks).Select(t => t with { Binary = new(1.01 * t.Binary.M1, t.Binary.M2, -t.Binary.Spin1z, 0) });
        (string Name, string Injections, Func<int, IEnumerable<BankTemplate>> Bank, string[] Flags)[] cases =
        [
            (
                $"{InjectionsOnLargeBanks} of SpinTaylorT4",
                WriteInjections(folder, InjectionsOnLargeBanks),
                count => BankCases.Draw(count, (3, 25), (1, 3), 0.9),
                []
            ),
            (
                $"{3 * InjectionsOnLargeBanks} of IMRPhenomD",
                Write("mixed.csv", signals),
                Mixed,
                ["--model", "IMRPhenomD", "--template-approximant", "TaylorF2:mtotal<4 IMRPhenomD:else", "--curve", "advanced-ligo"]
            ),
        ];
        Scorecard.Header("injections", "templates", "time (s)", "peak memory (MB)");
        foreach (var (name, injections, bank, flags) in cases)
        {
            var first = 0.0;
            foreach (var count in (int[])[100_000, 1_000_000])
            {
                var run =
                    await BanksimAsync(Path.Combine(folder, Path.GetRandomFileName()), Write("bank.csv", bank(count)), injections, flags);
                var megabytes = run.PeakMegabytes.Values.Max();
                first = first > 0 ? first : run.Seconds;
                var seconds = card.Target($"{run.Seconds:F1}", run.Seconds <= 10 * first);
                Scorecard.Row(name, $"{count:N0}", seconds, card.Target($"{megabytes:F0}", megabytes < 1000));
            }
        }
    }

    private static string WriteInjections(string folder, int count)
    {
        static string Row(Binary b, SecondSpin second, Orientation o) =>
            $"{b.M1},{b.M2},{b.Spin},{b.Kappa},{second.Spin},{second.Kappa},{second.Phi12},"
            + $"{o.CosTheta},{o.Phi},{o.CosThetaJ},{o.PhiJ},{o.Alpha}";

        var path = Path.Combine(folder, $"injections-{count}.csv");
        var rows = LikeTheBank.Draw(count).Select(source => Row(source.Binary, source.Binary.Second!.Value, source.Orientation));
        File.WriteAllLines(path, rows.Prepend("m1,m2,spin,kappa,spin2,kappa2,phi12,cosTheta,phi,cosThetaJ,phiJ,alpha"));
        return path;
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double ChirpTime(double m1, double m2) => AlignedBinary.ChirpTime(new AlignedBinary(m1, m2, 0, 0).ChirpMass, 40);
}
