using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>Two orthonormal amplitudes, e₁ ∝ cos(Bx + θ) and e₂ ∝ sin(Bx + θ), that span the amplitude corrections of one B.</summary>
/// <remarks>
/// With z₁ and z₂ their overlaps, the best δ and constant phase together are the top eigenvector of the real matrix
/// Re(z·z†), and the squared overlap is its eigenvalue, (|z₁|² + |z₂|² + |z₁² + z₂²|)/2.
/// </remarks>
internal sealed class AmplitudeBasis
{
    private readonly double theta;
    private readonly double cosineScale;
    private readonly double sineScale;

    public AmplitudeBasis(double b, double[] x, Quadrature quadrature)
    {
        B = b;
        var gram = Complex.Zero;
        for (var j = 0; j < x.Length; j++)
        {
            gram += Complex.FromPolarCoordinates(quadrature.Weights[j], 2 * b * x[j]);
        }

        // At B = 0 there is only one amplitude.
        theta = -gram.Phase / 2;
        cosineScale = Math.Sqrt(2 / (1 + gram.Magnitude));
        sineScale = gram.Magnitude < 1 - 1e-9 ? Math.Sqrt(2 / (1 - gram.Magnitude)) : 0;
    }

    public double B { get; }

    /// <summary>e₁ and e₂ at x = (f/100 Hz)^(−2/3).</summary>
    public (double First, double Second) At(double x)
    {
        var (sin, cos) = Math.SinCos(B * x + theta);
        return (cos * cosineScale, sin * sineScale);
    }

    /// <summary>The chirp with the amplitude correction of this B that fits the residual best.</summary>
    public Fit<Chirp> Best(Chirp chirp, ICorrelator residual)
    {
        var turn = Complex.FromPolarCoordinates(0.5, theta);
        var (up, down) = (residual.Correlate(chirp, -B) * turn, residual.Correlate(chirp, B) * Complex.Conjugate(turn));
        var (z1, z2) = ((up + down) * cosineScale, (down - up) * Complex.ImaginaryOne * sineScale);
        var (p1, p2) = (z1.Magnitude * z1.Magnitude, z2.Magnitude * z2.Magnitude);
        var (sin, cos) = Math.SinCos(Math.Atan2(2 * (z1 * Complex.Conjugate(z2)).Real, p1 - p2) / 2);
        var delta = theta - Math.Atan2(sin * sineScale, cos * cosineScale);
        return new Fit<Chirp>(
            chirp with { Amplitude = new AmplitudeCorrection(B, Angle.Wrapped(delta, Math.PI)) },
            Math.Sqrt((p1 + p2 + (z1 * z1 + z2 * z2).Magnitude) / 2)
        );
    }
}
