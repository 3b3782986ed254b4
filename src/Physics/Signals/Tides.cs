namespace SpikyFunctions.Physics.Signals;

/// <summary>The dimensionless tidal deformabilities Λ of the heavier and the lighter body. A black hole's is 0.</summary>
internal readonly record struct Tides(double Lambda1, double Lambda2)
{
    /// <summary>What they add to the phase of <see cref="TaylorF2"/>, at a frequency with this cube root.</summary>
    /// <remarks>
    /// The tidal terms run from 5PN to 7PN (Henry, Faye and Blanchet, arXiv:2005.13367). A star's spin also flattens it more than a
    /// black hole's does, by a factor that follows from Λ (Yagi and Yunes, arXiv:1608.02582), which enters at 2PN and 3PN.
    /// </remarks>
    public Func<double, double> PhaseOf(AlignedBinary binary)
    {
        var first = TermsOf(binary.M1 / binary.TotalMass, binary.Spin1z, Lambda1);
        var p = first.Zip(TermsOf(binary.M2 / binary.TotalMass, binary.Spin2z, Lambda2), (a, b) => a + b).ToArray();
        var (scale, atOneHertz) = (3 / (128 * binary.Eta), Math.Cbrt(Math.PI * binary.TotalMass * Binary.SolarMassSeconds));
        return root => atOneHertz * root is var v
            ? scale * (p[0] / v + v * (p[1] + v * v * v * v * (p[2] + v * v * (p[3] + v * (p[4] + v * p[5])))))
            : 0;
    }

    /// <summary>One body's share of p₄, p₆, p₁₀, p₁₂, p₁₃ and p₁₄, where it has the share <paramref name="x"/> of the mass.</summary>
    private static double[] TermsOf(double x, double spin, double lambda)
    {
        var l = Math.Log(lambda);
        var excess = lambda < 0.5 ? 0 : Math.Exp(0.194 + l * (0.0936 + l * (0.0474 + l * (-4.21e-3 + l * 1.23e-4)))) - 1;
        var (flattening, tide) = (excess * x * x * spin * spin, lambda * x * x * x * x);
        var last =
            193986935.0 / 571536 - x * (14415613.0 / 381024 + x * (57859.0 / 378 + x * (209495.0 / 1512 - x * (965.0 / 54 - 4 * x))));
        return
        [
            -50 * flattening,
            flattening * (47035.0 / 84 + x * (2935.0 / 6 - 120 * x)),
            tide * (264 * x - 288),
            tide * (-15895.0 / 28 + x * (4595.0 / 28 + x * (5715.0 / 14 - 325.0 / 7 * x))),
            tide * 24 * Math.PI * (12 - 11 * x),
            tide * -5 * last,
        ];
    }
}
