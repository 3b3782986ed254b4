using System.Numerics;
using SpikyFunctions.Physics.Banks.Building;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms;
using SpikyFunctions.Sweeps.Studies.Review;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Tests.Building;

/// <summary>The parts of the bank builder, each against something that knows nothing of it.</summary>
public class PlacingTests
{
    private static readonly Extent Any = new(0, 1e9);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("IMRPhenomD", 30, 25)]
    [InlineData("IMRPhenomD", 40, 6)]
    [InlineData("IMRPhenomD", 6, 5)]
    [InlineData("TaylorF2", 25, 15)]
    [InlineData("TaylorF2", 9, 4)]
    public void A_sketch_gives_the_match_of_one_long_FFT(string model, double m1, double m2)
    {
        var (space, source) = (SpaceOf(model), MergerCases.SourceOf(model));
        var region = new BankRegion(new(m1, 1.2 * m1), new(m2, 1.2 * m2), Any, 100, new(1) { Overall = 0.5 });
        var proposals = new RegionSampler(region, default, Extent.All, seed: 1).Draw(3000);
        var tree = new ProposalTree(new(space, proposals[..20], stride: 6), proposals, Cancellation);
        var (own, chirps) = (proposals[0], new NamedModel(_ => source, null));
        var binary = new Binary(own.M1, own.M2, Math.Abs(own.Spin1z), Math.Sign(own.Spin1z))
        {
            Second = new(Math.Abs(own.Spin2z), Math.Sign(own.Spin2z), 0),
        };
        var plain = new PlainMatch(chirps.SignalsOf(binary, space.Noise, space.FLow), Orientation.Drawn(1, 0), seconds: 0);

        var pairs = (
            from hit in tree.Near(new BankTemplate(own, 0, 0), 0.04f).ToArray()
            from lane in Enumerable.Range(0, Vector<float>.Count)
            where hit.Values[lane] is > 0.015f and < 0.04f
            select (Other: proposals[tree.Sources[hit.Batch * Vector<float>.Count + lane]], Match: 1 - hit.Values[lane])
        ).Take(6).ToList();

        Assert.True(pairs.Count >= 3);
        Assert.All(pairs, pair => Assert.InRange(pair.Match - plain.Best(new(pair.Other, 0, 0), source), -0.002, 0.0005));
    }

    [Fact]
    public void The_slowness_follows_the_curvature_of_TaylorF2s_phase()
    {
        static double Exact(AlignedBinary binary) =>
            Math.Log(TaylorF2.PhaseOf(binary).SlopeAt(50.01) - TaylorF2.PhaseOf(binary).SlopeAt(49.99));

        var (slowness, origin) = (new Slowness(Pivot: 50), new AlignedBinary(0.1, 0.1, 0, 0));
        Assert.All<AlignedBinary>([new(1.4, 1.4, 0, 0), new(2, 1, 0.9, -0.5), new(4, 1, -0.9, 0.9), new(3, 2, 0.9, 0.9)], binary =>
            Assert.Equal(Exact(binary) - Exact(origin), slowness.Of(binary) - slowness.Of(origin), 0.002));
    }

    [Fact]
    public void Binaries_are_uniform_in_the_logarithms_of_the_masses_and_in_the_spins()
    {
        var region = new BankRegion(new(1, 9), new(1, 9), Any, 100, new(0.05) { Overall = 0.8 });
        var drawn = new RegionSampler(region, default, Extent.All, seed: 2).Draw(40_000);
        double Share(Func<AlignedBinary, bool> holds) => drawn.Count(holds) / 40_000.0;

        Assert.Equal(0.25, Share(binary => binary.M1 < 3), 0.01);
        Assert.Equal(0.25, Share(binary => binary.M2 > 3), 0.01);
        Assert.Equal(0.75 / 4, Share(binary => binary.Spin1z > 0.4), 0.01);
        Assert.Equal(0.75 / 4 + 0.25 * 0.775 / 1.6, Share(binary => binary.Spin2z < -0.025), 0.01);
        Assert.All(drawn, binary => Assert.True(binary.M1 >= binary.M2 && region.Spins.Allows(binary)));
    }

    [Theory]
    [InlineData(2, 30, 1, 8, 0, 1e9, 1e9)]
    [InlineData(5, 80, 5, 80, 20, 50, 3)]
    [InlineData(8, 12, 1.4, 1.4, 0, 1e9, 1e9)]
    [InlineData(10, 10, 5, 5, 0, 1e9, 1e9)]
    [InlineData(5, 40, 5, 40, 30, 30, 1e9)]
    [InlineData(5, 40, 5, 40, 0, 1e9, 1)]
    public void A_slice_holds_the_binaries_of_the_region_that_have_its_slowness(
        double least1, double most1, double least2, double most2, double leastTotal, double mostTotal, double ratio)
    {
        var region = new BankRegion(new(least1, most1), new(least2, most2), new(leastTotal, mostTotal), ratio, new(0.05) { Overall = 0.9 });
        var (slowness, whole) = (new Slowness(50), new RegionSampler(region, default, Extent.All, seed: 3).Draw(20_000));
        var sorted = whole.OrderBy(slowness.Of).ToList();
        var range = new Extent(slowness.Of(sorted[12_000]), slowness.Of(sorted[14_000]));
        var drawn = new RegionSampler(region, slowness, range, seed: 4).Draw(2000);

        Assert.Equal(sorted[12_000..14_000].Average(binary => binary.M1), drawn.Average(binary => binary.M1), 0.03 * most1);
        Assert.Equal(sorted[12_000..14_000].Average(binary => binary.Spin1z), drawn.Average(binary => binary.Spin1z), 0.05);
        Assert.All(drawn, binary =>
        {
            Assert.InRange(slowness.Of(binary), range.Min - 1e-4, range.Max + 1e-4);
            Assert.InRange(binary.M1, least1, most1);
            Assert.InRange(binary.M2, least2, most2);
            Assert.InRange(binary.TotalMass, leastTotal - 1e-6, mostTotal + 1e-6);
            Assert.InRange(binary.M1 / binary.M2, 1, ratio + 1e-6);
        });
    }

    [Fact]
    public void A_line_of_binaries_gets_about_the_templates_that_its_length_asks_for()
    {
        // Where phases differ little, the mismatch is the square of the length. A template serves √0.03 of it on each side.
        var (space, source) = (SpaceOf("IMRPhenomD"), MergerCases.SourceOf("IMRPhenomD"));
        var (region, model) = (new BankRegion(new(10, 14), new(10, 14), Any, 1, new(0) { Overall = 0 }), new NamedModel(_ => source, null));
        double LengthAt(double mass)
        {
            var signals = model.SignalsOf(new(mass, mass, 0, 1) { Second = new(0, 1, 0) }, space.Noise, space.FLow);
            var near = new AlignedBinary(mass + 0.02, mass + 0.02, 0, 0);
            return Math.Sqrt(1 - new PlainMatch(signals, Orientation.Drawn(1, 0), 0).Best(new(near, 0, 0), source)) / 0.02;
        }

        var least = 4 * (LengthAt(10) + 4 * LengthAt(12) + LengthAt(14)) / 6 / (2 * Math.Sqrt(0.03));
        var slice = Assert.Single(new RegionSurvey(region, space).Slices());

        Assert.InRange(new SliceBuilder(space, [], Cancellation).Cover(region, slice, seed: 1).Count / least, 0.9, 1.25);
    }

    [Fact]
    public void The_proposal_that_covers_most_is_taken_and_none_where_a_kept_template_serves()
    {
        AlignedBinary At(double mass) => new(mass, mass, 0, 0);
        List<AlignedBinary> proposals = [At(11.97), At(12), At(12.03), At(20)];
        List<AlignedBinary> Cover(double allowed, params BankTemplate[] kept) =>
            new SliceBuilder(SpaceOf("IMRPhenomD"), kept, Cancellation).Cover(proposals, [.. proposals.Select(_ => allowed)]);

        Assert.Equal([12, 20], Cover(0.03).Select(binary => binary.M1).Order());
        Assert.Equal(4, Cover(0.001).Count);
        Assert.Equal([At(12)], Cover(0.03, new BankTemplate(At(20.01), 0, 0)));
        Assert.Equal(2, Cover(0.03, new BankTemplate(At(20.01), FLower: 60, 0)).Count);
    }

    /// <summary>The ends are those of SciPy's binomtest.</summary>
    [Theory]
    [InlineData(5, 2000, 0.9941608, 0.9989317, true)]
    [InlineData(0, 100, 0.9630065, 1, true)]
    [InlineData(20, 2000, 0.9846041, 0.9935172, true)]
    [InlineData(21, 2000, 0.9840013, 0.9931221, false)]
    public void The_coverage_has_Wilsons_interval(int under, int injections, double low, double high, bool isReached)
    {
        var check = new BankCheck(0.97, 1, injections, under);

        Assert.Equal(low, check.Interval.Low, 1e-6);
        Assert.Equal(high, check.Interval.High, 1e-6);
        Assert.Equal(isReached, check.IsReached);
    }

    private static TemplateSpace SpaceOf(string model) => new(new TemplateChoice(model, new()).In(25, 1024), MergerCases.Noise, 25, 0.97);
}
