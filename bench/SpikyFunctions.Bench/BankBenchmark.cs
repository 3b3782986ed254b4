using System.Globalization;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The search of a user's bank of inspirals: its speed as a whole process on one core.</summary>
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
            var (each, ours) = (Number(peer.Error.Split(' ')[0]), (await BanksimAsync(folder, bank, all, flags)).Seconds);
            var theirs = each * matches / 1000;
            var ratio = card.Target($"{theirs / ours:F0}", theirs / ours >= 30);
            Scorecard.Row(window is null ? "none" : $"{window}", $"{matches:N0}", $"{each}", $"{theirs:F0}", $"{ours:F2}", ratio);
        }
    }

    private static async Task LargeBanksAsync(Scorecard card, string folder)
    {
        var (injections, first) = (WriteInjections(folder, InjectionsOnLargeBanks), 0.0);
        Scorecard.Header("templates", $"{InjectionsOnLargeBanks} injections (s)", "peak memory (MB)");
        foreach (var count in (int[])[100_000, 1_000_000])
        {
            var bank = Path.Combine(folder, "bank.csv");
            var binaries = BankCases.Draw(count, (3, 25), (1, 3), 0.9).Select(template => template.Binary);
            var rows = binaries.Select(b => $"{b.M1:F6},{b.M2:F6},{b.Spin1z:F6},{b.Spin2z:F6}");
            await File.WriteAllLinesAsync(bank, rows.Prepend("mass1,mass2,spin1z,spin2z"));
            var run = await BanksimAsync(folder, bank, injections, []);
            var megabytes = run.PeakMegabytes.Values.Max();
            first = first > 0 ? first : run.Seconds;
            var seconds = card.Target($"{run.Seconds:F1}", run.Seconds <= 10 * first);
            Scorecard.Row($"{count:N0}", seconds, card.Target($"{megabytes:F0}", megabytes < 1000));
        }
    }

    private static Task<Measurement> BanksimAsync(string folder, string bank, string injections, string[] flags)
    {
        string[] files = ["--bank", bank, "--injections", injections, "--out", Path.Combine(folder, Path.GetRandomFileName())];
        return Measurement.OfAsync("0", [Repository.Spiky, "banksim", .. files, "--engine", "in-process", "--threads", "1", .. flags]);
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

    private static double ChirpTime(double m1, double m2) =>
        5.0 / 256 * Math.Pow(new AlignedBinary(m1, m2, 0, 0).ChirpMass * Binary.SolarMassSeconds, -5.0 / 3)
        * Math.Pow(Math.PI * 40, -8.0 / 3);
}
