using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>
/// The coordinate along which a region is cut: the logarithm of the time that a binary spends in a hertz, low in the band, plus a constant.
/// </summary>
/// <remarks>
/// At leading order it is the logarithm of the chirp time τ₀. But templates that match may differ widely in τ₀, since their spins make
/// up for it, so thin slices in τ₀ would cut through every template's neighbourhood. This is ln Ψ″(f) of <see cref="TaylorF2"/>, as
/// a series to 2.5PN. For heavy binaries the series is frozen, which keeps it falling with the mass.
/// </remarks>
/// <param name="Pivot">The frequency in hertz.</param>
internal readonly record struct Slowness(double Pivot)
{
    private const double Fastest = 0.3;

    public double Of(AlignedBinary binary) => Along(binary).At(Math.Log(binary.TotalMass));

    /// <summary>For the binaries with this one's spins and ratio of masses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Series Along(AlignedBinary binary)
    {
        var (eta, x1, x2) = (binary.Eta, binary.M1 / binary.TotalMass, binary.M2 / binary.TotalMass);
        var (s1, s2) = (x1 * binary.Spin1z, x2 * binary.Spin2z);
        var (s, weighted) = (s1 + s2, x1 * s1 + x2 * s2);
        var (a, b) = (2.2113 + 2.75 * eta, -12.566 + 6.25 * s + 3.1667 * weighted);
        var c = 3.0103 + eta * (5.3859 + 4.2847 * eta) - 5.0625 * s * s + 0.25 * s1 * s2;
        var d = -36.133 + 5.1051 * eta + s * (37.272 - 0.75 * eta) + weighted * (35.444 + 4.25 * eta);
        return new(Math.Cbrt(Math.PI * Binary.SolarMassSeconds * Pivot), Math.Log(eta), a, b, c - a * a / 2, d - a * b);
    }

    /// <summary>The slowness as a function of ln M, through v = Unit·M^(1/3), with the factors of v² to v⁵.</summary>
    internal readonly record struct Series(double Unit, double LogEta, double A, double B, double C, double D)
    {
        public double At(double logMass) => WithSlope(logMass).Value;

        /// <summary>The ln M within a range at which the slowness comes nearest to a value, by Newton's method.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double LogMassAt(double slowness, Extent range)
        {
            var logMass = range.Clamp(-0.6 * (slowness + LogEta));
            for (var (round, step) = (0, 1.0); round < 8 && Math.Abs(step) > 1e-4; round++)
            {
                var (value, slope) = WithSlope(logMass);
                step = range.Clamp(logMass + (slowness - value) / slope) - logMass;
                logMass += step;
            }

            return logMass;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private (double Value, double Slope) WithSlope(double logMass)
        {
            var v = Math.Min(Fastest, Unit * Math.Exp(logMass / 3));
            var slope = v < Fastest ? v * v * (2 * A + v * (3 * B + v * (4 * C + v * 5 * D))) : 0;
            return (v * v * (A + v * (B + v * (C + v * D))) - LogEta - 5 * logMass / 3, (slope - 5) / 3);
        }
    }
}
