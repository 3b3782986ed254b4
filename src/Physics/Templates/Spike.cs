namespace SpikyFunctions.Physics.Templates;

/// <summary>One correction of step 3: a phase that jumps by 2π at f₀ and dies away on both sides.</summary>
/// <param name="F0">The centre f₀, in hertz.</param>
/// <param name="Sigma">The sharpness σ, in 1/Hz.</param>
/// <param name="Epsilon">The sign ε, +1 or −1. With +1 the phase is +π just below f₀ and −π from f₀ on.</param>
public readonly record struct Spike(double F0, double Sigma, int Epsilon)
{
    /// <summary>The distance from f₀, in hertz, at which the phase has fallen to half.</summary>
    public double HalfWidth => (2 * Math.Sqrt(3) - 3) / (3 * Sigma);

    /// <summary>P(f) = ε·π·sgn(d)·[√(1 − 1/(σ·|d| + 1)²) − 1] in radians, where d = f − f₀ and sgn(0) = +1.</summary>
    public double Phase(double frequency)
    {
        var d = frequency - F0;
        var u = Sigma * Math.Abs(d) + 1;
        return Epsilon * Math.PI * (d >= 0 ? 1 : -1) * (Math.Sqrt(1 - 1 / (u * u)) - 1);
    }
}
