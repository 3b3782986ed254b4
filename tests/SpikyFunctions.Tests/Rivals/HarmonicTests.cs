using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Distributions;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Rivals.Bcv;
using SpikyFunctions.Physics.Rivals.Harmonics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms.Phenom;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Tests.Signals;
using SpikyFunctions.Tests.Waveforms;

namespace SpikyFunctions.Tests.Rivals;

/// <summary>The precession harmonics, against LALSuite's values, their plain formulas and the law of their noise.</summary>
public class HarmonicTests
{
    private const string PhenomD = "IMRPhenomD";

    private static readonly MergerCases Precessing = new("IMRPhenomXPHM", (18, 30), (3.5, 5), FLow: 30);

    [Fact]
    public void The_fitting_factors_reach_those_of_LAL_and_their_templates_have_them()
    {
        var lal = RealLal.Require().Find(PhenomD)!;
        var spec = """
            { "configurations": "merger-injections.csv", "signal": { "model": "from-file" },
              "noise": { "file": "aligo-psd.txt", "fLow": 25, "fHigh": 1024 },
              "search": { "templateModel": "IMRPhenomD", "steps": 1, "compare": ["harmonics"] } }
            """u8;
        var sweep =
            SpecReader.Read(spec, Cli.Commands.SpecFile.Beside(LalData.PathOf("spec.json"), new(TextWriter.Null, TextWriter.Null, false)));
        Assert.All(LalData.Rows("harmonics.csv").GroupBy(row => (int)row["index"]), rows =>
        {
            var configuration = sweep.Configurations[rows.Key];
            var found = sweep.Plan.Run(configuration);
            var plain = new PlainMatch(sweep.Plan.Search.SignalsOf(configuration.Binary), configuration.Orientation, seconds: 2);
            var fewer = found.Chirp.FF;
            foreach (var row in rows)
            {
                var rival = found.Rivals![$"harmonics-{row["harmonics"]}"];
                var template = PlainHarmonics.Of(rival, (int)row["harmonics"]);
                Assert.InRange(rival["ff"], Math.Max(fewer, row["ff"] - 0.003), 1);
                Assert.Equal(rival["ff"], plain.Within(template.Binary, lal, rival["tc"], template.At), 0.003);
                Assert.InRange(double.Hypot(rival["spin1z"], rival["spin1perp"]), 0, 1 + 1e-12);
                Assert.Equal(0, template.First);
                fewer = rival["ff"];
            }
        });
    }

    /// <summary>The second binary's spin outweighs its orbit, so its last harmonics are the loudest.</summary>
    [Theory]
    [InlineData(0.3, 0.7, 0, 5)]
    [InlineData(0.3, 0.7, 0, 2)]
    [InlineData(-0.9, 0.3, 0, 5)]
    [InlineData(-0.85, 0.45, 3, 2)]
    public void A_signal_made_of_a_templates_own_harmonics_gives_1(double along, double across, int first, int count)
    {
        var own = new PlainHarmonics(new(16, 2, along, 0), across, first, count);
        var (space, binary) = SpaceAround(own, new HarmonicFamily([count]));
        var f = new FrequencyTable(space.Quadrature.Frequencies.ToArray());
        var (sizes, phases, weights) = (new double[f.Count], new double[f.Count], space.Quadrature.Weights.ToArray());
        PhenomDModel.Instance.Trace(own.Binary, f, sizes, phases);
        Complex[] signal = [.. f.Hertz.Select((x, j) =>
            Complex.FromPolarCoordinates(sizes[j], phases[j] - space.Carrier.At(x) + Math.Tau * x * 0.004)
                * own.At(x).Select((harmonic, k) => harmonic * Complex.FromPolarCoordinates(1 + k % 2, k * k)).Aggregate(Complex.Add))];
        var norm = Math.Sqrt(signal.Zip(weights, (value, weight) => weight * value.Magnitude * value.Magnitude).Sum());
        Complex[] data = [.. signal.Zip(weights, (value, weight) => value * weight / norm)];

        var chirp = space.Plan.Bank.Build(space)().Best(data);
        var steps = new SearchResult(new(chirp, new(default, chirp.FF), []), 0, 0, SearchWarnings.None);
        var found = space.Plan.FollowUps[0].Build(space)().Run(data, steps, new(binary, default)).Rivals[$"harmonics-{count}"];
        Assert.InRange(chirp.FF, 0.3, 0.98);
        Assert.Equal(1, found["ff"], 1e-4);
        Assert.Equal(first, found["first"]);
    }

