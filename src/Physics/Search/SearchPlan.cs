using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search;

/// <summary>A search as the models and families that it is made of. It holds no table yet, and serves all binaries.</summary>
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
    /// <summary>Noise takes about twice as many spikes as a signal does.</summary>
    public const double NoiseFactor = 2;

    /// <summary>The step after which the search stops: 1 for the chirp, 2 for the oscillation, 3 for the spikes.</summary>
    public int Steps { get; init; } = 3;

    /// <summary>The limit that the templates of step 1 have, and that those of the follow-ups must keep too.</summary>
    public LightSpin LightSpin { get; init; } = LightSpin.Any;

    /// <summary>The templates of step 1, with grids for all that follows it.</summary>
    public IChirpBank Bank
    {
        get => field.UpToStep(FollowUps.Count > 0 ? 3 : Steps);
        init;
    } = Bank;

    public SignalSet SignalsOf(Binary binary) => Signal.SignalsOf(binary, Noise, FLow);

    /// <summary>The latest end of a band with these masses: the signal model's, or the noise curve's if that comes first.</summary>
    public double HighOf(Binary masses) => Math.Min(Signal.LatestEndOf(masses), Noise.HighestFrequency);

    /// <summary>A sliver of a band, or one in which the detector is deaf, is as empty as none.</summary>
    public bool HasBand(Binary masses) =>
        HighOf(masses) is var high && high > FLow * Band.Narrowest && Noise.WeightOf(FLow, high, high) > 0;

    /// <exception cref="NotSupportedException">The bank lacks one of these features.</exception>
    public void Require(BankFeatures needs)
    {
        if (!Bank.Supports.HasFlag(needs))
        {
            throw new NotSupportedException($"This search needs a bank with {needs}, and has one with {Bank.Supports}.");
        }
    }

    public SearchCost CostOf(SignalSet signals, SearchGrids grids) =>
        FollowUps.Aggregate(
            Signal.CostOf(signals, grids.QuadraturePoints) + Bank.CostOf(signals, grids)
                + (Steps > 1 ? CostOfCorrections(grids) : default),
            (cost, followUp) => cost + followUp.CostOf(this, signals, grids)
        );

    /// <summary>What the dearest part of the search should take for one ladder of subset simulation.</summary>
    public double SecondsToClimb(SignalSet signals, SearchGrids grids, int rungs)
    {
        // Following a hill takes about this many seconds for each node.
        const double Following = 2e-6;
        var states = rungs * SubsetSimulation.States;
        var followed =
            SubsetSimulation.StatesBeforeFollowing * CostOf(signals, grids).Seconds + states * Following * grids.QuadraturePoints;
        var plain = this with { FollowUps = [.. FollowUps.Where(followUp => !followUp.IsFollowed)] };
        return Bank.Supports.HasFlag(BankFeatures.Followed)
            ? followed
            : Math.Max(states * NoiseFactor * plain.CostOf(signals, grids).Seconds, plain.FollowUps.Count < FollowUps.Count ? followed : 0);
    }

    /// <summary>Steps 2 and 3.</summary>
    private SearchCost CostOfCorrections(SearchGrids grids)
    {
        double nodes = grids.QuadraturePoints;
        double centres = grids.F0.Count;
        double sigmas = grids.Sigma.Count;
        double b = grids.B.Count;

        // Bessel functions of order above C + 5 or so are negligible, on either side of zero.
        var harmonics = 2 * grids.C.Max + 11;

        // One panel of basis functions holds widths over a factor of 100. The tree has about 16 rows of table for each node and centre.
        var panels = grids.Sigma.Max > 101 * grids.Sigma.Min && sigmas > 8 ? 2 : 1;
        var rows = 16 * (nodes + centres) * panels;

        // A search takes about ten spikes at the usual threshold, and two more for each halving of it.
        var spikes = 8 + 2 * Math.Log2(0.01 / SpikeThreshold + 1);
        var oscillations = harmonics * b * (2 + 0.02 * grids.C.Count * grids.Delta.Count) + 10 * nodes * (grids.B.Min == 0 ? 1 : harmonics);
        var spike = rows + 0.7 * centres * sigmas * panels + 10 * nodes;
        return SearchCost.InNanoseconds(
            search: oscillations + spikes * spike,
            build: 120 * rows + 2000 * nodes,
            bytes: 64 * rows + 600 * nodes + 300 * centres * panels + 40 * harmonics * b
        );
    }
}
