namespace SpikyFunctions.Physics.Search;

/// <summary>Reasons to treat a result with care.</summary>
[Flags]
public enum SearchWarnings
{
    /// <summary>No warning.</summary>
    None = 0,

    /// <summary>The best chirp mass is an end of its axis, so a better one may lie outside.</summary>
    ChirpMassOnEdge = 1,

    /// <summary>The best total mass is an end of its axis.</summary>
    TotalMassOnEdge = 2,

    /// <summary>The best coalescence time is an end of its axis.</summary>
    TcOnEdge = 4,

    /// <summary>Spin and orbital angular momentum nearly cancel in the band, where simple precession does not hold.</summary>
    TransitionalPrecession = 8,

    /// <summary>No template of the bank lies in the window around the signal, so the fitting factor is 0.</summary>
    NoTemplateInWindow = 16,

    /// <summary>The template model has no waveform for some of the bank's templates near the signal, which so match nothing.</summary>
    TemplatesRefused = 32,
}
