using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Signals;

/// <summary>A model of the inspiral alone, at the leading order in amplitude.</summary>
internal abstract record InspiralModel(SignalEffects Includes) : ISignalModel
{
    public string EndName => "ISCO";

    public double LatestEndOf(Binary masses) => masses.IscoFrequency;

    public bool HasMerger(Binary binary) => false;

    public abstract Binary StandIn(Binary binary);

    public abstract SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow);

    public virtual SearchCost CostOf(SignalSet signals, int nodes) => default;
}
