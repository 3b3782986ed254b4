using System.Numerics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Search;

public class PlacedBankTests
{
    private static readonly Binary Tilted = new(10, 1.4, 0.9, 0.3) { Second = new(0.3, -0.2, 1) };
    private static readonly SearchSettings TwoPN = new() { Phasing = Phasing.TwoPN };

    [Fact]
    public void Aligned_chirps_do_as_well_as_LALSuites_bank_and_are_physical() =>
        Assert.All(LalData.Rows("bank-ff.csv"), row =>
        {
            var space = TwoSpinCases.Light.SpaceOf(LalData.BinaryOf(row));
            var (chirp, ff) = StepOne(space, LalData.OrientationOf(row));
            var aligned = chirp.Waveform!.Binary;

            Assert.InRange(ff, row["ff"] - 0.005, 1);
            Assert.InRange(aligned.M2, 1, aligned.M1);
            Assert.InRange(aligned.Spin1z, -1, 1);
            Assert.InRange(aligned.Spin2z, -1, 1);
            Assert.InRange(chirp.ChirpMass / space.Masses.ChirpMass, space.Grids.ChirpMass.Min, space.Grids.ChirpMass.Max);
            Assert.InRange(chirp.Tc, space.Grids.Tc.Min, space.Grids.Tc.Max);
        });

    [Fact]
    public void Aligned_chirps_do_as_well_as_a_dense_scan() =>
        Assert.All(TwoSpinCases.Light.Draw(4), source =>
        {
            var space = TwoSpinCases.Light.SpaceOf(source.Binary);
            var dense = new DenseScan(space, massFactor: 1.15).Best(source.Orientation, templates: 20_000, polished: 3);
            Assert.InRange(StepOne(space, source.Orientation).FF - dense.FF, -0.005, 0.03);
        });

    [Theory]
    [InlineData(11, 1.3, 0.7, -0.4, 0.004)]
    [InlineData(14, 1, 0.6, 1, -0.01)]
    [InlineData(3.45, 3.45, -0.8, -0.8, 0)]
    public void An_aligned_chirp_in_the_data_is_found(double m1, double m2, double spin1z, double spin2z, double tc)
    {
        var hidden = Chirp.OfTaylorF2(new AlignedBinary(m1, m2, spin1z, spin2z), tc);
        var space = TwoSpinCases.Light.SpaceOf(new Binary(m1, m2, Math.Abs(spin1z), 0.9 * Math.Sign(spin1z)));
        var phases = space.Quadrature.Map(space.PhaseOf(hidden));
        var data = space.Quadrature.Weights.ToArray().Zip(phases, Complex.FromPolarCoordinates).ToArray();
        Assert.InRange(space.Plan.Bank.Build(space)().Best(data).FF, 0.9995, 1 + 1e-9);
    }

    [Theory]
    [InlineData(10, 1.4, 40, Phasing.Newtonian)]
    [InlineData(10, 1.4, 40, Phasing.TwoPN)]
    [InlineData(1, 1, 150, Phasing.TwoPN)]
    [InlineData(3, 0.5, 150, Phasing.TwoPN)]
    [InlineData(50, 50, 43.9715, Phasing.Newtonian)]
    [InlineData(200, 150, 5, Phasing.TwoPN)]
    [InlineData(50, 1, 30, Phasing.TwoPN)]
    public void Aligned_chirps_serve_the_papers_signals_too(double m1, double m2, double fLow, Phasing phasing)
    {
        var binary = new Binary(m1, m2, 0, 1);
        var settings = new SearchSettings { Noise = NoiseCurve.AdvancedLigo, FLow = fLow, Phasing = phasing };
        var plan = settings.Plan() with { Bank = new AlignedBank() };
        var signals = plan.SignalsOf(binary);
        var space = new SearchSpace(plan, signals, plan.Bank.UsualGrids(signals));
        var dense = new DenseScan(space, massFactor: 1.3).Best(Searches.ConfigurationI, templates: 5000, polished: 2);
        Assert.InRange(StepOne(space, Searches.ConfigurationI).FF, dense.FF - 0.005, 1 + 1e-9);
    }

