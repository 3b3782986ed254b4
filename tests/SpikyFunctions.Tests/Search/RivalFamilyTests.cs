using System.Numerics;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using SpikyFunctions.Physics.Rivals.Bcv;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Tests.Search;

public class RivalFamilyTests
{
    private static readonly Binary Tilted = new(10, 1.4, 1, -0.5);

    [Fact]
    public void A_signal_of_its_own_form_gives_at_least_099()
    {
        var space = Searches.For(Tilted).Space;
        var search = (BcvSearch)new BcvFamily().Build(space)();
        Seeded
            .Between(-1, 1)
            .Array[10]
            .ForAll(Volume.Of(8, full: 40), u =>
            {
                var template = new BcvTemplate(
                    space.Carrier.Newtonian * (1 + 0.2 * u[0]),
                    1200 * u[1],
                    0.06 * u[2],
                    1600 + 1400 * u[3]
                );
                var signal = Basis(space, template) * CreateVector.Dense<Complex>([new(u[4], u[5]), new(u[6], u[7]), new(u[8], u[9])]);
                Complex[] data = [.. signal.Select((value, j) => value * Math.Sqrt(space.Quadrature.Weights[j]) / signal.L2Norm())];

                Assert.InRange(search.Run(data, Searches.Lattice(space).ChirpAt(0, 0)).FF, 0.99, 1 + 1e-9);
            });
    }

    [Theory]
    [InlineData(Phasing.Newtonian, false)]
    [InlineData(Phasing.TwoPN, false)]
    [InlineData(Phasing.Newtonian, true)]
    public void It_never_gives_less_than_step_1_and_claims_what_a_plain_projection_gives(Phasing phasing, bool amplitude)
    {
        var search = Searches.For(
            Tilted,
            new SearchSettings
            {
                Phasing = phasing,
                Amplitude = amplitude,
                CompareWithBcv = true,
            }
        );
        Gen.Select(Seeded.Orientations, Gen.Int[0, 2], Seeded.Between(-1, 1))
            .ForAll(Volume.Of(5, full: 20), sample =>
            {
                var binary = new Binary(10, 1.4, sample.Item2 / 2.0, sample.Item3);
                var result = search.Run(binary, sample.Item1);
                var (template, ff) = result.Bcv!.Value;
                var weights = search.Space.Quadrature.Weights.ToArray();
                var signal = CreateVector.DenseOfEnumerable(
                    Searches.Signal(search.Space, binary, sample.Item1).Values.ToArray().Zip(weights, (value, w) => value / Math.Sqrt(w))
                );

                Assert.InRange(ff, result.Best.Chirp.FF - 1e-9, 1 + 1e-9);
                Assert.Equal(Basis(search.Space, template).QR().Q.ConjugateTransposeThisAndMultiply(signal).L2Norm(), ff, 1e-6);
            });
    }

    /// <summary>The three functions as Buonanno, Chen and Vallisneri write them, times √w, and less the signal's own chirp.</summary>
    private static Matrix<Complex> Basis(SearchSpace space, BcvTemplate t) => CreateMatrix.Dense(space.Quadrature.Count, 3, (j, k) =>
        {
            var f = space.Quadrature.Frequencies[j];
            var (sin, cos) = Math.SinCos(t.Beta * Math.Pow(f, -2.0 / 3));
            var phase =
                Math.Tau * f * t.T0 + t.Psi0 * Math.Pow(f, -5.0 / 3) + t.Psi3 * Math.Pow(f, -2.0 / 3) + t.Psi2 / f + t.Psi4 / Math.Cbrt(f);
            return Complex.FromPolarCoordinates(
                Math.Sqrt(space.Quadrature.Weights[j])
                    * (
                        k == 0 ? 1
                        : k == 1 ? cos
                        : sin
                    ),
                phase - space.Carrier.At(f)
            );
        });
}
