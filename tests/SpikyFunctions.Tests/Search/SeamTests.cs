using System.Numerics;
using System.Text;
using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Fitting;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Notices;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Rivals;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Tests.Search;

/// <summary>Models and families that the product lacks, written against its interfaces alone, and held against closed forms.</summary>
public class SeamTests
{
    private static readonly Binary Heavy = new(30, 20, 0, 1);
    private static readonly SearchSettings Detector = new() { Noise = NoiseCurve.AdvancedLigo, Signal = new LongModel() };

    [Fact]
    public void A_signal_model_says_where_it_ends_and_how_loud_it_is()
    {
        var result = BankCases.Run((Detector with { Bank = new OneTemplate(Own) }).Plan(), Heavy, Searches.ConfigurationI);
        var band = Detector.Plan().SignalsOf(Heavy).Band;

        Assert.Equal((3 * Heavy.IscoFrequency, 3 * Heavy.IscoFrequency), (band.High, result.EndFrequency));
        Assert.Equal(1, result.Sigma / (Heavy.LeadingAmplitude * Math.Sqrt(Power(20, band.High))), 1e-3);
    }

    [Fact]
    public void A_model_with_a_merger_has_a_band_beyond_the_ISCO_and_no_warning_of_one()
    {
        var sweep = HeavySweep();
        var plan = PlanOf(sweep, new LongPlugin(), new BankOfOne());

        Assert.Contains("merges", Assert.Single(sweep.Notices));
        Assert.Equal(["mergerInBand"], sweep.Plan.Run(sweep.Configurations[0]).Warnings.Where(name => !name.EndsWith("Edge", default)));
        Assert.Empty(SweepNotices.Of(sweep.Spec, plan));
        Assert.Empty(plan.Run(sweep.Configurations[0]).Warnings);
        Assert.False(new SearchSettings { Noise = Detector.Noise, FLow = 100 }.Plan().HasBand(Heavy));
        Assert.True((Detector with { FLow = 100 }).Plan().HasBand(Heavy));
    }

    /// <summary>The template is the signal itself, cut to a band. So its match is the root of a ratio of two integrals.</summary>
    [Theory]
    [InlineData(null, null)]
    [InlineData(35.0, 120.0)]
    [InlineData(20.0, 700.0)]
    public void Steps_2_and_3_and_the_plots_take_any_template_model(double? low, double? high)
    {
        var waveform = low is null ? Own : new ListedWaveform(Own.Model, Own.Binary, Row: 0, low.Value, high!.Value);
        var plan = (Detector with { Bank = new OneTemplate(waveform) }).Plan();
        var signals = plan.SignalsOf(Heavy);
        var space = new SearchSpace(plan, signals, plan.Bank.UsualGrids(signals));
        var best = new SpikySearch(space).Run(Heavy, Searches.ConfigurationI).Best;

        var (first, last, end) = (low ?? 20, high ?? signals.Band.High, signals.Band.High);
        var expected = Power(first, Math.Min(last, end)) / Math.Sqrt(Power(20, end) * Power(first, last));
        Assert.Equal(expected, best.Chirp.FF, 5e-4);
        Assert.Equal(expected, best.Oscillation.FF, 5e-4);
        Assert.Equal(expected, best.FF, 5e-4);

        var trace = new PhaseTrace(space, Heavy, Searches.ConfigurationI, best);
        Assert.All(
            trace.Compare(best.Chirp.Template, PhaseTrace.NoCorrection, PhaseTrace.NoCorrection),
            point => Assert.Equal(point.F < first || point.F > last ? double.NaN : 0, point.Residual, 1e-9)
        );
    }

    [Fact]
    public void What_a_bank_does_not_support_is_refused_and_a_rival_that_needs_nothing_goes_with_any()
    {
        var listed = new SearchSettings { Bank = new ListedBank([new(new(10, 1.4, 0, 0), 0, 0)], BankCases.NoWindow), Steps = 1 };
        var light = new Binary(10, 1.4, 0, 1);
        SpikySearch Build(SearchSettings settings) => new(light.M1, light.M2, settings);

        Assert.Throws<NotSupportedException>(() => Build(listed).RunInNoise(new GaussianNoise(1, 0), null));
        Assert.Throws<NotSupportedException>(() => Build(listed with { Refine = true }));
        var result = Build(listed with { Rivals = [new Half()] }).Run(light, Searches.ConfigurationI);
        Assert.Equal(result.Best.FF / 2, result.Rivals["half"]["ff"]);
    }

    [Fact]
    public void A_new_rival_is_stored_by_its_name()
    {
        var sweep = HeavySweep();
        var plan = PlanOf(sweep, new LongPlugin(), new BankOfOne(), new HalfPlugin());
        var line = Records.ToLine(plan.Run(sweep.Configurations[0]));
        var record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord)!;

        Assert.Matches("""
            "rivals":\{"half":\{"ff":0\.[45]\d*,"share":0\.5\}\}\}$
            """, Encoding.UTF8.GetString(line));
        Assert.Equal(record.FF / 2, plan.Layout.Measures.Single(measure => measure.Column == "ff_half").Of(record));
        Assert.Equal("ff_half", plan.Layout.Configurations[^1].Name);

