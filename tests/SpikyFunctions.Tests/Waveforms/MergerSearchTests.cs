using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Tests.Search;

namespace SpikyFunctions.Tests.Waveforms;

/// <summary>The searches with named models, against brute force on evenly spaced frequencies.</summary>
public class MergerSearchTests
{
    private const string PhenomD = "IMRPhenomD", Precessing = "IMRPhenomXPHM";

    private static readonly BankTemplate[] Bank = BankCases.Draw(Volume.Of(24, 200), (15, 70), (6, 30), 0.9, cutOffs: true);

    /// <summary>IMRPhenomPv2 precesses far faster than its binary would, where the mass ratio is high.</summary>
    [Theory]
    [InlineData(PhenomD, 8, PhenomD)]
    [InlineData(PhenomD, 8, "TaylorF2")]
    [InlineData(Precessing, 8, "IMRPhenomXAS")]
    [InlineData("IMRPhenomPv2", 3, PhenomD)]
    public void A_bank_loses_nothing_against_brute_force(string signals, double m2, string templates)
    {
        RealLal.Require();
        var found = new MergerCases(signals, (25, 60), (m2, 2 * m2), FLow: 30).Losses(Volume.Of(3, 20), Bank, templates);
        Assert.All(found, item => Assert.Equal(0, item.Loss, 1e-3));
    }

    [Theory]
    [InlineData(Precessing, 6, true)]
    [InlineData(Precessing, 6, false)]
    [InlineData("IMRPhenomPv2", 2.5, true)]
    [InlineData("IMRPhenomTPHM", 20, false)]
    public void The_template_of_three_steps_has_the_FF_that_it_claims(string model, double m2, bool fromBank)
    {
        var lal = RealLal.Require().Find(PhenomD)!;
        var cases = new MergerCases(model, (3 * m2, 7 * m2), (m2, 1.2 * m2), FLow: 30);
        var templates = cases.Templates(PhenomD);
        var bank = BankCases.Draw(300, cases.M1, cases.M2, 0.9);
        var plan = cases.Plan(fromBank ? new SampledBank(bank, templates, BankCases.NoWindow) : new ModelBank(templates), steps: 3);
        Assert.All(cases.Draw(Volume.Of(2, 20)), signal =>
        {
            var best = BankCases.Run(plan, signal.Binary, signal.Orientation).Best;
            var (chirp, plain) = (best.Chirp.Template, new PlainMatch(plan.SignalsOf(signal.Binary), signal.Orientation, seconds: 4));
            double Phase(double f) =>
                Math.Tau * f * chirp.Tc + best.Oscillation.Template.Phase(f) + best.Spikes.Sum(spike => spike.Template.Phase(f));

            Assert.Equal(best.FF, plain.With(new(chirp.Waveform!.Binary, 0, 0), lal, Phase), 0.003);
            Assert.True(best.FF > best.Chirp.FF);
        });
    }

    [Theory]
    [InlineData(PhenomD, 4)]
    [InlineData(PhenomD, 40)]
    [InlineData("TaylorF2", 4)]
    [InlineData("IMRPhenomXAS", 30)]
    public void The_aligned_chirps_of_a_model_find_its_own_signals(string model, double m2)
    {
        RealLal.Require();
        var cases = new MergerCases(model, (m2, 3 * m2), (m2, 1.2 * m2));
        var plan = cases.Plan(new ModelBank(cases.Templates(model)));
        Assert.All(cases.Draw(Volume.Of(2, 20)), signal =>
            Assert.InRange(BankCases.Run(plan, signal.Binary, signal.Orientation).Best.FF, 0.999, 1));
    }

    [Fact]
    public void The_aligned_chirps_are_no_worse_than_a_dense_bank()
    {
        RealLal.Require();
        var cases = new MergerCases(Precessing, (20, 70), (8, 40));
        var templates = cases.Templates(PhenomD);
        var free = cases.Plan(new ModelBank(templates));
        var dense = cases.Plan(new SampledBank(BankCases.Draw(20_000, (10, 120), (5, 60), 0.99), templates, BankCases.NoWindow));
        double FF(SearchPlan plan, (Binary Binary, Orientation Orientation) signal) =>
            BankCases.Run(plan, signal.Binary, signal.Orientation).Best.FF;
        Assert.All(cases.Draw(Volume.Of(6, 100)), signal => Assert.InRange(FF(free, signal) - FF(dense, signal), -0.003, 0.1));
    }

    [Fact]
    public void Vectors_of_128_and_of_512_bits_find_the_same()
    {
        var cases = new MergerCases(PhenomD, (25, 60), (8, 16));
        var (model, (binary, orientation)) = (cases.Templates(PhenomD), cases.Draw(1).Single());
        var plan = cases.Plan(new SampledBank(Bank, model, BankCases.NoWindow));
        double FF<TSingles, TDoubles>()
            where TSingles : unmanaged, ILanes<TSingles, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double>
        {
            var tables = new BankTables<TSingles>(new(Bank, model, plan.Noise, plan.FLow), new(plan.Noise, plan.FLow));
            return new SampledSearch<TSingles, TDoubles>(tables, plan.SignalsOf(binary), BankCases.NoWindow)
                .Best([], new(binary, orientation)).FF;
        }

        var usual = BankCases.Run(plan, binary, orientation).Best.FF;
        Assert.Equal(usual, FF<NarrowLanes<float>, NarrowLanes<double>>(), 1e-4);
        Assert.Equal(usual, FF<WideLanes<float>, WideLanes<double>>(), 1e-4);
    }
}
