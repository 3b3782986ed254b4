using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Signals;

/// <summary>What a signal model has that the paper's lacks.</summary>
[Flags]
internal enum SignalEffects
{
    None = 0,

    /// <summary>The lighter body spins too, and spins are given at a reference frequency.</summary>
    SecondSpin = 1,

    /// <summary>The phase has spin terms. So it is none of the paper's chirps, and it may drift from its carrier.</summary>
    SpinPhase = 2,

    /// <summary>It is one of the field's named models. Those take an orbital phase, and may take tides and an eccentricity.</summary>
    Named = 4,
}

/// <summary>A way to compute a binary's signal, as Λ(f)·f^(−7/6)·exp(iΨ(f)): a slow modulation on a carrier chirp.</summary>
internal interface ISignalModel
{
    SignalEffects Includes { get; }

    /// <summary>What messages call the place where its signals end.</summary>
    string EndName { get; }

    /// <summary>The frequency in hertz beyond which no signal with these masses is searched. It must be quick to find.</summary>
    double LatestEndOf(Binary masses);

    /// <summary>Whether the binary's signal goes on through the merger and the ringdown.</summary>
    bool HasMerger(Binary binary);

    /// <summary>A binary that stands for all those whose signals share this one's band and carrier, and so can share a search.</summary>
    Binary StandIn(Binary binary);

    /// <exception cref="NoBandException">The signal has no band in this detector.</exception>
    SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow);

    /// <summary>What it takes to make the set and to sample it, beyond what is negligible beside a search.</summary>
    SearchCost CostOf(SignalSet signals, int nodes);
}
