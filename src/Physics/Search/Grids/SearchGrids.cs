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

    /// <summary>The oscillation's B; linear.</summary>
    public required Axis B { get; init; }

    public required Axis C { get; init; }

    public required Axis Delta { get; init; }

    /// <summary>f₀ in hertz.</summary>
    public required Axis F0 { get; init; }

    /// <summary>σ in 1/Hz.</summary>
    public required Axis Sigma { get; init; }

    public required int QuadraturePoints { get; init; }
}
