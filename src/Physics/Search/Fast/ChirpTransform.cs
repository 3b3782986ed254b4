using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>Z(m, t) = Σⱼ rⱼ·exp(−i·ΔΨₘ(fⱼ) − 2πi·fⱼ·t) for chirps m, one to a lane, and times t, up to a phase for each chirp.</summary>
/// <remarks>
/// For each chirp this is a Fourier transform in t. The chirps' phasors are made on the spot, which is as quick as
/// reading them from memory would be, and leaves no table that grows with masses × nodes. Terms beyond 2PN come from the signals'
/// carrier, so all chirps share them, and they go with the central time.
/// </remarks>
internal sealed class ChirpTransform<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Terms = 4;

    private readonly NonUniformFft<TLanes> transform;

    // −ΔΨ/2π: for each batch, a vector for each term. At each node: the terms' powers of f, and the turns of the central time.
    private readonly Aligned<float> coefficients;
    private readonly Vector4[] powers;
    private readonly float[] centralTurns;

    // At each node: its weight, times the square of the most turns that any chirp makes there.
    private readonly double[] squaredTurns;

    public ChirpTransform(Quadrature quadrature, ReadOnlySpan<ChirpPhase> chirps, Axis times)
    {
        transform = new NonUniformFft<TLanes>(quadrature.Map(f => f * times.Step), times.Count);
        Batches = (chirps.Length + TLanes.Count - 1) / TLanes.Count;
        coefficients = new Aligned<float>(Batches * Terms * TLanes.Count);
        var largest = Vector4.Zero;
        var higher = chirps[0].Higher;
        for (var m = 0; m < chirps.Length; m++)
        {
            if (chirps[m].Higher != higher)
            {
                throw new ArgumentException("The chirps must share their terms beyond 2PN.", nameof(chirps));
            }

            var (a, b, c, d) = chirps[m];
            var turns = new Vector4((float)(-a / Math.Tau), (float)(-b / Math.Tau), (float)(-c / Math.Tau), (float)(-d / Math.Tau));
            largest = Vector4.Max(largest, Vector4.Abs(turns));
            for (var term = 0; term < Terms; term++)
            {
                coefficients.Span[(m / TLanes.Count * Terms + term) * TLanes.Count + m % TLanes.Count] = turns[term];
            }
        }

        // A constant phase changes no overlap. Taking it off each power keeps the phases, and so their rounding, small.
        float[] Centred(double exponent)
        {
            var values = quadrature.Map(f => Math.Pow(f, exponent));
            var mean = values.Zip(quadrature.Weights.ToArray(), (value, weight) => value * weight).Sum();
            return Array.ConvertAll(values, value => (float)(value - mean));
        }

        float[][] terms = [Centred(-5.0 / 3), Centred(-1), Centred(-2.0 / 3), Centred(-1.0 / 3)];
        powers = new Vector4[quadrature.Count];
        centralTurns = new float[quadrature.Count];
        squaredTurns = new double[quadrature.Count];
        for (var j = 0; j < powers.Length; j++)
        {
            var f = quadrature.Frequencies[j];
            powers[j] = new Vector4(terms[0][j], terms[1][j], terms[2][j], terms[3][j]);
            centralTurns[j] = (float)Math.IEEERemainder(-f * times[transform.Centre] - higher.At(f) / Math.Tau, 1);
            squaredTurns[j] = quadrature.Weights[j] * Math.Pow(Vector4.Dot(largest, Vector4.Abs(powers[j])), 2);
        }
    }

    public int Batches { get; }

    public int Nodes => powers.Length;

    public int Times => transform.Count;

    /// <summary>
    /// No Z is further from the exact sum than this times the residual's norm, where samples are multiplied by a gain of norm one.
    /// It adds the transform's error, the phasors', and the phases': a term meets at most six roundings of 2⁻²⁴.
    /// </summary>
    public double ErrorBound(float[]? gain) =>
        transform.ErrorBound
        + 2e-5
        + Math.Tau
            * Math.ScaleB(6, -24)
            * Math.Sqrt(squaredTurns.Select((turns, j) => gain is null ? turns : turns * gain[j] * gain[j]).Sum());

    /// <summary>Divides the chirps of one batch out of the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Dechirp(int batch, ReadOnlySpan<Vector2> residual, Span<ComplexLanes<TLanes, float>> samples)
    {
        var terms = coefficients.As<TLanes>().Slice(batch * Terms, Terms);
        TLanes a = terms[0],
            b = terms[1],
            c = terms[2],
            d = terms[3];
        for (var j = 0; j < powers.Length; j++)
        {
            ref var power = ref powers[j];
            var turns = TLanes.MultiplyAdd(d, TLanes.Of(power.W), TLanes.Of(centralTurns[j]));
            turns = TLanes.MultiplyAdd(c, TLanes.Of(power.Z), turns);
            turns = TLanes.MultiplyAdd(b, TLanes.Of(power.Y), turns);
            turns = TLanes.MultiplyAdd(a, TLanes.Of(power.X), turns);
            samples[j] = ComplexLanes<TLanes, float>.Phasor(turns) * ComplexLanes<TLanes, float>.Of(residual[j].X, residual[j].Y);
        }
    }

    /// <summary>Turns dechirped samples into Z at each time.</summary>
    public void ToTimes(ReadOnlySpan<ComplexLanes<TLanes, float>> samples, Span<ComplexLanes<TLanes, float>> overlaps) =>
        transform.Transform(samples, overlaps);
}
