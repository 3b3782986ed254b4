using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>Coordinates for chirps in which distance is rms phase, once time and a constant have made up for what they can.</summary>
/// <remarks>
/// Ψ is linear in eight coefficients, so their metric is constant (Brown et al., arXiv:1207.6406), and making the eight terms
/// orthonormal whitens it. The first direction is the Newtonian term's. A family is a thin sheet along the first two.
/// The origin is the signals' mean phase.
/// </remarks>
internal sealed class FlatSpace
{
    public const int Dimensions = 8;

    private static readonly ChirpPhase[] Terms =
    [
        new(1, 0, 0, 0),
        new(0, 0, 1, 0),
        new(0, 1, 0, 0),
        new(0, 0, 0, 1),
        new() { Higher = new(0, 1, 0, 0, 0) },
        new() { Higher = new(0, 0, 1, 0, 0) },
        new() { Higher = new(0, 0, 0, 1, 0) },
        new() { Higher = new(0, 0, 0, 0, 1) },
    ];

    private readonly Band band;
    private readonly ChirpPhase carrier;

    // The constant, the time, and then the eight directions.
    private readonly List<Direction> basis = [];
    private readonly (Vector512<double> Point, double Time)[] duals;
    private readonly (Vector512<double> Point, double Time)[] terms;
    private readonly (Vector512<double> Point, double Time) mean;

    public FlatSpace(SignalSet signals)
    {
        (band, carrier) = (signals.Band, signals.Carrier);
        var values = Array.ConvertAll(Terms, term => band.Map(term.At));
        Add(new(new() { Higher = new(1, 0, 0, 0, 0) }, 0, band.Map(_ => 1)));
        Add(new(default, 1, band.Map(f => Math.Tau * f)));
        for (var k = 0; k < Dimensions; k++)
        {
            Add(new(Terms[k], 0, values[k]));
        }

        duals = [.. band.Weights.Select((weight, i) =>
            (Vector512.Create([.. basis.Skip(2).Select(direction => weight * direction.Values[i])]), weight * Time.Values[i]))];
        terms = Array.ConvertAll(values, term => Project(term));
        mean = Project(signals.MeanPhase);
    }

    /// <summary>A shift in time by one radian of rms phase.</summary>
    public Direction Time => basis[1];

    /// <summary>The origin's phase less the carrier, in radians along <see cref="Time"/> and the eight directions.</summary>
    public (Vector512<double> Point, double Time) Origin => mean;

    public Direction this[int dimension] => basis[2 + dimension];

    /// <summary>The eight directions, and then that of time, at some frequencies.</summary>
    public Aligned<double>[] DirectionsAt(double[] frequencies) =>
        [.. basis.Skip(2).Append(Time).Select(
            d => new Aligned<double>(Array.ConvertAll(frequencies, f => d.Phase.At(f) + Math.Tau * f * d.Tc))
        )];

    /// <summary>Where a chirp lies, and how far along <see cref="Time"/> it lies with t_c = 0.</summary>
    public (Vector512<double> Point, double Time) Locate(in ChirpPhase phase)
    {
        var d = phase - carrier;
        var h = d.Higher;
        ReadOnlySpan<double> factors = [d.Newtonian, d.OneAndHalfPN, d.OnePN, d.TwoPN, h.Log, h.ThreePN, h.ThreePNLog, h.ThreeAndHalfPN];
        var (point, time) = (-mean.Point, -mean.Time);
        for (var k = 0; k < Dimensions; k++)
        {
            point += terms[k].Point * factors[k];
            time += terms[k].Time * factors[k];
        }

        return (point, time);
    }

    /// <summary>The coordinates of any phase at the band's cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector512<double> Point, double Time) Project(ReadOnlySpan<double> values)
    {
        var (point, time) = (Vector512<double>.Zero, 0.0);
        for (var i = 0; i < values.Length; i++)
        {
            (point, time) = (point + duals[i].Point * values[i], time + duals[i].Time * values[i]);
        }

        return (point, time);
    }

    /// <summary>
    /// Gram-Schmidt, twice over, since the terms are nearly parallel. One that a narrow band cannot tell apart becomes zero.
    /// </summary>
    private void Add(Direction direction)
    {
        var size = Math.Sqrt(Dot(direction.Values, direction.Values));
        foreach (var other in basis.Concat(basis))
        {
            direction = direction.Less(Dot(direction.Values, other.Values), other);
        }

        var left = Math.Sqrt(Dot(direction.Values, direction.Values));
        basis.Add(direction.Times(left > 1e-10 * size ? 1 / left : 0));
    }

    private double Dot(double[] a, double[] b)
    {
        var (sum, weights) = (0.0, band.Weights);
        for (var i = 0; i < a.Length; i++)
        {
            sum += weights[i] * a[i] * b[i];
        }

        return sum;
    }

    /// <summary>The phase Ψ(f) + 2πf·t_c, and its values at the band's cells.</summary>
    internal sealed record Direction(ChirpPhase Phase, double Tc, double[] Values)
    {
        public Direction Less(double factor, Direction other) =>
            new(Phase - factor * other.Phase, Tc - factor * other.Tc, ChirpMetric.Less(Values, factor, other.Values));

        public Direction Times(double factor) => new(factor * Phase, factor * Tc, Array.ConvertAll(Values, value => factor * value));
    }
}