    /// <summary>The least χ⊥ makes the harmonics nearly parallel. A ladder takes the overlap by cells, and a record node by node.</summary>
    [Theory]
    [InlineData(1, 0.6)]
    [InlineData(2, 0.6)]
    [InlineData(3, 0.001)]
    [InlineData(5, 0.6)]
    public void One_templates_squared_ratio_in_noise_follows_chi_squared_with_2N_degrees_of_freedom(int count, double amount)
    {
        const int Trials = 2000;
        var (space, _) = SpaceAround(new(new(16, 4, 0.2, 0), 0.6, 0, count), new HarmonicFamily([count]), points: 300);
        var placement = IAlignedBank.Beside(space.Plan).PlacementOf(space.Signals);
        var polish = new CombPolish(new(space, placement, new HarmonicShape(LightSpin.Any)));
        var (comb, data) = (Comb.Of(placement.Family.Own, amount), new Complex[space.Quadrature.Count]);
        var ratios = Enumerable.Range(0, Trials).Select(trial =>
        {
            new GaussianNoise(4, trial).Sample(space.Quadrature, data);
            polish.Load(data);
            return (ByNodes: polish.Measure(comb, count).Summit.Overlap, ByCells: polish.Climb(comb, count, 0, steps: 0).Overlap);
        }).ToList();

        // Kolmogorov's distance exceeds this once in a hundred.
        double Distance(IEnumerable<double> values) =>
            values.Order().Select((ratio, i) => Math.Abs(ChiSquared.CDF(2 * count, ratio * ratio) - (i + 0.5) / Trials)).Max();
        Assert.InRange(Distance(ratios.Select(ratio => ratio.ByNodes)), 0, 1.63 / Math.Sqrt(Trials));
        Assert.InRange(Distance(ratios.Select(ratio => ratio.ByCells)), 0, 1.63 / Math.Sqrt(Trials));
    }

    [Theory]
    [InlineData("IMRPhenomXAS")]
    [InlineData("TaylorF2")]
    public void Any_template_model_has_harmonics_and_more_never_give_less(string model)
    {
        RealLal.Require();
        var plan = Precessing.Plan(new ModelBank(Precessing.Templates(model))) with { FollowUps = [new HarmonicFamily([1, 2, 4])] };
        Assert.All(Precessing.Draw(Volume.Of(1, 20)), signal =>
        {
            var found = BankCases.Run(plan, signal.Binary, signal.Orientation);
            double[] ffs = [found.Best.FF - 1e-4, .. ((int[])[1, 2, 4]).Select(count => found.Rivals[$"harmonics-{count}"]["ff"])];
            var (best, plain) =
                (found.Rivals["harmonics-4"], new PlainMatch(plan.SignalsOf(signal.Binary), signal.Orientation, seconds: 2));
            var template = PlainHarmonics.Of(best, 4);
            Assert.Equal(ffs.Order(), ffs);
            Assert.Equal(best["ff"], plain.Within(template.Binary, MergerCases.SourceOf(model), best["tc"], template.At), 0.003);
        });
    }

    [Fact]
    public void Beside_a_bank_they_are_its_templates_and_no_worse_than_a_scan_of_the_best_one()
    {
        var lal = RealLal.Require().Find(PhenomD)!;
        var bank = BankCases.Draw(4000, (14, 36), (3, 6), 0.9);
        var plan = Precessing.Plan(new SampledBank(bank, Precessing.Templates(PhenomD), BankCases.NoWindow)) with
        {
            FollowUps = [new HarmonicFamily([3])],
        };
        Assert.All(Precessing.Draw(Volume.Of(2, 20)), signal =>
        {
            var found = BankCases.Run(plan, signal.Binary, signal.Orientation);
            var (rival, aligned) = (found.Rivals["harmonics-3"], found.Best.Chirp);
            var (template, plain) =
                (PlainHarmonics.Of(rival, 3), new PlainMatch(plan.SignalsOf(signal.Binary), signal.Orientation, seconds: 2));
            var best = bank[aligned.Row()].Binary;
            var scanned = Enumerable.Range(0, 5).Max(step =>
                plain.Within(best, lal, aligned.Template.Tc, new PlainHarmonics(best, 0.01 + 0.1 * step, 0, 3).At));

            Assert.Equal(bank[(int)rival["template"]].Binary, template.Binary);
            Assert.Equal(rival["ff"], plain.Within(template.Binary, lal, rival["tc"], template.At), 0.003);
            Assert.InRange(rival["ff"], Math.Max(aligned.FF, scanned - 0.003), 1);
        });
    }

