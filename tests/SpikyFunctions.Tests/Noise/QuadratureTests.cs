using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Tests.Noise;

public class QuadratureTests
{
    [Fact]
    public void Initial_LIGO_has_its_check_value() => Assert.Equal(1.4961, NoiseCurve.InitialLigo.Psd(100) / 1e-45, 1e-4);

    [Theory]
    [InlineData(300)]
    [InlineData(1000)]
    [InlineData(2501)]
    public void The_weighted_mean_frequency_is_that_of_a_fine_midpoint_sum(int points)
    {
        var fine = Enumerable.Range(0, 100_000).Select(i => 40 + 346 * (i + 0.5) / 100_000).Select(f => (f, w: Math.Pow(f, -7.0 / 3) / NoiseCurve.InitialLigo.Psd(f))).ToList();
        var quadrature = new Quadrature(NoiseCurve.InitialLigo, 40, 386, points);

        Assert.Equal(points, quadrature.Count);
        Assert.Equal(fine.Sum(p => p.f * p.w) / fine.Sum(p => p.w), quadrature.Frequencies.ToArray().Zip(quadrature.Weights.ToArray(), (f, w) => f * w).Sum(), 1e-5);
    }
}
