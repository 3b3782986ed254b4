using System.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Tests.Search;

public class AmplitudeTests
{
    private static readonly Binary Upright = new(10, 1.4, 1, 0);
    private static readonly SearchSettings Corrected = new() { Amplitude = true };

    [Fact]
    public void Step_1_finds_what_a_plain_scan_of_all_four_parameters_finds() =>
        Seeded.Orientations.ForAll(Volume.Of(2, full: 5), orientation =>
        {
            var grids = PaperGrids.For(10, 1.4)! with
            {
                ChirpMass = Axis.Logarithmic(0.95, 1.1, 7),
                Tc = new(-0.02, 0.02, 9),
                AmplitudeB = new(0, 80, 5),
                QuadraturePoints = Volume.Of(80, full: 200),
            };
            var space = Corrected.SpaceOf(Upright, grids);
            var lattice = Searches.Lattice(space);
            var (f, w, signal) = (
                space.Quadrature.Frequencies.ToArray(),
                space.Quadrature.Weights.ToArray(),
                Searches.Signal(space, Upright, orientation).Values.ToArray()
            );
            double Overlap(Func<double, double> phase, AmplitudeCorrection amplitude) =>
                f.Select((fj, j) => signal[j] * Complex.FromPolarCoordinates(amplitude.Factor(fj), -phase(fj)))
                    .Aggregate(Complex.Add)
                    .Magnitude / Math.Sqrt(f.Select((fj, j) => w[j] * Math.Pow(amplitude.Factor(fj), 2)).Sum());
            var scanned = (
                from mass in Enumerable.Range(0, 7)
                from time in Enumerable.Range(0, 9)
                from b in grids.AmplitudeB.ToArray()
                from k in Enumerable.Range(0, 60)
                select Overlap(space.PhaseOf(lattice.ChirpAt(mass, time)), new(b, Math.PI * (k + 0.1) / 60))
            ).Max();

            var best = new SpikySearch(space).Run(Upright, orientation).Best;

            // The search finds δ exactly; steps of π/60 in it lose less than 0.001.
            Assert.InRange(best.Chirp.FF, scanned - 1e-12, scanned + 1e-3);
            var (chirp, amplitude) = (space.PhaseOf(best.Chirp.Template), best.Chirp.Template.Amplitude!.Value);
            Assert.Equal(Overlap(chirp, amplitude), best.Chirp.FF, 1e-10);
            Assert.Equal(
                Overlap(
                    fj => chirp(fj) + best.Oscillation.Template.Phase(fj) + best.Spikes.Sum(spike => spike.Template.Phase(fj)),
                    amplitude
                ),
                best.FF,
                1e-10
            );
        });

    [Fact]
    public void It_raises_step_1_clearly_and_leaves_the_final_mean_almost_alone()
    {
        var pairs = Enumerable
            .Range(0, Volume.Of(30, full: 150))
            .Select(i => Orientation.FromSeed(1, i))
            .Select(orientation =>
                (With: Searches.Run(Upright, orientation, Corrected).Best, Without: Searches.Run(Upright, orientation).Best)
            )
            .ToList();

        Assert.All(pairs, pair => Assert.True(pair.With.Chirp.FF >= pair.Without.Chirp.FF - 1e-12));
        Assert.InRange(pairs.Average(pair => pair.With.Chirp.FF - pair.Without.Chirp.FF), 0.05, 1);
        Assert.InRange(pairs.Average(pair => pair.With.FF - pair.Without.FF), -0.025, 0.025);
    }
}
