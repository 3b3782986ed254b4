namespace SpikyFunctions.Physics.Signals;

/// <summary>The post-Newtonian order of the chirp phase, which signal and templates share.</summary>
public enum Phasing
{
    /// <summary>The leading order. Templates differ in chirp mass and coalescence time.</summary>
    Newtonian,

    /// <summary>Second post-Newtonian order, without spin terms. Templates differ in total mass too.</summary>
    TwoPN,
}
