namespace SpikyFunctions.Physics.Signals;

/// <summary>A binary whose spins lie along its orbital axis.</summary>
/// <param name="M1">The heavier mass, in solar masses.</param>
/// <param name="M2">The lighter mass.</param>
/// <param name="Spin1z">The heavier body's dimensionless spin along the axis, from −1 to 1.</param>
/// <param name="Spin2z">The lighter body's.</param>
internal readonly record struct AlignedBinary(double M1, double M2, double Spin1z, double Spin2z)
{
    private const double MegaparsecSeconds = 3.085677581491367e22 / 299792458;

    public double TotalMass => M1 + M2;

    public double Eta => M1 * M2 / (TotalMass * TotalMass);

    public double ChirpMass => TotalMass * Math.Pow(Eta, 0.6);

    /// <summary>|h|·f^(7/6) at leading order, for a face-on source overhead at 1 Mpc.</summary>
    public double LeadingAmplitude =>
        Math.Sqrt(5.0 / 24) * Math.Pow(Math.PI, -2.0 / 3) * Math.Pow(ChirpMass * Binary.SolarMassSeconds, 5.0 / 6) / MegaparsecSeconds;

    /// <summary>The Newtonian time from a frequency in hertz to the coalescence, τ₀, in seconds.</summary>
    public static double ChirpTime(double chirpMass, double f) =>
        5.0 / 256 * Math.Pow(chirpMass * Binary.SolarMassSeconds, -5.0 / 3) * Math.Pow(Math.PI * f, -8.0 / 3);

    /// <summary>A binary without the parts of its spins that lie across the axis.</summary>
    public static AlignedBinary Of(Binary binary) =>
        new(binary.M1, binary.M2, binary.Spin * binary.Kappa, binary.Second is var (spin, kappa, _) ? spin * kappa : 0);

    /// <summary>The masses with this chirp mass and η, which is taken as 1/4 where it is more.</summary>
    public static AlignedBinary FromChirpMass(double chirpMass, double eta, double spin1z, double spin2z)
    {
        eta = Math.Min(eta, 0.25);
        var total = chirpMass * Math.Pow(eta, -0.6);
        var m1 = total * (1 + Math.Sqrt(1 - 4 * eta)) / 2;
        return new(m1, Math.Min(m1, eta * total * total / m1), spin1z, spin2z);
    }
}