    [Fact]
    public void At_its_own_chirp_the_aligned_bank_holds_the_binary_without_its_spins_across_the_axis()
    {
        var usual = TwoSpinCases.Light.SpaceOf(Tilted);
        var space = new SearchSpace(usual.Plan, usual.Signals, usual.Grids.AtOwnChirp());
        var (chirp, ff) = StepOne(space, Searches.ConfigurationI);

        Assert.Equal(Chirp.OfTaylorF2(AlignedBinary.Of(Tilted), 0), chirp);
        Assert.Equal(Searches.Plain(space, Tilted, Searches.ConfigurationI).Overlap(_ => 0), ff, 1e-12);
    }

    [Fact]
    public void A_search_of_noise_does_not_depend_on_those_before_it()
    {
        var space = TwoSpinCases.Light.SpaceOf(Tilted);
        var used = new SpikySearch(space);
        used.Run(Tilted, Searches.ConfigurationI);
        var noise = new GaussianNoise(1, 2);
        var found = used.RunInNoise(noise, injection: null).Best.Chirp;

        Assert.Equal(new SpikySearch(TwoSpinCases.Light.SpaceOf(Tilted)).RunInNoise(noise, injection: null).Best.Chirp, found);
        Assert.InRange(found.FF, 2, 8);
    }

    [Fact]
    public void Placed_2PN_chirps_meet_the_papers_rules()
    {
        var found = Convergence.Measure(TwoPN, lightest: 4, massPairs: Volume.Of(2, full: 8), perPair: 4);
        Assert.True(found.MeetsTheRules, $"{found}");
    }

    [Fact]
    public void Placed_2PN_chirps_do_as_well_as_their_lattice()
    {
        var binary = new Binary(12, 6, 1, -0.5);
        var signals = TwoPN.Plan().SignalsOf(binary);
        var placed = new SearchSpace(TwoPN.Plan(), signals, new PlacedTwoPNBank().AutomaticGrids(signals));
        var plan = TwoPN.Plan() with { Bank = PlacedTwoPNBank.Lattice };
        var lattice = new SearchSpace(plan, signals, plan.Bank.AutomaticGrids(signals));
        Assert.All(Enumerable.Range(0, Volume.Of(3, full: 8)).Select(i => Orientation.FromSeed(1, i)), orientation =>
            Assert.InRange(StepOne(placed, orientation).FF - StepOne(lattice, orientation).FF, -1e-4, 0.03)
        );
    }

    [Fact]
    public void On_the_papers_grids_or_a_users_the_2PN_bank_is_the_lattice()
    {
        var signals = TwoPN.Plan().SignalsOf(new Binary(7, 3, 1, -0.5));
        var users = new PlacedTwoPNBank().AutomaticGrids(signals) with { TotalMass = Axis.Single(1) };
        Assert.Equal(PaperGrids.For(7, 3), new PlacedTwoPNBank().UsualGrids(signals));
        Assert.All([PaperGrids.For(7, 3)!, users], grids =>
            Assert.Equal(
                StepOne(new(TwoPN.Plan() with { Bank = PlacedTwoPNBank.Lattice }, signals, grids), Searches.ConfigurationI),
                StepOne(new(TwoPN.Plan(), signals, grids), Searches.ConfigurationI)
            )
        );
    }

    [Fact]
    public void A_lattice_finds_its_maximum_on_a_carrier_with_terms_beyond_2PN()
    {
        var usual = TwoSpinCases.Heavy.SpaceOf(new Binary(30, 10, 0.8, 0.3), new LatticeBank(Phasing.Newtonian, Amplitude: false));
        var grids = usual.Grids with { ChirpMass = usual.Grids.ChirpMass with { Count = 30 }, Tc = usual.Grids.Tc with { Count = 41 } };
        var space = new SearchSpace(usual.Plan, usual.Signals, grids);
        var plain = new PlainLatticeSearch(space).Best(Searches.Signal(space, space.Masses, Searches.ConfigurationI).Values);
        Assert.Equal(plain.Template, StepOne(space, Searches.ConfigurationI).Template);
    }

    [Fact]
    public void A_lattices_automatic_grids_hold_the_best_chirp_for_two_spins()
    {
        var plan = TwoSpinCases.Light.Plan(new LatticeBank(Phasing.Newtonian, Amplitude: false));
        var found = Convergence.Measure(plan, TwoSpinCases.Light.Draw(5));
        Assert.Equal((0, 0), (found.ShareMoved, found.ShareOnEdge));
    }

    private static Fit<Chirp> StepOne(SearchSpace space, Orientation orientation) =>
        space.Plan.Bank.Build(space)().Best(Searches.Signal(space, space.Masses, orientation).Values);
}
