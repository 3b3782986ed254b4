using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Fitting;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.TwoSpin;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Tests.Search;

public sealed class ListedBankTests
{
    private static readonly Binary Tilted = new(10, 3, 0.8, 0.2) { Second = new(0.3, -0.4, 1) };
    private static readonly Orientation View = Orientation.FromSeed(3, 1);
    private static readonly BankTemplate[] Near = BankCases.Draw(50, (9, 11), (2.8, 3.2), spin: 0.5, cutOffs: true);

    [Theory]
    [InlineData(10, 3, 0.1, 0.9, true)]
    [InlineData(10, 3, 1, -0.3, true)]
    [InlineData(10, 3, 0.9, 0.1, false)]
    [InlineData(6, 2, 0.7, 0.3, true)]
    [InlineData(30, 20, 0.5, 0.3, true)]
    public void The_best_template_and_its_match_are_those_of_brute_force(double m1, double m2, double spin, double kappa, bool twoSpins)
    {
        var (binary, plan) = (new Binary(m1, m2, spin, kappa), PlanOf(Near));
        plan = twoSpins ? plan : plan with { Signal = new SearchSettings().Plan().Signal };
        var matches = BankCases.Matches(plan.SignalsOf(binary), View, Near);
        var found = BankCases.Run(plan, binary, View).Best.Chirp;
        Assert.Equal(matches.Max(), found.FF, 5e-4);
        Assert.Equal(matches[found.Row()], found.FF, 5e-4);
    }

    [Fact]
    public void A_far_template_does_not_alias()
    {
        BankTemplate[] far = [new(new(1.4, 1.4, 0, 0), 0, 0)];
        var plan = PlanOf(far) with { Noise = NoiseCurve.AdvancedLigo, FLow = 30 };
        Assert.Equal(BankCases.Matches(plan.SignalsOf(Tilted), View, far)[0], BankCases.Run(plan, Tilted, View).Best.FF, 2e-4);
    }

    [Fact]
    public void The_order_of_the_bank_makes_no_difference_and_a_tie_goes_to_the_lowest_row()
    {
        var found = BankCases.Run(PlanOf(Near), Tilted, View).Best.Chirp;
        var again = BankCases.Run(PlanOf([.. Near.Reverse(), .. Near]), Tilted, View).Best.Chirp;
        Assert.Equal((found.FF, found.Template.Tc), (again.FF, again.Template.Tc));
        Assert.Equal(Near.Length - 1 - found.Row(), again.Row());
    }

    /// <summary>Whatever the processor's own width, at least one of these two is another. .NET emulates what it lacks.</summary>
    [Fact]
    public void Vectors_of_128_and_of_512_bits_find_the_same()
    {
        static double FF<TSingles, TDoubles>()
            where TSingles : unmanaged, ILanes<TSingles, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double>
        {
            var signals = PlanOf(Near).SignalsOf(Tilted);
            var bank = new SortedBank(
                new(Near, TaylorF2Model.Instance, signals.Band.Noise, signals.Band.Low),
                signals.Band.Noise,
                signals.Band.Low,
                TSingles.Count
            );
            return new ListedSearch<TSingles, TDoubles>(bank, signals, new(Tilted, View)).Best(0, 0, Near.Length).FF;
        }

        var usual = BankCases.Run(PlanOf(Near), Tilted, View).Best.FF;
        Assert.Equal(usual, FF<NarrowLanes<float>, NarrowLanes<double>>(), 1e-6);
        Assert.Equal(usual, FF<WideLanes<float>, WideLanes<double>>(), 1e-6);
    }

    [Theory]
    [InlineData(true, 1.05)]
    [InlineData(true, 0.95)]
    [InlineData(false, 1.05)]
    [InlineData(false, 0.95)]
    public void A_window_ends_exactly_where_it_is_told_to(bool inTime, double factor)
    {
        BankTemplate[] one = [new(new(10 * factor, 3 * factor, 0, 0), 0, 0)];
        var mass = Tilted.TotalMass * Binary.SolarMassSeconds;
        var chirpTime = 5.0 / 256 * mass / (Tilted.Eta * Math.Pow(Math.PI * mass * 40, 8.0 / 3));
        SearchResult With(double share)
        {
            BankWindow window = inTime ? new(share * chirpTime * Math.Abs(Math.Pow(factor, -5.0 / 3) - 1), null) : new(null, share * 0.05);
            return BankCases.Run(PlanOf(one, window) with { Steps = 3 }, Tilted, View);
        }

        Assert.Equal(0, With(1 + 1e-9).Best.Chirp.Row());
        var none = With(1 - 1e-9);
        Assert.Equal((0, SearchWarnings.NoTemplateInWindow), (none.Best.FF, none.Warnings));
        Assert.Null(none.Best.Chirp.Template.Waveform);
        Assert.Empty(none.Best.Spikes);
    }

    [Fact]
    public void Templates_that_share_none_of_the_band_match_nothing()
    {
        BankTemplate[] deaf = [new(new(100, 100, 0, 0), 0, 0), new(new(1.4, 1.4, 0, 0), 500, 0)];
        var best = BankCases.Run(PlanOf(deaf) with { Steps = 3 }, Tilted, View).Best;
        Assert.Equal((0, 0), (best.FF, best.Chirp.Row()));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(70, 180)]
    [InlineData(0, 900)]
    public void The_later_steps_start_from_the_templates_own_cut_offs_and_norm(double low, double high)
    {
        var plan = PlanOf([new(AlignedBinary.Of(Tilted), low, high)]) with { Steps = 3 };
        var signals = plan.SignalsOf(Tilted);
        var space = new SearchSpace(plan, signals, plan.Bank.UsualGrids(signals));
        var best = new SpikySearch(space).Run(Tilted, View).Best;
        var residual = new PlainResidual(space);
        residual.Load(Searches.Signal(space, Tilted, View).Values);
        residual.Remove(best.Chirp.Template);
        Assert.Equal(best.Chirp.FF, residual.Overlap(_ => 0), 2e-4);
        Assert.Equal(best.Oscillation.FF, residual.Overlap(best.Oscillation.Template.Phase), 1e-9);
        Assert.InRange(best.Oscillation.FF, best.Chirp.FF, best.FF);
    }

    [Fact]
    public void A_trace_holds_the_signals_own_chirp_though_the_bank_does_not()
    {
        var plan = PlanOf(Near);
        var signals = plan.SignalsOf(Tilted);
        var space = new SearchSpace(plan, signals, plan.Bank.UsualGrids(signals));
        var own = new PhaseTrace(space, Tilted, View, new SpikySearch(space).Run(Tilted, View).Best).AtOwnChirp;
        Assert.Equal(AlignedBinary.Of(Tilted), own.Chirp.Template.Waveform!.Binary);
        Assert.True(own.Oscillation.FF > own.Chirp.FF);
    }

    private static SearchPlan PlanOf(BankTemplate[] templates, BankWindow? window = null) =>
        new(NoiseCurve.InitialLigo, 40, new TwoSpinModel(FRef: null), new ListedBank(templates, window ?? BankCases.NoWindow), 0.01, [])
        {
            Steps = 1,
        };
}
