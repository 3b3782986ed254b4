namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>A frequency at which the spectra are computed, and the moment at which the wave passes it. The unit of time is M.</summary>
/// <param name="Time">That moment.</param>
/// <param name="Omega">The angular frequency.</param>
/// <param name="Phase">The wave's phase 2Φ then.</param>
/// <param name="Sweep">The rate at which its angular frequency grows.</param>
/// <param name="Spread">How far precession's sidebands reach, in angular frequency.</param>
internal readonly record struct SpectrumNode(double Time, double Omega, double Phase, double Sweep, double Spread)
{
    /// <summary>The Fresnel zones over which a node's window falls from one to zero.</summary>
    public const double Taper = 3.3;

    // The window is flat to this many zones beyond the sidebands.
    private const double Margin = 1.3;

    /// <summary>The angular frequency that the wave gains in one Fresnel zone, the time 1/√(df/dt).</summary>
    public double Zone => Math.Sqrt(Math.Tau * Sweep);

    /// <summary>The zones from the stationary point to either end of the window.</summary>
    public double Reach => Spread / Zone + Margin + Taper;
}
