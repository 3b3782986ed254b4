using System.Numerics;
using System.Runtime.InteropServices;
using CsCheck;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Fast.Spikes;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Search;

/// <summary>The checks of <see cref="ErrorBoundTests"/> that depend on the width of a vector.</summary>
internal interface IKernelChecks
{
    void Phasors();

    void NonUniformTransform();

    void EveryEstimate(Phasing phasing);

    void FirstPassOnSignals();

    void FirstPassOnPlantedSpikes();
}

internal sealed class KernelChecks<TSingles, TDoubles> : IKernelChecks
    where TSingles : unmanaged, ILanes<TSingles, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private delegate void Scan(ReadOnlySpan<Vector2> residual, Shortlist shortlist);

    public void Phasors() =>
        Seeded
            .Between(-300, 300)
            .ForAll(2000, turns =>
            {
                static Complex Exact(double turns) => new(double.CosPi(2 * turns), double.SinPi(2 * turns));
                Assert.InRange(
                    (First(ComplexLanes<TSingles, float>.Phasor(TSingles.Of((float)turns))) - Exact((float)turns)).Magnitude,
                    0,
                    1e-5
                );
                var precise = ComplexLanes<TDoubles, double>.Phasor(TDoubles.Of(turns));
                Assert.InRange(
                    (new Complex(TDoubles.Sum(precise.Re), TDoubles.Sum(precise.Im)) / TDoubles.Count - Exact(turns)).Magnitude,
                    0,
                    2e-15
                );
            });

    public void NonUniformTransform() =>
        Gen.Select(Gen.Int[1, 700], Seeded.Between(-3, 3))
            .ForAll(300, sample =>
            {
                var (count, position) = sample;
                var transform = new NonUniformFft<TSingles>([position], count);
                var spectrum = new ComplexLanes<TSingles, float>[count];
                transform.Transform([ComplexLanes<TSingles, float>.Of(1, 0)], spectrum);
                var worst = spectrum
                    .Select((z, k) => (First(z) - Complex.FromPolarCoordinates(1, -Math.Tau * (k - transform.Centre) * position)).Magnitude)
                    .Max();
                Assert.InRange(worst, 0, transform.ErrorBound);
            });

    public void EveryEstimate(Phasing phasing) =>
        Gen.Select(Seeded.Binaries, Seeded.Orientations, FastAgainstPlainTests.SmallGrids)
            .ForAll(Volume.Of(6, full: 15), sample =>
            {
                var (binary, orientation, grids) = sample;
                var space = new SearchSettings { Phasing = phasing, FLow = 35 }.SpaceOf(binary, grids);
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

                var lattice = Searches.Lattice(space);
                var chirps = new ChirpScan<TSingles>(lattice);
                var oscillations = new OscillationScan<TSingles>(space);
                var spikes = new SpikeScan<TSingles>(space);
                Check(
                    chirps.Scan,
                    lattice.MassCount * grids.Tc.Count,
                    n => plain.Overlap(space.PhaseOf(chirps.Evaluate(n, plain).Template)),
                    _ => chirps.ErrorBound
                );
                var amplitudes = new AmplitudeScan<TSingles>(new ChirpLattice(space, new LatticeBank(phasing, Amplitude: true)));
                Check(
                    amplitudes.Scan,
                    lattice.MassCount * grids.Tc.Count * grids.AmplitudeB.Count,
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

    public void FirstPassOnSignals() => Seeded.Orientations.ForAll(Volume.Of(6, full: 20), orientation =>
        {
            var binary = new Binary(7, 3, 1, 0.9);
            var space = Searches.For(binary).Space;
            var residual = Array.ConvertAll(Searches.Signal(space, binary, orientation).Values.ToArray(), z => new Vector2(
                (float)z.Real,
                (float)z.Imaginary
            ));
            var scan = new SpikeScan<TSingles>(space);
            var (everything, pruned) = (new Shortlist(), new Shortlist());
            everything.Reset(errorBound: 1);
            pruned.Reset(scan.ErrorBound);
            Array.ForEach([everything, pruned], shortlist => scan.Scan(residual, residual.Aggregate(Vector2.Add), shortlist));

            Assert.Equal(
                everything.Entries.Where(entry => entry.Power >= pruned.Floor),
                pruned.Entries.Where(entry => entry.Power >= pruned.Floor)
            );
        });

    /// <summary>Plants spikes whose widths mostly fall between those of the first pass, and sets the floor just under each.</summary>
    public void FirstPassOnPlantedSpikes()
    {
        var space = Searches.For(new Binary(7, 3, 1, 0.9)).Space;
        var scan = new SpikeScan<TSingles>(space);
        var widths = space.Grids.Sigma.Count;
        Gen.Select(Gen.Int[0, space.Grids.F0.Count - 1], Gen.Int[0, widths - 1], (centre, width) => (long)centre * widths + width)
            .ForAll(20, planted =>
            {
                var weights = space.Quadrature.Weights.ToArray();
                var residual = space
                    .Quadrature.Map(scan.TemplateOf(planted).Phase)
                    .Zip(weights, (phase, weight) => (float)weight * new Vector2((float)Math.Cos(phase), (float)Math.Sin(phase)))
                    .ToArray();
                Shortlist Above(double overlap)
                {
                    // With an error this large, no estimate raises the floor.
                    var shortlist = new Shortlist();
                    shortlist.Reset(errorBound: 1, above: 1 + overlap);
                    scan.Scan(residual, residual.Aggregate(Vector2.Add), shortlist);
                    return shortlist;
                }

                var everything = Above(0).Entries;
                var estimate = Math.Sqrt(everything.Single(entry => entry.Template == planted).Power);
                Assert.Equal(1, estimate, scan.ErrorBoundOf(planted));
                var pruned = Above(estimate - 1e-6);
                Assert.Equal(everything.Where(entry => entry.Power >= pruned.Floor), pruned.Entries);
            });
    }

    private static Complex First(ComplexLanes<TSingles, float> lanes)
    {
        var parts = MemoryMarshal.Cast<ComplexLanes<TSingles, float>, float>([lanes]);
        return new Complex(parts[0], parts[TSingles.Count]);
    }
}
