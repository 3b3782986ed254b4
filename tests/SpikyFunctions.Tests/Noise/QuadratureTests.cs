using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Noise;

public class QuadratureTests
{
    [Theory]
    [InlineData(300, false, 1e-5)]
    [InlineData(1000, false, 1e-5)]
    [InlineData(2501, false, 1e-5)]
    [InlineData(1000, true, 1e-3)]
    public void The_weighted_mean_frequency_is_that_of_a_fine_midpoint_sum(int points, bool graded, double tolerance)
    {
        var band = new Band(NoiseCurve.InitialLigo, 40, new Binary(10, 1.4, 0, 1).IscoFrequency);
        var fine = Enumerable
            .Range(0, 100_000)
            .Select(i => double.Lerp(40, band.High, (i + 0.5) / 100_000))
            .Select(f => (f, w: Math.Pow(f, -7.0 / 3) / NoiseCurve.InitialLigo.Psd(f)))
            .ToList();
        var quadrature = new Quadrature(band, points, graded ? QuadratureRule.Graded : QuadratureRule.GaussLegendre);

        Assert.Equal(points, quadrature.Count);
        Assert.Equal(
            fine.Sum(p => p.f * p.w) / fine.Sum(p => p.w),
            quadrature.Frequencies.ToArray().Zip(quadrature.Weights.ToArray(), (f, w) => f * w).Sum(),
            tolerance
        );
    }
}