        var study = new DetectionStudy(plan, new DetectionSpec(Trials: 1, Injections: 1, [8], [0.5]));
        var run = JsonSerializer.Deserialize(study.Run(0, CancellationToken.None), ContractJson.Default.TrialRecord)!.Runs[0];
        Assert.Equal(study.Searches.Single(search => search.Name == "spikes").Statistic(run) / 2, study.Searches[^1].Statistic(run));
    }

    private static Waveform Own => new(new LongModel(), AlignedBinary.Of(Heavy));

    /// <summary>Neither its size nor its phase is a chirp's.</summary>
    private static Complex Bump(double f) => Complex.FromPolarCoordinates(2 + 3 * Math.Exp(-Math.Pow(f / 60 - 2, 2)), 4 * Math.Sin(f / 25));

    private static double Power(double low, double high) => Integral(low, high, f => Math.Pow(Bump(f).Magnitude, 2));

    private static double Integral(double low, double high, Func<double, double> factor) =>
        MathNet.Numerics.Integrate.GaussLegendre(f => factor(f) * Math.Pow(f, -7.0 / 3) / Detector.Noise.Psd(f), low, high, order: 200);

    private static Sweep HeavySweep() =>
        SpecReader.Read("""{ "binaries": { "m1": 30, "m2": 20, "spin": 0, "kappa": 1 }, "noise": { "curve": "advanced-ligo" } }"""u8);

    private static SweepPlan PlanOf(Sweep sweep, params Plugin[] plugins) =>
        new(sweep.Spec, $"{Guid.NewGuid()}", sweep.Configurations, _ => plugins);

    /// <summary>A signal that ends at three times the ISCO frequency and knows no precession angle, and the same as a template.</summary>
    private sealed record LongModel : ISignalModel, ITemplateModel
    {
        public SignalEffects Includes => SignalEffects.SpinPhase;

        public string EndName => "ringdown";

        public string Name => "long";

        public bool IsChirp => false;

        public double LatestEndOf(Binary masses) => EndOf(AlignedBinary.Of(masses));

        public double EndOf(AlignedBinary binary) => 3 * Binary.IscoFrequencyOf(binary.TotalMass);

        public bool HasMerger(Binary binary) => true;

        public bool HasMerger(AlignedBinary binary) => true;

        public Binary StandIn(Binary binary) => binary;

        public SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow) =>
            new Signals(this, binary, new(noise, fLow, LatestEndOf(binary)));

        public SearchCost CostOf(SignalSet signals, int nodes) => default;

        public void Trace(AlignedBinary binary, FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases)
        {
            var f = frequencies.Hertz[..phases.Length];
            Array.ConvertAll(f, at => Bump(at).Magnitude).CopyTo(amplitudes);
            Array.ConvertAll(f, at => TaylorF2.PhaseOf(binary).At(at) + 4 * Math.Sin(at / 25)).CopyTo(phases);
        }

        private sealed class Signals(LongModel model, Binary binary, Band band)
            : SignalSet(model, binary, band, TaylorF2.PhaseOf(AlignedBinary.Of(binary)))
        {
            public override ISignalSampler NewSampler(double[] frequencies) => new Sampler(frequencies);
        }

        private sealed class Sampler(double[] frequencies) : ISignalSampler
        {
            public void Follow(Binary binary) { }

            public void Modulate(Orientation orientation, Span<Complex> modulation) =>
                Array.ConvertAll(frequencies, Bump).CopyTo(modulation);
        }
    }

    private sealed class OneTemplate(Waveform waveform) : IChirpBank
    {
        public BankFeatures Supports => BankFeatures.AnyData;

        public SearchGrids AutomaticGrids(SignalSet signals) => Physics.Search.Grids.AutomaticGrids.Around(signals, []);

        public IChirpBank ForOwnChirp() => new AlignedBank();

        public SearchCost CostOf(SignalSet signals, SearchGrids grids) => default;

        public Func<IChirpSearch> Build(SearchSpace space) => () => new Match(new(space), waveform.ArrivingAt(0));

        private sealed class Match(PlainResidual residual, Chirp chirp) : IChirpSearch
        {
            public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
            {
                residual.Load(data);
                residual.Remove(chirp);
                return new(chirp, residual.Overlap(_ => 0));
            }

            public SearchWarnings WarningsFor(Chirp found) => SearchWarnings.None;
        }
    }

    /// <summary>A family that always reaches half of what the three steps do.</summary>
    private sealed record Half : IFollowUp, IFollowUpSearch
    {
        public BankFeatures Needs => BankFeatures.None;

        public SearchCost CostOf(SearchPlan plan, SignalSet signals, SearchGrids grids) => default;

        public Func<IFollowUpSearch> Build(SearchSpace space) => () => this;

        public SearchResult Run(ReadOnlySpan<Complex> data, SearchResult found, Source? source) =>
            found with
            {
                Rivals = found.Rivals.Add("half", new Dictionary<string, double> { ["ff"] = found.Best.FF / 2, ["share"] = 0.5 }),
            };
    }

    private sealed class HalfPlugin() : RivalPlugin(new Rival("half", "half"))
    {
        public override IFollowUp FollowUp => new Half();
    }

    private sealed class LongPlugin : SignalPlugin
    {
        public override SearchSettings AddTo(SearchSettings settings) => settings with { Signal = new LongModel() };
    }

    private sealed class BankOfOne : BankPlugin
    {
        public override SearchSettings AddTo(SearchSettings settings) => settings with { Bank = new OneTemplate(Own) };
    }
}
