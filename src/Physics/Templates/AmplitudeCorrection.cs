namespace SpikyFunctions.Physics.Templates;

/// <summary>A factor cos(B·(f/100 Hz)^(−2/3) + δ) on the template's amplitude (the paper's section II D).</summary>
/// <param name="B">The cosine's phase at 100 Hz, in radians.</param>
/// <param name="Delta">Its offset δ, in radians. The sign of the factor makes no difference, so δ lies in [0, π).</param>
public readonly record struct AmplitudeCorrection(double B, double Delta) : IEnvelope
{
    /// <summary>The factor at a frequency in hertz.</summary>
    public double Factor(double frequency) => Math.Cos(B * Oscillation.Coordinate(frequency) + Delta);

    void IEnvelope.Sample(ReadOnlySpan<double> frequencies, Span<Complex> factors)
    {
        for (var j = 0; j < factors.Length; j++)
        {
            factors[j] = Factor(frequencies[j]);
        }
    }
}
