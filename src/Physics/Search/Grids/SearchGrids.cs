using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Search.Grids;

/// <summary>Every template that a search tries, axis by axis, and the number of points of its integrals.</summary>
internal sealed record SearchGrids
{
    /// <summary>𝓜 as a multiple of the signal's.</summary>
    public required Axis ChirpMass { get; init; }

    /// <summary>M as a multiple of the signal's. Only 2PN phasing uses it.</summary>
    public required Axis TotalMass { get; init; }

    /// <summary>t_c in seconds; linear.</summary>
    public required Axis Tc { get; init; }

    /// <summary>The amplitude correction's B. Its δ needs no axis.</summary>
    public required Axis AmplitudeB { get; init; }

    /// <summary>The oscillation's B; linear.</summary>
    public required Axis B { get; init; }

    public required Axis C { get; init; }

    public required Axis Delta { get; init; }

    /// <summary>f₀ in hertz.</summary>
    public required Axis F0 { get; init; }

    /// <summary>σ in 1/Hz.</summary>
    public required Axis Sigma { get; init; }

    public required int QuadraturePoints { get; init; }

    public QuadratureRule Quadrature { get; init; }

    /// <summary>These grids with step 1 held at the signal's own masses and time.</summary>
    public SearchGrids AtOwnChirp() => this with { ChirpMass = Axis.Single(1), TotalMass = Axis.Single(1), Tc = Axis.Single(0) };
}
