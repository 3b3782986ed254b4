using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals;

/// <summary>Two compact bodies of which the heavier spins. Masses are in solar masses, as the detector sees them: times 1 + z.</summary>
public sealed record Binary
{
    /// <summary>One solar mass in seconds (G = c = 1).</summary>
    internal const double SolarMassSeconds = 4.925490947641267e-6;

    /// <summary>Creates a binary.</summary>
    /// <param name="m1">The mass of the spinning body, above 0.</param>
    /// <param name="m2">The mass of its companion, above 0 and at most <paramref name="m1"/>.</param>
    /// <param name="spin">The dimensionless spin χ of the first body, from 0 to 1.</param>
    /// <param name="kappa">The cosine κ of the angle between spin and orbital angular momentum, from −1 to 1.</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is outside its range.</exception>
    public Binary(double m1, double m2, double spin, double kappa)
    {
        M1 = Require.Positive(m1);
        M2 = Require.InRange(Require.Positive(m2), 0, m1, nameof(m2));
        Spin = Require.InRange(spin, 0, 1);
        Kappa = Require.InRange(kappa, -1, 1);
    }

    /// <summary>The mass of the heavier, spinning body.</summary>
    public double M1 { get; }

    /// <summary>The mass of the lighter body, which has no spin.</summary>
    public double M2 { get; }

    /// <summary>The dimensionless spin χ of the heavier body.</summary>
    public double Spin { get; }

    /// <summary>κ = L̂·Ŝ: 1 for a spin aligned with the orbit, −1 for one opposed to it.</summary>
    public double Kappa { get; }

    /// <summary>M = m1 + m2.</summary>
    public double TotalMass => M1 + M2;

    /// <summary>The symmetric mass ratio η = m1·m2/M².</summary>
    public double Eta => M1 * M2 / (TotalMass * TotalMass);

    /// <summary>𝓜 = M·η^(3/5).</summary>
    public double ChirpMass => TotalMass * Math.Pow(Eta, 0.6);

    /// <summary>The gravitational-wave frequency at the innermost stable circular orbit, in hertz, where the signal ends.</summary>
    public double IscoFrequency => IscoFrequencyOf(TotalMass);

    /// <summary>The lighter body's spin, which only some signal models have; null for none.</summary>
    internal SecondSpin? Second { get; init; }

    /// <summary>The frequency in hertz at which this binary's spins and angles are given, where it has one of its own.</summary>
    internal double? FRef { get; init; }

    /// <summary>What only the named waveform models use; null for nothing.</summary>
    internal BinaryExtras? Extras { get; init; }

    /// <inheritdoc cref="AlignedBinary.LeadingAmplitude"/>
    internal double LeadingAmplitude => new AlignedBinary(M1, M2, 0, 0).LeadingAmplitude;

    /// <summary>The dimensionless spins in the source frame, in which L̂ = ẑ and the first spin leans toward x̂.</summary>
    internal (Vector3D First, Vector3D Second) Spins =>
        (
            Spin * Vector3D.SphericalBasis(Kappa, 0).Radial,
            Second is var (spin, kappa, phi) ? spin * Vector3D.SphericalBasis(kappa, phi).Radial : default
        );

    /// <summary>χ_eff: the mass-weighted mean of the spins along the orbital axis.</summary>
    internal double EffectiveSpin => (M1 * AlignedBinary.Of(this).Spin1z + M2 * AlignedBinary.Of(this).Spin2z) / TotalMass;

    /// <summary>Whether either spin has a part across the orbital axis.</summary>
    internal bool IsTilted => (Spin > 0 && Math.Abs(Kappa) < 1) || Second is { Spin: > 0, Kappa: > -1 and < 1 };

    /// <summary>χ_p: the spin across the orbital axis that drives precession (Schmidt, Ohme and Hannam, arXiv:1408.1810).</summary>
    internal double PrecessingSpin =>
        IsTilted && Spins is var (first, second)
            ? Math.Max(first.X, M2 / M1 * (4 * M2 + 3 * M1) / (4 * M1 + 3 * M2) * double.Hypot(second.X, second.Y))
            : 0;

    internal static double IscoFrequencyOf(double totalMass) => 1 / (6 * Math.Sqrt(6) * Math.PI * totalMass * SolarMassSeconds);

    /// <summary>The wave's cycles between two frequencies, at leading order.</summary>
    internal double CyclesBetween(double low, double high) =>
        (Math.Pow(low, -5.0 / 3) - Math.Pow(high, -5.0 / 3)) / (32 * Math.PI * Math.Pow(Math.PI * ChirpMass * SolarMassSeconds, 5.0 / 3));
}
