using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Templates;

/// <summary>The slow, complex factor by which a template differs from its reference chirp over the signal's band.</summary>
internal interface IEnvelope
{
    /// <summary>Writes the factor, on any scale, at frequencies that rise.</summary>
    void Sample(ReadOnlySpan<double> frequencies, Span<Complex> factors);

    /// <summary>Writes it at a quadrature's nodes, scaled so that the template has a norm of one.</summary>
    void SampleAtUnitNorm(Quadrature quadrature, Span<Complex> factors)
    {
        Sample(quadrature.Frequencies, factors);
        var power = 0.0;
        for (var j = 0; j < factors.Length; j++)
        {
            power += (quadrature.Weights[j] * factors[j] * Complex.Conjugate(factors[j])).Real;
        }

        foreach (ref var factor in factors)
        {
            factor /= Math.Sqrt(power);
        }
    }
}
