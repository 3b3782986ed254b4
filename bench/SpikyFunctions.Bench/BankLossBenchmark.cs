using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>What the search of a user's bank loses against brute force.</summary>
internal static class BankLossBenchmark
{
    private const string PhenomD = "IMRPhenomD", Precessing = "IMRPhenomXPHM";

    /// <param name="part">"inspirals" or "mergers"; null for both.</param>
    public static Task<bool> RunAsync(string? part)
    {
        var card = new Scorecard();
        Scorecard.Header("signals", "bank", "FFs", "largest loss", "largest gain");
        foreach (var (signals, bank, found) in (part == "mergers" ? [] : OfInspirals()).Concat(part == "inspirals" ? [] : OfMergers()))
        {
            var (loss, gain) = (found.Max(item => item.Loss), -found.Min(item => item.Loss));
            Scorecard.Row(
                $"{found.Count}: {signals}",
                bank,
                $"{found.Min(item => item.FF):F2} to {found.Max(item => item.FF):F2}",
                card.Target($"{loss:F5}", loss < 1e-3),
                card.Target($"{gain:F5}", gain < 1e-3)
            );
        }

        return Task.FromResult(card.AllMet);
    }

    private static IEnumerable<(string Signals, string Bank, List<(double FF, double Loss)> Found)> OfInspirals()
    {
        var (light, heavy, likeTheBank) = (TwoSpinCases.Light, TwoSpinCases.Heavy, BankBenchmark.LikeTheBank);
        var neutronStars = new TwoSpinCases(NoiseCurve.AdvancedLigo, 20, (1.4, 1.41), (1.3, 1.31));
        (string Name, TwoSpinCases Signals, int Count, BankTemplate[] Bank, bool PapersModel)[] cases =
        [
            ("around the signals", likeTheBank, 16, BankCases.Draw(200, (8, 12), (1.3, 1.6), 0.9), false),
            ("the same, for the paper's signals", likeTheBank, 16, BankCases.Draw(100, (8, 12), (1.3, 1.6), 0.9), true),
            ("beside the signals", likeTheBank, 100, BankCases.Draw(6, (11, 13), (1.6, 1.7), 0.9), false),
            ("a single template", likeTheBank, 200, [new(new(10, 1.45, 0.2, 0), 0, 0)], false),
            ("the same, for the paper's signals", likeTheBank, 200, [new(new(10, 1.45, 0.2, 0), 0, 0)], true),
            ("sparse, with cut-offs", light, 40, BankCases.Draw(20, (5, 15), (1.2, 3), 0.9, cutOffs: true), false),
            ("around the signals, with cut-offs", heavy, 40, BankCases.Draw(200, (10, 50), (4, 20), 0.9, cutOffs: true), false),
            ("far lighter", heavy, 10, BankCases.Draw(20, (2, 5), (1, 2), 0.9), false),
            ("far heavier", TwoSpinCases.NeutronStarAndBlackHole, 10, BankCases.Draw(20, (15, 80), (5, 40), 0.9), false),
            ("neutron stars", neutronStars, 8, BankCases.Draw(40, (1.38, 1.43), (1.28, 1.33), 0.05), false),
        ];
        foreach (var (name, signals, count, bank, papersModel) in cases)
        {
            var plan = signals.Plan(new ListedBank(bank, BankCases.NoWindow)) with { Steps = 1 };
            plan = papersModel ? plan with { Signal = new SearchSettings().Plan().Signal } : plan;
            var found =
                from source in signals.Draw(count)
                let ff = BankCases.Run(plan, source.Binary, source.Orientation).Best.FF
                select (ff, BankCases.Matches(plan.SignalsOf(source.Binary), source.Orientation, bank).Max() - ff);
            yield return ($"{signals}", $"{bank.Length} TaylorF2: {name}", [.. found]);
        }
    }

    private static IEnumerable<(string Signals, string Bank, List<(double FF, double Loss)> Found)> OfMergers()
    {
        (double, double) holes = (10, 80), heavy = (60, 300), star = (1.4, 1.6);
        var (dense, sparse) = (BankCases.Draw(600, (20, 80), (10, 60), 0.9), BankCases.Draw(40, (8, 120), (5, 60), 0.9, cutOffs: true));
        (string Name, MergerCases Signals, int Count, BankTemplate[] Bank, string Model)[] cases =
        [
            ("around the signals", new(PhenomD, (20, 80), holes), 20, dense, PhenomD),
            ("around the signals", new(Precessing, (20, 80), holes), 30, dense, PhenomD),
            ("around the signals", new(Precessing, (20, 80), holes), 20, dense[..300], "IMRPhenomXAS"),
            ("around the signals", new("IMRPhenomTPHM", (20, 80), holes), 20, dense[..300], PhenomD),
            ("around the signals", new("SEOBNRv4_opt", (20, 80), holes), 20, dense[..300], PhenomD),
            ("sparse, with cut-offs", new(Precessing, holes, (5, 40)), 60, sparse, PhenomD),
            ("sparse, with cut-offs", new(PhenomD, holes, (5, 40)), 60, sparse, "TaylorF2"),
            ("around the signals", new(Precessing, heavy, (10, 150), 15), 30, BankCases.Draw(200, heavy, (10, 150), 0.9), PhenomD),
            ("high mass ratios", new(Precessing, (40, 90), (3, 6)), 20, BankCases.Draw(100, (30, 100), (3, 8), 0.9), PhenomD),
            ("high mass ratios", new("IMRPhenomPv2", (25, 50), (2, 4), 30), 40, BankCases.Draw(100, (15, 50), (2, 4), 0.9), PhenomD),
            ("around the signals", new(Precessing, (9, 11), star), 6, BankCases.Draw(30, (8, 12), (1.3, 1.8), 0.9), PhenomD),
            ("around the signals", new("IMRPhenomPv2", (9, 11), star), 20, BankCases.Draw(30, (8, 12), (1.3, 1.8), 0.9), PhenomD),
            ("around the signals", new("SpinTaylorT5", (9, 11), star, 30), 10, BankCases.Draw(20, (8, 12), (1.3, 1.8), 0.9), "TaylorF2"),
            ("a single template", new(Precessing, holes, (5, 40)), 300, [new(new(30, 12, 0.2, 0), 0, 0)], PhenomD),
            ("far lighter", new(Precessing, (30, 80), holes), 12, BankCases.Draw(10, (4, 8), (2, 4), 0.9), PhenomD),
            ("far heavier", new(PhenomD, (5, 10), (1.4, 3)), 12, BankCases.Draw(10, (30, 200), (20, 80), 0.9), PhenomD),
            (
                "neutron stars",
                new("IMRPhenomPv2_NRTidalv2", (1.4, 1.41), (1.3, 1.31), 20),
                8,
                BankCases.Draw(20, (1.38, 1.43), (1.28, 1.33), 0.05),
                "TaylorF2"
            ),
        ];
        return cases.Select(item =>
            ($"{item.Signals}", $"{item.Bank.Length} {item.Model}: {item.Name}", item.Signals.Losses(item.Count, item.Bank, item.Model)));
    }
}
