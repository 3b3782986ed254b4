namespace SpikyFunctions.Physics.Signals;

/// <summary>Where a source lies and how it is turned, in the frame of a detector with arms along x̂ and ŷ. Angles are in radians.</summary>
public readonly record struct Orientation
{
    /// <summary>Creates an orientation.</summary>
    /// <param name="cosTheta">The cosine of the polar angle of the source's direction N̂, from −1 to 1.</param>
    /// <param name="phi">The azimuth of N̂.</param>
    /// <param name="cosThetaJ">The cosine of the polar angle of the total angular momentum Ĵ, from −1 to 1.</param>
    /// <param name="phiJ">The azimuth of Ĵ.</param>
    /// <param name="alpha">The constant α₀ in the precession angle.</param>
    /// <exception cref="ArgumentOutOfRangeException">A cosine is outside its range, or an angle is not finite.</exception>
    public Orientation(double cosTheta, double phi, double cosThetaJ, double phiJ, double alpha)
    {
        CosTheta = Require.InRange(cosTheta, -1, 1);
        Phi = Require.Finite(phi);
        CosThetaJ = Require.InRange(cosThetaJ, -1, 1);
        PhiJ = Require.Finite(phiJ);
        Alpha = Require.Finite(alpha);
    }

    /// <summary>The cosine of the polar angle of the source's direction.</summary>
    public double CosTheta { get; }

    /// <summary>The azimuth of the source's direction.</summary>
    public double Phi { get; }

    /// <summary>The cosine of the polar angle of the total angular momentum.</summary>
    public double CosThetaJ { get; }

    /// <summary>The azimuth of the total angular momentum.</summary>
    public double PhiJ { get; }

    /// <summary>The constant in the precession angle.</summary>
    public double Alpha { get; }

    /// <summary>
    /// The angle about the orbital axis from the first spin to the line from the lighter body to the heavier. Only named models use it.
    /// </summary>
    internal double OrbitalPhase { get; init; }

    /// <summary>An isotropic random orientation: draws 5·index … 5·index + 4 of the seed's SplitMix64 stream.</summary>
    /// <param name="seed">Selects the stream.</param>
    /// <param name="index">The orientation's number, from 0.</param>
    public static Orientation FromSeed(ulong seed, long index)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        var stream = new SplitMix64(seed);
        var first = 5 * index;
        return new Orientation(
            2 * stream.Uniform(first) - 1,
            Math.Tau * stream.Uniform(first + 1),
            2 * stream.Uniform(first + 2) - 1,
            Math.Tau * stream.Uniform(first + 3),
            Math.Tau * stream.Uniform(first + 4)
        );
    }

    /// <summary>The same, with an orbital phase from a stream of its own.</summary>
    internal static Orientation Drawn(ulong seed, long index) =>
        FromSeed(seed, index) with { OrbitalPhase = Math.Tau * new SplitMix64(new SplitMix64(seed).Bits(-5)).Uniform(index) };
}