    [Fact]
    public void BCVs_modulation_on_a_named_model_has_the_FF_that_it_claims()
    {
        var lal = RealLal.Require().Find(PhenomD)!;
        var plan = Precessing.Plan(new ModelBank(Precessing.Templates(PhenomD))) with { FollowUps = [new BcvFamily()] };
        Assert.All(Precessing.Draw(Volume.Of(2, 20)), signal =>
        {
            var found = BankCases.Run(plan, signal.Binary, signal.Orientation);
            var ((template, ff), plain) = (found.Bcv!.Value, new PlainMatch(plan.SignalsOf(signal.Binary), signal.Orientation, seconds: 2));
            Complex[] Three(double f) => Math.SinCos(template.Beta * Math.Pow(f, -2.0 / 3)) is var (sin, cos) ? [1, cos, sin] : [];
            Assert.Equal(ff, plain.Within(template.Binary!.Value, lal, template.T0, Three), 0.003);
            Assert.InRange(ff, found.Best.FF, 1);
        });
    }

    /// <summary>Without noise the signal's own parameters are a start. A search in noise lacks them, and may miss a summit.</summary>
    [Fact]
    public void A_blind_search_loses_little_of_loud_signals_fitting_factors()
    {
        const double Loud = 1000;
        RealLal.Require();
        var sweep = SpecReader.Read("""
            { "binaries": { "m1": 10, "m2": 1.4, "spin": 0.99, "kappa": 0.5 }, "signal": { "model": "IMRPhenomXPHM" },
              "noise": { "curve": "advanced-ligo", "fLow": 40, "fHigh": 1024 },
              "search": { "templateModel": "IMRPhenomD", "lightSpin": 0.05, "steps": 1, "compare": ["bcv", "harmonics"], "harmonics": 3 } }
            """u8);
        var losses = Enumerable.Range(0, Volume.Of(5, 20)).Select(index =>
        {
            var (binary, orientation) = (sweep.Configurations[index].Binary, sweep.Configurations[index].Orientation);
            var search = sweep.Plan.Searches.For(binary);
            var (known, blind) = (search.Run(binary, orientation), search.RunInNoise(new(1, index), new(binary, orientation, Loud)));
            double Loss(Func<SearchResult, double> overlap) => overlap(known) - overlap(blind) / Loud;
            return (Bcv: Loss(found => found.Bcv!.Value.FF), Harmonics: Loss(found => found.Rivals["harmonics-3"]["ff"]));
        }).ToList();
        Assert.Equal(0, losses.Average(loss => loss.Bcv), 0.01);
        Assert.Equal(0, losses.Average(loss => loss.Harmonics), 0.01);
    }

    /// <summary>A spin in the plane turns the orbit edge on, where the phase of one view says nothing of where the templates lie.</summary>
    [Fact]
    public void A_strongly_tilted_signals_templates_lie_around_its_own()
    {
        RealLal.Require();
        var (cases, bank) = (Precessing with { FLow = 40 }, new ModelBank(PhenomDModel.Instance));
        Assert.All([-0.05, 0, 0.05], kappa =>
        {
            var placement = bank.PlacementOf(cases.Plan(bank).SignalsOf(new(10, 1.4, 0.99, kappa) { Second = new(0, 1, 0) }));
            var own = placement.Family.Locate(placement.Flat, placement.Family.Own).Point;
            Assert.InRange(Vector512.Dot(own, own), 0, 1);
        });
    }

    /// <summary>The signals of IMRPhenomXPHM set only the band and the window here.</summary>
    private static (SearchSpace Space, Binary Binary) SpaceAround(PlainHarmonics own, HarmonicFamily family, int? points = null)
    {
        RealLal.Require();
        var spin = double.Hypot(own.Binary.Spin1z, own.Across);
        var binary = new Binary(own.Binary.M1, own.Binary.M2, spin, own.Binary.Spin1z / spin) { Second = new(0, 1, 0) };
        var plan = (Precessing with { FLow = 40 }).Plan(new ModelBank(PhenomDModel.Instance)) with { FollowUps = [family] };
        var signals = plan.SignalsOf(binary);
        var grids = plan.Bank.UsualGrids(signals);
        return (new(plan, signals, grids with { QuadraturePoints = points ?? grids.QuadraturePoints }), binary);
    }
}
