namespace SpikyFunctions.Physics.Rivals.Bcv;

/// <summary>
/// Makes 1, cos βx and sin βx orthonormal, by Gram and Schmidt. With z₀, z_c and z_s the data's overlaps with them, the best
/// complex mixture has the squared overlap |z₀|² + |A·z₀ + B·z_c|² + |C·z₀ + D·z_c + E·z_s|².
/// </summary>
internal readonly record struct BcvBasis(double A, double B, double C, double D, double E)
{
    /// <param name="first">Σ w·exp(iβx).</param>
    /// <param name="second">Σ w·exp(2iβx).</param>
    public static BcvBasis Of(Complex first, Complex second)
    {
        // A function that rounding cannot tell from the earlier ones is left out.
        static double InverseRoot(double variance) => variance > 1e-9 ? 1 / Math.Sqrt(variance) : 0;
        var (meanCos, meanSin) = (first.Real, first.Imaginary);
        var b = InverseRoot((1 + second.Real) / 2 - meanCos * meanCos);
        var shared = (second.Imaginary / 2 - meanCos * meanSin) * b;
        var e = InverseRoot((1 - second.Real) / 2 - meanSin * meanSin - shared * shared);
        return new BcvBasis(-meanCos * b, b, (shared * b * meanCos - meanSin) * e, -shared * b * e, e);
    }

    public double Overlap(Complex z0, Complex zc, Complex zs) =>
        double.Hypot(z0.Magnitude, double.Hypot((A * z0 + B * zc).Magnitude, (C * z0 + D * zc + E * zs).Magnitude));
}
