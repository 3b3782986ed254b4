using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals;

/// <summary>The inspiral phase Ψ(f) in radians, as the coefficients of f^(−5/3), f⁻¹, f^(−2/3) and f^(−1/3).</summary>
internal readonly record struct ChirpPhase(double Newtonian, double OnePN, double OneAndHalfPN, double TwoPN)
{
    /// <summary>The terms beyond 2PN, which only <see cref="TaylorF2"/> has.</summary>
    public HigherTerms Higher { get; init; }

    /// <summary>Newtonian phasing, or 2PN where a total mass is given. Then η = (𝓜/M)^(5/3) may exceed 1/4.</summary>
    public static ChirpPhase Of(double chirpMass, double? totalMass)
    {
        var leading = 3.0 / 128 * Math.Pow(Math.PI * chirpMass * Binary.SolarMassSeconds, -5.0 / 3);
        if (totalMass is not { } mass)
        {
            return new ChirpPhase(leading, 0, 0, 0);
        }

        var eta = Math.Pow(chirpMass / mass, 5.0 / 3);
        var v = Math.Cbrt(Math.PI * mass * Binary.SolarMassSeconds);
        return new ChirpPhase(
            leading,
            leading * (3715.0 / 756 + 55.0 / 9 * eta) * v * v,
            leading * -16 * Math.PI * v * v * v,
            leading * (15293365.0 / 508032 + 27145.0 / 504 * eta + 3085.0 / 72 * eta * eta) * v * v * v * v
        );
    }

    public static ChirpPhase Of(Binary binary, Phasing phasing) => Of(binary.ChirpMass, phasing == Phasing.TwoPN ? binary.TotalMass : null);

    /// <summary>∂Ψ/∂ln 𝓜 and ∂Ψ/∂ln M.</summary>
    public static (ChirpPhase ByChirpMass, ChirpPhase ByTotalMass) LogarithmicSlopes(double chirpMass, double? totalMass)
    {
        var (a, b, c, d) = Of(chirpMass, totalMass);
        var (eta, v) = totalMass is { } mass
            ? (Math.Pow(chirpMass / mass, 5.0 / 3), Math.Cbrt(Math.PI * mass * Binary.SolarMassSeconds))
            : (0, 0);
        var throughEta = new ChirpPhase(
            0,
            5.0 / 3 * a * eta * (55.0 / 9) * v * v,
            0,
            5.0 / 3 * a * eta * (27145.0 / 504 + 3085.0 / 36 * eta) * v * v * v * v
        );
        return (
            new ChirpPhase(-5 * a / 3, -5 * b / 3, -5 * c / 3, -5 * d / 3) + throughEta,
            new ChirpPhase(0, 2 * b / 3, c, 4 * d / 3) - throughEta
        );
    }

    public static ChirpPhase operator +(ChirpPhase a, ChirpPhase b) =>
        new(a.Newtonian + b.Newtonian, a.OnePN + b.OnePN, a.OneAndHalfPN + b.OneAndHalfPN, a.TwoPN + b.TwoPN)
        {
            Higher = a.Higher + b.Higher,
        };

    public static ChirpPhase operator -(ChirpPhase a, ChirpPhase b) =>
        new(a.Newtonian - b.Newtonian, a.OnePN - b.OnePN, a.OneAndHalfPN - b.OneAndHalfPN, a.TwoPN - b.TwoPN)
        {
            Higher = a.Higher + -1 * b.Higher,
        };

    public static ChirpPhase operator *(double factor, ChirpPhase a) =>
        new(factor * a.Newtonian, factor * a.OnePN, factor * a.OneAndHalfPN, factor * a.TwoPN) { Higher = factor * a.Higher };

    public double At(double f)
    {
        var u = 1 / Math.Cbrt(f);
        return (((Newtonian * u * u + OnePN) * u + OneAndHalfPN) * u + TwoPN) * u + (Higher.IsZero ? 0 : Higher.At(f));
    }

    /// <summary>Ψ at the frequency with this cube root and logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double root, double log)
    {
        var u = 1 / root;
        return (((Newtonian * u * u + OnePN) * u + OneAndHalfPN) * u + TwoPN) * u + Higher.At(root, log);
    }

    /// <summary>Writes Ψ at as many of the frequencies as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(FrequencyTable frequencies, Span<double> phases)
    {
        for (var j = 0; j < phases.Length; j++)
        {
            phases[j] = At(frequencies.CubeRoots[j], frequencies.Logarithms[j]);
        }
    }

    /// <summary>dΨ/df.</summary>
    public double SlopeAt(double f)
    {
        var (r, h) = (Math.Cbrt(f), Higher);
        var falling = (((5 * Newtonian / (r * r) + 3 * OnePN) / r + 2 * OneAndHalfPN) / r + TwoPN) / r;
        return (3 * h.Log + r * (h.ThreePN + h.ThreePNLog * (Math.Log(f) + 3) + 2 * h.ThreeAndHalfPN * r) - falling) / (3 * f);
    }
}

/// <summary>A phase's constant, and its coefficients of ln f, f^(1/3), f^(1/3)·ln f and f^(2/3), with f in hertz.</summary>
internal readonly record struct HigherTerms(double Constant, double Log, double ThreePN, double ThreePNLog, double ThreeAndHalfPN)
{
    public bool IsZero => this == default;

    public static HigherTerms operator +(HigherTerms a, HigherTerms b) =>
        new(
            a.Constant + b.Constant,
            a.Log + b.Log,
            a.ThreePN + b.ThreePN,
            a.ThreePNLog + b.ThreePNLog,
            a.ThreeAndHalfPN + b.ThreeAndHalfPN
        );

    public static HigherTerms operator *(double factor, HigherTerms a) =>
        new(factor * a.Constant, factor * a.Log, factor * a.ThreePN, factor * a.ThreePNLog, factor * a.ThreeAndHalfPN);

    public double At(double f) => At(Math.Cbrt(f), Math.Log(f));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double root, double log) => Constant + Log * log + root * (ThreePN + ThreePNLog * log + ThreeAndHalfPN * root);
}
