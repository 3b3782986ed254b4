using SpikyFunctions.Physics.Banks;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search;

/// <summary>A search as the parts that it is made of. It holds no table yet, and serves all binaries.</summary>
/// <param name="Noise">The detector.</param>
/// <param name="FLow">Where the band begins, in hertz.</param>
/// <param name="Signal">The signals that are searched for.</param>
/// <param name="Bank">The templates of step 1.</param>
/// <param name="SpikeThreshold">A spike that raises the fitting factor by less than this fraction is the last one.</param>
/// <param name="FollowUps">What runs after the three steps, in order.</param>
internal sealed record SearchPlan(
    NoiseCurve Noise,
    double FLow,
    ISignalModel Signal,
    IChirpBank Bank,
    double SpikeThreshold,
    IReadOnlyList<IFollowUp> FollowUps
)
{
    /// <summary>The step after which the search stops: 1 for the chirp, 2 for the oscillation, 3 for the spikes.</summary>
    public int Steps { get; init; } = 3;

    /// <summary>The templates of step 1, with grids for the steps that are taken.</summary>
    public IChirpBank Bank
    {
        get => field.UpToStep(Steps);
        init;
    } = Bank;

    public SignalSet SignalsOf(Binary binary) => Signal.SignalsOf(binary, Noise, FLow);

    public SearchCost CostOf(SignalSet signals, SearchGrids grids) =>
        FollowUps.Aggregate(
            Signal.CostOf(signals, grids.QuadraturePoints) + Bank.CostOf(signals, grids)
                + (Steps > 1 ? SearchCost.OfCorrections(grids, SpikeThreshold) : default),
            (cost, followUp) => cost + followUp.CostOf(signals, grids)
        );
}
