using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Testing;

/// <summary>
/// The best aligned chirp, found without the metric: random templates over the whole of η and both spins, each held against every time
/// by an FFT on even frequencies, and then the simplex method from the best of them.
/// </summary>
/// <param name="space">The signals, and the nodes of the final overlaps.</param>
/// <param name="massFactor">How many times lighter or heavier in 𝓜 than the signal a template may be.</param>
internal sealed class DenseScan(SearchSpace space, double massFactor)
{
    private const int Samples = 512;

    private readonly double lightest = Math.Min(1, space.Masses.M2);
    private readonly double step = (space.Signals.Band.High - space.Signals.Band.Low) / Samples;

    public Fit<Chirp> Best(Orientation orientation, int templates, int polished)
    {
        var signal = space.NewSignal();
        signal.Sample(space.Masses, orientation);
        var exact = new ExactResidual<PortableLanes<double>>(space.Nodes, space.Carrier);
        exact.Load(signal.Values);
        var hits = Scan(orientation, templates).OrderByDescending(hit => hit.Power).Take(polished);
        return hits.Select(hit => Polish(exact, hit.Point)).MaxBy(fit => fit.FF);
    }

    /// <summary>The point is ln 𝓜, ln m2, the two spins and t_c. Each of the first four stops at the family's edge.</summary>
    private Chirp ChirpAt(IList<double> point)
    {
        var chirpMass = Math.Max(Math.Exp(point[0]), lightest * Math.Pow(2, -0.2));
        var m2 = Math.Min(Math.Max(Math.Exp(point[1]), lightest), chirpMass * Math.Pow(2, 0.2));

        // (m1·m2)³ = 𝓜⁵·(m1 + m2), by iteration.
        var (m1, scale) = (m2, Math.Pow(chirpMass, 5) / (m2 * m2 * m2));
        for (var i = 0; i < 16; i++)
        {
            m1 = Math.Sqrt(scale * (1 + m2 / m1));
        }

        return Chirp.OfTaylorF2(new AlignedBinary(m1, m2, Math.Clamp(point[2], -1, 1), Math.Clamp(point[3], -1, 1)), point[4]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(float Power, double[] Point)> Scan(Orientation orientation, int templates)
    {
        var f = Enumerable.Range(0, Samples).Select(j => space.Signals.Band.Low + (j + 0.5) * step).ToArray();
        var (data, sampler) = (new Complex[Samples], space.Signals.NewSampler(f));
        sampler.Follow(space.Masses);
        sampler.Modulate(orientation, data);
        var weights = Array.ConvertAll(f, x => space.Signals.Band.Noise.WeightOf(x - step / 2, x, x + step / 2));
        var largest = weights.Max();
        int[] thirds = [-5, -3, -2, -1, 1, 2];
        double[] TermsAt(double x) => [.. thirds.Select(n => Math.Pow(x, n / 3.0)), Math.Log(x), Math.Cbrt(x) * Math.Log(x)];
        var shapes = f.SelectMany(TermsAt).Select(value => (float)(value / -Math.Tau)).ToArray();

        var (fft, random) = (new BatchFft<Lanes>(2 * Samples), new SplitMix64(3));
        var (grid, factors) = (new ComplexLanes<Lanes, float>[2 * Samples], new Lanes[8]);
        var (hits, points, floor, drawn) = (new List<(float, double[])>(), new double[Lanes.Count][], 0f, 0);
        for (var first = 0; first < templates; first += Lanes.Count)
        {
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                // A little beyond each edge, so that the edges themselves are tried.
                double Draw(double min, double max) => double.Lerp(min, max, 1.06 * random.Uniform(drawn++) - 0.03);
                var mass = Math.Log(space.Masses.ChirpMass) + Draw(-1, 1) * Math.Log(massFactor);
                points[lane] = [mass, Draw(Math.Log(lightest), mass + 0.2 * Math.Log(2)), Draw(-1, 1), Draw(-1, 1), 0];
                var d = ChirpAt(points[lane]).Reference - space.Carrier;
                var h = d.Higher;
                double[] terms = [d.Newtonian, d.OnePN, d.OneAndHalfPN, d.TwoPN, h.ThreePN, h.ThreeAndHalfPN, h.Log, h.ThreePNLog];
                for (var k = 0; k < terms.Length; k++)
                {
                    MemoryMarshal.Cast<Lanes, float>(factors.AsSpan())[k * Lanes.Count + lane] = (float)terms[k];
                }
            }

            Array.Clear(grid);
            for (var j = 0; j < Samples; j++)
            {
                Lanes turns = default;
                for (var k = 0; k < factors.Length; k++)
                {
                    turns = Lanes.MultiplyAdd(factors[k], Lanes.Of(shapes[8 * j + k]), turns);
                }

                var value = data[j] * (weights[j] / largest);
                var sample = ComplexLanes<Lanes, float>.Of((float)value.Real, (float)value.Imaginary);
                grid[j] = ComplexLanes<Lanes, float>.Phasor(turns) * sample;
            }

            fft.Transform(grid);
            for (var position = 0; position < grid.Length; position++)
            {
                var power = grid[position].Power;
                for (var lane = 0; Lanes.AnyAtLeast(power, floor) && lane < Lanes.Count; lane++)
                {
                    if (MemoryMarshal.Cast<Lanes, float>(new ReadOnlySpan<Lanes>(in power))[lane] is var found && found >= floor)
                    {
                        floor = Math.Max(floor, 0.7f * found);
                        var tc = Math.IEEERemainder(fft.PositionOf(position), grid.Length) / (grid.Length * step);
                        hits.Add((found, [.. points[lane][..4], tc]));
                    }
                }
            }
        }

        return hits;
    }

    private Fit<Chirp> Polish(ExactResidual<PortableLanes<double>> exact, double[] start)
    {
        var (point, best) = (CreateVector.Dense(start), 0.0);
        var loss = ObjectiveFunction.Value(at =>
        {
            var overlap = exact.Correlate(ChirpAt(at), 0).Magnitude;
            (point, best) = overlap > best ? (at.Clone(), overlap) : (point, best);
            return -overlap;
        });
        foreach (var size in (double[])[1, -1])
        {
            try
            {
                NelderMeadSimplex.Minimum(loss, point, size * CreateVector.Dense([1e-3, 0.01, 0.01, 0.1, 5e-4]), 1e-7, 800);
            }
            catch (MaximumIterationsException)
            {
                // The best point so far stands.
            }
        }

        return new(ChirpAt(point), best);
    }
}
