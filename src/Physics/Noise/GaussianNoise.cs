namespace SpikyFunctions.Physics.Noise;

/// <summary>One stretch of stationary Gaussian noise, whitened and weighted as a signal is.</summary>
/// <param name="Seed">The sweep's seed.</param>
/// <param name="Trial">Which stretch. Different ones are independent, also of the seed's orientations.</param>
internal readonly record struct GaussianNoise(ulong Seed, long Trial)
{
    /// <summary>
    /// Writes √wⱼ·nⱼ, where the real and imaginary parts of each nⱼ are standard normal. The sum against any template then
    /// has two such parts too, so its modulus is the usual signal-to-noise ratio.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(Quadrature quadrature, Span<Complex> data)
    {
        var stream = new SplitMix64(new SplitMix64(~Seed).Bits(Trial));
        for (var j = 0; j < data.Length; j++)
        {
            data[j] = Complex.FromPolarCoordinates(
                Math.Sqrt(-2 * quadrature.Weights[j] * Math.Log(1 - stream.Uniform(2L * j))),
                Math.Tau * stream.Uniform(2L * j + 1)
            );
        }
    }
}
