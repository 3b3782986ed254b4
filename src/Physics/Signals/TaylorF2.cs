namespace SpikyFunctions.Physics.Signals;

/// <summary>The stationary-phase chirp of a binary with aligned spins, to 3.5PN, as LALSuite has it.</summary>
internal static class TaylorF2
{
    private const double EulerGamma = 0.5772156649015329;
    private const double Pi = Math.PI;

    /// <summary>Ψ = 3/(128η·v⁵)·Σ pₖ·vᵏ, with v = (πMf)^(1/3), written out in powers of f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ChirpPhase PhaseOf(AlignedBinary binary, bool withThreePNSpinSpin = true)
    {
        var (mass, eta) = (binary.TotalMass, binary.Eta);
        var mixed = eta * binary.Spin1z * binary.Spin2z;
        var kept = withThreePNSpinSpin ? 1 : 0;
        var spins = SpinTerms.Of(binary.M1 / mass, binary.Spin1z, eta, kept) + SpinTerms.Of(binary.M2 / mass, binary.Spin2z, eta, kept);
        var p2 = 3715.0 / 756 + 55.0 / 9 * eta;
        var p3 = -16 * Pi + spins.P3;
        var p4 = 15293365.0 / 508032 + 27145.0 / 504 * eta + 3085.0 / 72 * eta * eta - 395.0 / 4 * mixed + spins.P4;
        var p5 = Pi * (38645.0 / 756 - 65.0 / 9 * eta) + spins.P5;
        var p6 =
            11583231236531.0 / 4694215680
            - 640.0 / 3 * Pi * Pi
            + (2255.0 / 12 * Pi * Pi - 15737765635.0 / 3048192) * eta
            + (76055.0 / 1728 - 127825.0 / 1296 * eta) * eta * eta
            + (32675.0 / 112 + 5575.0 / 18 * eta) * mixed * kept
            + spins.P6;
        var p7 = Pi * (77096675.0 / 254016 + 378515.0 / 1512 * eta - 74045.0 / 756 * eta * eta) + spins.P7;

        // p₅ stands with 1 + 3·ln v, and p₆ has the further term −(6848/21)·(γ + ln 4v). Here v is that of 1 Hz.
        const double Tail = -6848.0 / 21;
        var v = Math.Cbrt(Pi * mass * Binary.SolarMassSeconds);
        var (scale, log) = (3 / (128 * eta), Math.Log(v));
        return new ChirpPhase(scale / (v * v * v * v * v), scale * p2 / (v * v * v), scale * p3 / (v * v), scale * p4 / v)
        {
            Higher = new HigherTerms(
                Constant: scale * p5 * (1 + 3 * log),
                Log: scale * p5,
                ThreePN: scale * v * (p6 + Tail * (EulerGamma + Math.Log(4) + log)),
                ThreePNLog: scale * v * Tail / 3,
                ThreeAndHalfPN: scale * v * v * p7
            ),
        };
    }

    /// <summary>What one body's spin adds to p₃ … p₇.</summary>
    private readonly record struct SpinTerms(double P3, double P4, double P5, double P6, double P7)
    {
        public static SpinTerms operator +(SpinTerms a, SpinTerms b) =>
            new(a.P3 + b.P3, a.P4 + b.P4, a.P5 + b.P5, a.P6 + b.P6, a.P7 + b.P7);

        /// <summary>For a body with the share <paramref name="x"/> of the mass, and a black hole's quadrupole.</summary>
        public static SpinTerms Of(double x, double spin, double eta, double kept)
        {
            var s = x * spin;
            return new(
                s * (25 + 38.0 / 3 * x),
                -405.0 / 8 * s * s,
                -s * (13915.0 / 84 - 10.0 / 3 * eta + x * (12760.0 / 81 + 170.0 / 9 * eta)),
                Pi * s * (1490.0 / 3 + 260 * x) + kept * s * s * (-1645.0 / 32 + 1595.0 / 4 * x - 3065.0 / 36 * x * x),
                s * (-170978035.0 / 48384 + 2876425.0 / 672 * eta + 4735.0 / 144 * eta * eta)
                    + s * x * (-7189233785.0 / 1524096 + 458555.0 / 3024 * eta - 5345.0 / 72 * eta * eta)
            );
        }
    }
}
