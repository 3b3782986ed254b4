using System.Numerics;
using CsCheck;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Fast.Spikes;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Tests.Search;

/// <summary>Each approximation of the fast search stays within the bound that it states, against the plain formula.</summary>
public class ErrorBoundTests
{
    public static TheoryData<int> VectorBits => [128, 256, 512];

    public static MatrixTheoryData<int, Phasing> VectorBitsAndPhasings => new([128, 256, 512], [Phasing.Newtonian, Phasing.TwoPN]);

    [Theory]
    [MemberData(nameof(VectorBits))]
    public void Phasors(int bits) => Kernels(bits).Phasors();

    [Theory]
    [MemberData(nameof(VectorBits))]
    public void The_non_uniform_transform_of_a_single_sample_which_is_its_worst_case(int bits) => Kernels(bits).NonUniformTransform();

    [Theory]
    [MemberData(nameof(VectorBitsAndPhasings))]
    public void Every_estimate_of_each_step(int bits, Phasing phasing) => Kernels(bits).EveryEstimate(phasing);

    [Theory]
    [MemberData(nameof(VectorBits))]
    public void The_first_pass_over_sixteen_widths_drops_no_spike_that_reaches_the_floor(int bits) => Kernels(bits).FirstPassOnSignals();

    [Theory]
    [MemberData(nameof(VectorBits))]
    public void The_first_pass_keeps_a_planted_spike_that_barely_reaches_the_floor(int bits) => Kernels(bits).FirstPassOnPlantedSpikes();

    [Fact]
    public void Interpolation_on_a_box_at_every_scale() =>
        Gen.Select(Seeded.Between(-4, 2), Seeded.Between(-2, 1.3))
            .ForAll(500, logs =>
            {
                var (sigma, gap) = (Math.Pow(10, logs.Item1), 3.5 * Math.Pow(10, logs.Item2));
                var tree = new BoxTree([0, 1, 2, 3, 4, 5, 6, 7]);
                Complex Kernel(double f) => Complex.FromPolarCoordinates(1, new Spike(-gap, sigma, 1).Phase(f));
                var worst = Enumerable
                    .Range(0, 8)
                    .Max(f =>
                        (
                            Enumerable
                                .Range(0, 4)
                                .Aggregate(Complex.Zero, (sum, k) => sum + tree.Interpolation[f][k] * Kernel(tree.Position(tree.Root, k)))
                            - Kernel(f)
                        ).Magnitude
                    );
                Assert.InRange(worst, 0, tree.Boxes[tree.Root].InterpolationError(gap) + 2e-7);
            });

    [Theory]
    [InlineData(60, 1)]
    [InlineData(100, 1)]
    [InlineData(300, 2)]
    public void The_basis_of_spikes(int widths, int panels)
    {
        var sigmas = Axis.AboveZero(0.8, widths);
        var basis = SpikeBasis.For(sigmas, 400);
        Assert.Equal(panels, basis.Panels);
        Gen.Select(Gen.Int[0, widths - 1], Seeded.Between(-1, 1))
            .ForAll(2000, sample =>
            {
                var (sigma, d) = (sample.Item1, 400 * Math.Pow(sample.Item2, 3));
                var (mixed, values) = (Complex.One, new float[SpikeBasis.PanelSize]);
                for (var panel = 0; panel < basis.Panels; panel++)
                {
                    basis.Evaluate(d, panel, values);
                    mixed += values
                        .Select(
                            (value, k) =>
                                (k < SpikeBasis.PanelRank ? 1 : Complex.ImaginaryOne)
                                * value
                                * basis.Share(sigma, panel * SpikeBasis.PanelSize + k)
                        )
                        .Aggregate(Complex.Add);
                }

                Assert.InRange(
                    (mixed - Complex.FromPolarCoordinates(1, new Spike(0, sigmas[sigma], 1).Phase(d))).Magnitude,
                    0,
                    basis.ErrorBounds[sigma] + 1e-6
                );
            });
    }

    /// <summary>The search's own vectors where they have this width, and else stand-ins. .NET emulates what the processor lacks.</summary>
    private static IKernelChecks Kernels(int bits) =>
        bits switch
        {
            512 => new KernelChecks<WideLanes<float>, WideLanes<double>>(),
            _ when bits == 8 * Vector<byte>.Count => new KernelChecks<PortableLanes<float>, PortableLanes<double>>(),
            256 => new KernelChecks<PairedLanes<NarrowLanes<float>, float>, PairedLanes<NarrowLanes<double>, double>>(),
            _ => new KernelChecks<NarrowLanes<float>, NarrowLanes<double>>(),
        };
}
