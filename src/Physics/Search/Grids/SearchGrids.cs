using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Search.Grids;

/// <summary>Every template that a search tries, axis by axis, and the number of points of its integrals.</summary>
/// <remarks>An axis that the search lacks is <see cref="Axis.None"/>.</remarks>
internal sealed record SearchGrids
{
    /// <summary>𝓜 as a multiple of the signal's.</summary>
    public Axis ChirpMass { get; init; }

    /// <summary>M as a multiple of the signal's. Only 2PN phasing uses it.</summary>
    public Axis TotalMass { get; init; }

    /// <summary>t_c in seconds; linear.</summary>
    public Axis Tc { get; init; }

    /// <summary>The amplitude correction's B. Its δ needs no axis.</summary>
    public Axis AmplitudeB { get; init; }

    /// <summary>The oscillation's B; linear.</summary>
    public Axis B { get; init; }

    public Axis C { get; init; }

    public Axis Delta { get; init; }

    /// <summary>f₀ in hertz.</summary>
    public Axis F0 { get; init; }

    /// <summary>σ in 1/Hz.</summary>
    public Axis Sigma { get; init; }

    public required int QuadraturePoints { get; init; }

    public QuadratureRule Quadrature { get; init; }

    /// <summary>These grids with step 1 held at the signal's own masses and time.</summary>
    public SearchGrids AtOwnChirp() => this with { ChirpMass = Axis.Single(1), TotalMass = Axis.Single(1), Tc = Axis.Single(0) };
}
