using System.Numerics;
using System.Runtime.InteropServices;
using CsCheck;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Fast.Spikes;
using SpikyFunctions.Physics.Search.Fast.Transforms;
using SpikyFunctions.Physics.Search.Fast.Vectors;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using Doubles = SpikyFunctions.Physics.Search.Fast.Vectors.PortableLanes<double>;
using Singles = SpikyFunctions.Physics.Search.Fast.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Tests.Search;

/// <summary>Each approximation of the fast search stays within the bound that it states, against the plain formula.</summary>
public class ErrorBoundTests
{
    private delegate void Scan(ReadOnlySpan<Vector2> residual, Shortlist shortlist);

    [Fact]
    public void Phasors() =>
        Seeded
            .Between(-300, 300)
            .ForAll(2000, turns =>
            {
                static Complex Exact(double turns) => new(double.CosPi(2 * turns), double.SinPi(2 * turns));
                Assert.InRange(
                    (First(ComplexLanes<Singles, float>.Phasor(Singles.Of((float)turns))) - Exact((float)turns)).Magnitude,
                    0,
                    1e-5
                );
                var precise = ComplexLanes<Doubles, double>.Phasor(Doubles.Of(turns));
                Assert.InRange(
                    (new Complex(Doubles.Sum(precise.Re), Doubles.Sum(precise.Im)) / Doubles.Count - Exact(turns)).Magnitude,
                    0,
                    2e-15
                );
            });

    [Fact]
    public void The_non_uniform_transform_of_a_single_sample_which_is_its_worst_case() =>
        Gen.Select(Gen.Int[1, 700], Seeded.Between(-3, 3))
            .ForAll(300, sample =>
            {
                var (count, position) = sample;
                var transform = new NonUniformFft<Singles>([position], count);
                var spectrum = new ComplexLanes<Singles, float>[count];
                transform.Transform([ComplexLanes<Singles, float>.Of(1, 0)], spectrum);
                var worst = spectrum
                    .Select((z, k) => (First(z) - Complex.FromPolarCoordinates(1, -Math.Tau * (k - transform.Centre) * position)).Magnitude)
                    .Max();
                Assert.InRange(worst, 0, transform.ErrorBound);
            });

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

    [Theory]
    [InlineData(Phasing.Newtonian)]
    [InlineData(Phasing.TwoPN)]
    public void Every_estimate_of_each_step(Phasing phasing) =>
        Gen.Select(Seeded.Binaries, Seeded.Orientations, FastAgainstPlainTests.SmallGrids)
            .ForAll(15, sample =>
            {
                var (binary, orientation, grids) = sample;
                var space = new SearchSpace(binary, new SearchSettings { Phasing = phasing, FLow = 35 }, grids);
                var plain = Searches.Plain(space, binary, orientation);
                var residual = Array.ConvertAll(Searches.Signal(space, binary, orientation).Values.ToArray(), z => new Vector2(
                    (float)z.Real,
                    (float)z.Imaginary
                ));
                void Check(Scan scan, int templates, Func<long, double> exact, Func<long, double> bound)
                {
                    var everything = new Shortlist();
                    everything.Reset(errorBound: 1);
                    scan(residual, everything);
                    Assert.Equal(templates, everything.Entries.DistinctBy(entry => entry.Template).Count());
                    Assert.All(everything.Entries, entry =>
                        Assert.Equal(exact(entry.Template), Math.Sqrt(entry.Power), bound(entry.Template))
                    );
                }

                var (chirps, oscillations, spikes) = (
                    new ChirpScan<Singles>(space),
                    new OscillationScan<Singles>(space),
                    new SpikeScan<Singles>(space)
                );
                Check(
                    chirps.Scan,
                    space.MassCount * grids.Tc.Count,
                    n => plain.Overlap(space.PhaseOf(chirps.Evaluate(n, plain).Template)),
                    _ => chirps.ErrorBound
                );
                var amplitudes = new AmplitudeScan<Singles>(new SearchSpace(binary, space.Settings with { Amplitude = true }, grids));
                Check(
                    amplitudes.Scan,
                    space.MassCount * grids.Tc.Count * grids.AmplitudeB.Count,
                    n => amplitudes.Evaluate(n, plain).FF,
                    _ => amplitudes.ErrorBound
                );
                Check(
                    oscillations.Scan,
                    1 + grids.B.Count * (grids.C.Count - 1) * grids.Delta.Count,
                    n => plain.Overlap(oscillations.TemplateOf(n).Phase),
                    _ => oscillations.ErrorBound
                );
                Check(
                    (r, shortlist) => spikes.Scan(r, residual.Aggregate(Vector2.Add), shortlist),
                    grids.F0.Count * grids.Sigma.Count,
                    n =>
                        Math.Max(
                            plain.Overlap(spikes.TemplateOf(n).Phase),
                            plain.Overlap((spikes.TemplateOf(n) with { Epsilon = -1 }).Phase)
                        ),
                    spikes.ErrorBoundOf
                );
            });

    [Fact]
    public void The_first_pass_over_sixteen_widths_drops_no_spike_that_reaches_the_floor() => Seeded.Orientations.ForAll(20, orientation =>
        {
            var binary = new Binary(7, 3, 1, 0.9);
            var space = Searches.For(binary).Space;
            var residual = Array.ConvertAll(Searches.Signal(space, binary, orientation).Values.ToArray(), z => new Vector2(
                (float)z.Real,
                (float)z.Imaginary
            ));
            var (scan, everything, pruned) = (new SpikeScan<Singles>(space), new Shortlist(), new Shortlist());
            everything.Reset(errorBound: 1);
            pruned.Reset(scan.ErrorBound);
            Array.ForEach([everything, pruned], shortlist => scan.Scan(residual, residual.Aggregate(Vector2.Add), shortlist));

            Assert.Equal(
                everything.Entries.Where(entry => entry.Power >= pruned.Floor),
                pruned.Entries.Where(entry => entry.Power >= pruned.Floor)
            );
        });

    private static Complex First(ComplexLanes<Singles, float> lanes)
    {
        var parts = MemoryMarshal.Cast<ComplexLanes<Singles, float>, float>([lanes]);
        return new Complex(parts[0], parts[Singles.Count]);
    }
}
