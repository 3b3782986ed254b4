using CsCheck;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Search;

/// <summary>The fast search must find the plain one's maxima, at either vector width.</summary>
public class FastAgainstPlainTests
{
    /// <summary>Small grids of awkward sizes, with axes of one value and a B that does not start at zero among them.</summary>
    internal static readonly Gen<SearchGrids> SmallGrids =
        from counts in Gen.Int[1, 23].Array[8]
        from points in Gen.Int[30, 250]
        from lowestB in Gen.Int[0, 2].Select(i => i / 2 * 7.3)
        from highestC in Seeded.Between(0.5, 6)
        from highestSigma in Seeded.Between(0.1, 3)
        select new SearchGrids
        {
            ChirpMass = Axis.Logarithmic(0.9, 1.15, counts[0]),
            TotalMass = Axis.Logarithmic(0.7, 2, counts[1] / 6 + 1),
            Tc = new Axis(-0.03, 0.05, counts[2]),
            AmplitudeB = new Axis(0, 40, 3),
            B = new Axis(lowestB, 60, counts[3]),
            C = new Axis(0, highestC, counts[4] / 3 + 1),
            Delta = Axis.Circle(counts[5] / 3 + 1),
            F0 = Axis.Logarithmic(38, 200, 3 * counts[6]),
            Sigma = Axis.AboveZero(highestSigma, counts[7]),
            QuadraturePoints = points,
        };

    [Theory]
    [InlineData(Phasing.Newtonian, false)]
    [InlineData(Phasing.TwoPN, false)]
    [InlineData(Phasing.Newtonian, true)]
    [InlineData(Phasing.TwoPN, true)]
    public void On_random_binaries_and_grids(Phasing phasing, bool amplitude) =>
        Gen.Select(Seeded.Binaries, Seeded.Orientations, SmallGrids)
            .ForAll(Volume.Of(12, full: 30), sample => AssertSameMaxima(
                    new SearchSettings { Phasing = phasing, Amplitude = amplitude, FLow = 35 }.SpaceOf(sample.Item1, sample.Item3),
                    sample.Item1,
                    sample.Item2
                ));

    [Theory]
    [InlineData(10, 1.4)]
    [InlineData(7, 3)]
    public void On_the_papers_grids(double m1, double m2)
    {
        var binary = new Binary(m1, m2, 1, 0.75);
        var grids = PaperGrids.For(m1, m2)! with { QuadraturePoints = Volume.Of(70, full: 1000) };
        AssertSameMaxima(new SearchSettings().SpaceOf(binary, grids), binary, Orientation.FromSeed(11, 0));
    }

    internal static void AssertSameMaxima(SearchSpace space, Binary binary, Orientation orientation)
    {
        static double[] Steps(TemplateFit fit) => [fit.Chirp.FF, fit.Oscillation.FF, .. fit.Spikes.Select(spike => spike.FF)];
        var plain = Steps(Searches.Plain(space).Run(binary, orientation).Best);
        var portable = new SpikySearch(
            space,
            LatticeSearch<PortableLanes<double>>.Factory<PortableLanes<float>>(Searches.Lattice(space)),
            FastResidual<PortableLanes<float>, PortableLanes<double>>.Factory(space)
        );
        foreach (var search in new[] { new SpikySearch(space), portable })
        {
            Assert.Equal(plain, Steps(search.Run(binary, orientation).Best), (a, b) => Math.Abs(a - b) < 1e-10);
        }
    }
}
