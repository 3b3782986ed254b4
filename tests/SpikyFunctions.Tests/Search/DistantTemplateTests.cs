using System.Globalization;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.TwoSpin;

namespace SpikyFunctions.Tests.Search;

/// <summary>Templates that are minutes to days longer or shorter than the signal.</summary>
public sealed class DistantTemplateTests
{
    private static readonly Orientation View = Orientation.FromSeed(3, 1);

    [Theory]
    [InlineData(10, 3, 0.6, 0, 0)]
    [InlineData(10, 3, 0.6, 70, 110)]
    [InlineData(40, 30, 0.6, 0, 0)]
    [InlineData(2, 0.4, 20, 0, 0)]
    public void The_best_of_them_and_its_match_are_those_of_brute_force(double m1, double m2, double mass, double low, double high)
    {
        BankTemplate[] bank = [new(new(mass, mass, 0, 0), low, high), new(new(1.3 * mass, mass, 0.3, 0), low, high)];
        var (binary, plan) = (new Binary(m1, m2, 0.8, 0.2), PlanOf(bank, fLow: 40));
        var matches = BankCases.Matches(plan.SignalsOf(binary), View, bank);
        var found = BankCases.Run(plan, binary, View).Best.Chirp;

        Assert.Equal(matches.Max(), found.FF, 1e-4);
        Assert.Equal(matches.Max(), matches[found.Row()]);
    }

    /// <summary>By stationary phase, the match of a far lighter template goes as its chirp mass to the power 5/6, over its norm.</summary>
    [Fact]
    public void One_of_a_days_length_continues_the_trend_of_shorter_ones()
    {
        double Match(double mass) =>
            BankCases.Run(PlanOf([new(new(mass, mass, 0, 0), 0, 1000)], fLow: 10), new Binary(10, 10, 0, 1), View).Best.FF;

        Assert.Equal(Math.Pow(0.1 / 0.5, 5.0 / 6), Match(0.1) / Match(0.5), 0.005);
    }

    [Fact]
    public void One_beside_good_templates_changes_nothing_but_the_estimate_of_memory()
    {
        var (binary, good) = (new Binary(10, 10, 0.5, 0.2), BankCases.Draw(5, (10, 10.1), (9.9, 10), spin: 0.1));
        var (without, with) = (PlanOf(good, fLow: 10), PlanOf([.. good, new(new(0.1, 0.1, 0, 0), 0, 0)], fLow: 10));
        double Bytes(SearchPlan plan) => plan.CostOf(plan.SignalsOf(binary), plan.Bank.UsualGrids(plan.SignalsOf(binary))).Bytes;

        // The norms come from a table that reaches as high as the bank does, so they differ in their last digits.
        Assert.Equal(BankCases.Run(without, binary, View).Best.FF, BankCases.Run(with, binary, View).Best.FF, 1e-6);
        Assert.InRange(Bytes(with), 10 * Bytes(without), 150e6);
    }

    [Theory]
    [InlineData("0.1,0.1", "10,10")]
    [InlineData("10,10", "0.1,0.1", "--window", "100000")]
    public async Task The_lightest_binary_against_a_heavy_one_fits_a_small_heap(string template, string injection, params string[] more)
    {
        using var folder = new TestFolder();
        var (bank, injections) = (folder.Write("b.csv", $"mass1,mass2\n{template}"), folder.Write("i.csv", $"mass1,mass2\n{injection}"));
        string[] flags = ["--curve", "advanced-ligo", "--f-low", "10", "--engine", "in-process", "--out", folder["out"], .. more];
        var heap = ("DOTNET_GCHeapHardLimit", $"0x{256 << 20:x}");
        await SpikyProcess.RunAsync(0, ["banksim", "--bank", bank, "--injections", injections, .. flags], heap);

        var row = Assert.Single(folder.Rows("out/configurations.csv"));
        Assert.Equal(0.0019, double.Parse(row["ff"], CultureInfo.InvariantCulture), 2e-4);
    }

    private static SearchPlan PlanOf(BankTemplate[] templates, double fLow) =>
        new(NoiseCurve.AdvancedLigo, fLow, new TwoSpinModel(FRef: null), new ListedBank(templates, BankCases.NoWindow), 0.01, [])
        {
            Steps = 1,
        };
}
