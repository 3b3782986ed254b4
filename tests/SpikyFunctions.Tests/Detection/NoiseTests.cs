using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Tests.Search;

namespace SpikyFunctions.Tests.Detection;

public class NoiseTests
{
    private const int Trials = 4000;
    private static readonly Binary Tilted = new(10, 1.4, 1, -0.5);

    [Fact]
    public void For_one_fixed_template_the_squared_statistic_is_chi_squared_with_two_degrees_of_freedom()
    {
        var search = Searches.For(Tilted);
        var plain = new PlainResidual(search.Space);
        var squares = Enumerable
            .Range(0, Trials)
            .Select(i =>
            {
                plain.Load(search.Observe(new GaussianNoise(1, i), null, null!));
                return Math.Pow(plain.Overlap(new Spike(120, 0.1, 1).Phase), 2);
            })
            .Order()
            .ToList();

        // The test of Kolmogorov and Smirnov, at 1%.
        Assert.InRange(
            squares.Select((square, i) => Math.Abs(ChiSquared.CDF(2, square) - (i + 0.5) / Trials)).Max(),
            0,
            1.63 / Math.Sqrt(Trials)
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Against_its_own_template_a_signal_gives_a_mean_square_of_rho_squared_plus_two(double rho)
    {
        var search = Searches.For(Tilted);
        var (signal, weights) = (
            Searches.Signal(search.Space, Tilted, Searches.ConfigurationII),
            search.Space.Quadrature.Weights.ToArray()
        );
        var template = signal.Values.ToArray().Zip(weights, (value, w) => Complex.Conjugate(value) / w).ToArray();
        var mean = Enumerable
            .Range(0, Trials)
            .Average(i =>
                Math.Pow(
                    search
                        .Observe(new GaussianNoise(2, i), new Injection(Tilted, Searches.ConfigurationII, rho), signal)
                        .Zip(template, Complex.Multiply)
                        .Aggregate(Complex.Add)
                        .Magnitude,
                    2
                )
            );

        // Three standard errors of a non-central χ².
        Assert.Equal(rho * rho + 2, mean, 3 * Math.Sqrt((4 + 4 * rho * rho) / Trials));
    }

    [Fact]
    public void Thresholds_move_by_under_3_percent_when_the_resolution_is_doubled()
    {
        // A median is as sure from a few trials as a rarer threshold is from many.
        var (trials, quantile) = Volume.Of((60, 0.5), full: (1000, 0.95));
        double[] Thresholds(int points)
        {
            var search = new SpikySearch(
                new SearchSettings().SpaceOf(Tilted, PaperGrids.For(10, 1.4)! with { QuadraturePoints = points })
            );
            var fits = Enumerable.Range(0, trials).Select(i => search.RunInNoise(new GaussianNoise(3, i), null).Best).ToList();
            Func<TemplateFit, double>[] statistics =
            [
                fit => fit.Chirp.FF,
                fit => fit.Oscillation.FF,
                fit => fit.Spikes[0].FF,
                fit => fit.Spikes[2].FF,
                fit => fit.FF,
            ];
            return Array.ConvertAll(statistics, statistic => fits.Select(statistic).Quantile(quantile));
        }

        Assert.All(Thresholds(1000).Zip(Thresholds(2000)), pair => Assert.Equal(1, pair.Second / pair.First, 0.03));
    }

    [Fact]
    public void In_noise_too_the_fast_search_finds_the_plain_ones_maxima() =>
        FastAgainstPlainTests.SmallGrids.ForAll(Volume.Of(5, full: 15), grids =>
        {
            var space = new SearchSettings().SpaceOf(Tilted, grids);
            static double Statistic(SpikySearch search) => search.RunInNoise(new GaussianNoise(4, 0), null).Best.FF;
            Assert.Equal(Statistic(Searches.Plain(space)), Statistic(new SpikySearch(space)), 1e-9);
        });
}
